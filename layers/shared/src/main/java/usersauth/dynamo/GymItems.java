package usersauth.dynamo;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.Update;
import usersauth.account.Change;
import usersauth.membership.CountedMember;
import usersauth.membership.ListedGym;
import usersauth.membership.MemberCounts;
import usersauth.membership.Membership;
import usersauth.membership.Organization;
import usersauth.support.Codes;

/** The stored format of a gym's own items, both ways. */
final class GymItems {
    static final String COUNTS = "COUNTS#";
    static final String COUNTED = "COUNTED#";

    private GymItems() {}

    static Key key(String organizationId) {
        return new Key("GYM#" + organizationId, "SETTINGS");
    }

    static Item write(Organization gym) {
        return ItemWriter.item("organization", key(gym.organizationId()))
                .with("organization_id", gym.organizationId())
                .with("name", gym.name())
                .with("locale", gym.locale())
                .with("closed_at", gym.closedAt());
    }

    static Key entryKey(String organizationId) {
        return new Key("GYMS", "ORG#" + organizationId);
    }

    static Item write(ListedGym gym) {
        return ItemWriter.item("listed_gym", entryKey(gym.organizationId()))
                .with("organization_id", gym.organizationId());
    }

    static Organization organization(Item item, long revision) {
        return new Organization(
                item.text("organization_id"),
                item.optionalText("name"),
                item.text("locale"),
                revision,
                item.optionalTime("closed_at"));
    }

    static Item write(CountedMember counted) {
        return ItemWriter.item("counted_member", new Key(COUNTED + counted.userId(), "ORG#" + counted.organizationId()))
                .with("user_id", counted.userId())
                .with("organization_id", counted.organizationId())
                .with("counted_as", counted.status());
    }

    static CountedMember counted(Item item, long revision) {
        return new CountedMember(
                item.text("user_id"),
                item.text("organization_id"),
                Codes.parse(Membership.Status.class, item.text("counted_as")),
                revision);
    }

    static Update update(String table, Change.AddToCounts add) {
        Map<String, AttributeValue> values = new HashMap<>(Map.of(":type", AttributeValue.fromS("member_counts")));
        for (Membership.Status status : MemberCounts.STATUSES) {
            values.put(
                    ":" + Codes.of(status),
                    AttributeValue.fromN(Integer.toString(add.steps().getOrDefault(status, 0))));
        }
        return Update.builder()
                .tableName(table)
                .key(Key.counts(add.organizationId(), add.part()).attributes())
                .updateExpression("SET item_type = :type ADD active_count :active, suspended_count :suspended,"
                        + " pending_invitation_count :pending_invitation")
                .expressionAttributeValues(values)
                .build();
    }

    static Map<Membership.Status, Long> sum(List<Item> parts) {
        Map<Membership.Status, Long> counts = new EnumMap<>(Membership.Status.class);
        for (Item part : parts) {
            for (Membership.Status status : MemberCounts.STATUSES) {
                counts.merge(status, part.number(Codes.of(status) + "_count"), Long::sum);
            }
        }
        return counts;
    }
}
