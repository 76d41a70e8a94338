package usersauth.dynamo;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.Update;
import usersauth.account.Change;
import usersauth.internal.gyms.GymPerson;
import usersauth.membership.CountedMember;
import usersauth.membership.LastOwnership;
import usersauth.membership.Listed;
import usersauth.membership.ListedGym;
import usersauth.membership.MemberCounts;
import usersauth.membership.Membership;
import usersauth.membership.Organization;
import usersauth.membership.Owners;
import usersauth.support.Codes;

/** The stored format of a gym's own items, both ways. */
final class GymItems {
    static final String COUNTS = "COUNTS#";
    static final String COUNTED = "COUNTED#";

    static final String PEOPLE = "PEOPLE#";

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

    static Organization organization(Item item) {
        return new Organization(
                item.text("organization_id"),
                item.optionalText("name"),
                item.text("locale"),
                item.revision(),
                item.optionalTime("closed_at"));
    }

    static ListedGym listedGym(Item item) {
        return new ListedGym(item.text("organization_id"));
    }

    static Key personKey(String organizationId, String userId) {
        return new Key(PEOPLE + organizationId, Key.USER + userId);
    }

    static Item write(GymPerson person) {
        return ItemWriter.item("gym_person", personKey(person.organizationId(), person.userId()))
                .with("organization_id", person.organizationId())
                .with("user_id", person.userId());
    }

    static GymPerson person(Item item) {
        return new GymPerson(item.text("organization_id"), item.text("user_id"), item.revision());
    }

    static Item write(Owners owners) {
        return ItemWriter.item("owners", Key.owners(owners.organizationId()))
                .with("organization_id", owners.organizationId())
                .with("user_ids", owners.userIds())
                .with("announced", owners.announced());
    }

    static Owners owners(Item item) {
        return new Owners(
                item.text("organization_id"), item.textSet("user_ids"), item.flag("announced"), item.revision());
    }

    static Item write(LastOwnership owned) {
        return ItemWriter.item("last_ownership", Key.lastOwnership(owned.userId()))
                .with("user_id", owned.userId())
                .with("organization_ids", owned.organizationIds());
    }

    static LastOwnership lastOwnership(Item item) {
        return new LastOwnership(item.text("user_id"), item.textSet("organization_ids"), item.revision());
    }

    static Item write(Listed listed) {
        return ItemWriter.item("listed", new Key(Key.LISTED + listed.userId(), "ORG#" + listed.organizationId()))
                .with("user_id", listed.userId())
                .with("organization_id", listed.organizationId())
                .with("positions", listed.positions());
    }

    static Listed listed(Item item) {
        return new Listed(
                item.text("user_id"), item.text("organization_id"), item.textSet("positions"), item.revision());
    }

    static Item write(CountedMember counted) {
        return ItemWriter.item("counted_member", new Key(COUNTED + counted.userId(), "ORG#" + counted.organizationId()))
                .with("user_id", counted.userId())
                .with("organization_id", counted.organizationId())
                .with("counted_as", counted.status());
    }

    static CountedMember counted(Item item) {
        return new CountedMember(
                item.text("user_id"),
                item.text("organization_id"),
                Codes.parse(Membership.Status.class, item.text("counted_as")),
                item.revision());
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
