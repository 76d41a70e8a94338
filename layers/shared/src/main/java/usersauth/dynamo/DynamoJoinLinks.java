package usersauth.dynamo;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import usersauth.membership.JoinLink;
import usersauth.membership.JoinLinkStore;
import usersauth.membership.Membership;
import usersauth.support.Codes;

/** Join links in the table, and their stored format both ways. */
public final class DynamoJoinLinks implements JoinLinkStore {
    private static final String OF_USER = "LINKS#";

    private final Table table;

    public DynamoJoinLinks(Table table) {
        this.table = table;
    }

    @Override
    public Optional<JoinLink> withDigest(String tokenDigest) {
        return table.get(pointerKey(tokenDigest))
                .flatMap(pointer -> latest(pointer.text("user_id"), pointer.text("organization_id")))
                .filter(link -> link.tokenDigest().equals(tokenDigest));
    }

    @Override
    public Optional<JoinLink> latest(String userId, String organizationId) {
        return table.get(key(userId, organizationId)).map(DynamoJoinLinks::link);
    }

    @Override
    public List<JoinLink> allFor(String userId) {
        return table.range(OF_USER + userId, DynamoStore.FIRST, DynamoStore.LAST, Integer.MAX_VALUE).stream()
                .map(DynamoJoinLinks::link)
                .toList();
    }

    static Item write(JoinLink link) {
        return ItemWriter.item("join_link", key(link.userId(), link.organizationId()))
                .with("user_id", link.userId())
                .with("organization_id", link.organizationId())
                .with("token_digest", link.tokenDigest())
                .with("role", link.role())
                .with("membership_id", link.membershipId())
                .with("membership_revision", link.membershipRevision())
                .with("made_by", link.maker().id())
                .with("maker_revision", link.maker().membershipRevision())
                .with("maker_membership_id", link.maker().membershipId())
                .with("made_at", link.madeAt())
                .with("wrong_dates", link.wrongDates())
                .with("used_by", link.usedBy())
                .with(
                        AuditItems.EXPIRY,
                        link.usedBy() == null ? link.expiresAt().getEpochSecond() : null);
    }

    static JoinLink link(Item item) {
        return new JoinLink(
                item.text("user_id"),
                item.text("organization_id"),
                item.text("token_digest"),
                Codes.parse(Membership.Role.class, item.text("role")),
                item.number("membership_revision"),
                new JoinLink.Maker(
                        item.text("made_by"), item.number("maker_revision"), item.optionalText("maker_membership_id")),
                item.time("made_at"),
                item.number("wrong_dates"),
                item.optionalText("used_by"),
                item.number("revision"),
                item.optionalText("membership_id"));
    }

    /** It outlasts the link by a day, so that it is still there for whoever replaces the link in its last second. */
    static Item write(JoinLink.Pointer pointer) {
        return ItemWriter.item("join_link_pointer", pointerKey(pointer.tokenDigest()))
                .with("token_digest", pointer.tokenDigest())
                .with("user_id", pointer.userId())
                .with("organization_id", pointer.organizationId())
                .with("expires_at", pointer.expiresAt())
                .with(
                        AuditItems.EXPIRY,
                        pointer.expiresAt().plus(Duration.ofDays(1)).getEpochSecond());
    }

    static JoinLink.Pointer pointer(Item item) {
        return new JoinLink.Pointer(
                item.text("token_digest"),
                item.text("user_id"),
                item.text("organization_id"),
                item.time("expires_at"),
                item.number("revision"));
    }

    private static Key key(String userId, String organizationId) {
        return new Key(OF_USER + userId, "ORG#" + organizationId);
    }

    private static Key pointerKey(String tokenDigest) {
        return new Key("LINK#" + tokenDigest, "POINTER");
    }
}
