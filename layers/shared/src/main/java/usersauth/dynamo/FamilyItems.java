package usersauth.dynamo;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import usersauth.account.Family;
import usersauth.family.FamilyLink;
import usersauth.family.FamilyLinkStore;
import usersauth.support.Codes;

/** The stored format of guardianships and of guardians' links, both ways. */
public final class FamilyItems implements FamilyLinkStore {
    private final Table table;

    public FamilyItems(Table table) {
        this.table = table;
    }

    @Override
    public Optional<FamilyLink> withDigest(String tokenDigest) {
        return table.get(key(tokenDigest)).map(FamilyItems::link);
    }

    static Item write(Family family, Item user) {
        Map<String, Item> guardians = new HashMap<>();
        family.guardians()
                .forEach((id, guardian) -> guardians.put(
                        id,
                        Item.nested()
                                .with("since", guardian.since())
                                .with("added_by", guardian.addedBy())
                                .with("links", guardian.links())));
        return user.with("child", family.child() ? true : null)
                .with("guardians", guardians.isEmpty() ? null : guardians)
                .with("child_ids", family.childIds())
                .with("made_for", family.madeFor());
    }

    static Family family(Item user) {
        Item stored = user.nested("guardians");
        Map<String, Family.Guardian> guardians = new HashMap<>();
        if (stored != null) {
            stored.attributes().forEach((id, value) -> {
                Item guardian = new Item(value.m());
                guardians.put(
                        id,
                        new Family.Guardian(
                                guardian.time("since"), guardian.optionalText("added_by"), guardian.textMap("links")));
            });
        }
        return new Family(user.flag("child"), guardians, user.textSet("child_ids"), user.optionalText("made_for"));
    }

    /** It outlasts its expiry by a day, so that a use in its last second can be repeated. */
    static Item write(FamilyLink link) {
        return ItemWriter.item("family_link", key(link.tokenDigest()))
                .with("token_digest", link.tokenDigest())
                .with("user_id", link.childId())
                .with("made_by", link.makerId())
                .with("purpose", link.purpose())
                .with("made_at", link.madeAt())
                .with("wrong_dates", link.wrongDates())
                .with("used_by", link.usedBy())
                .with(
                        AuditItems.EXPIRY,
                        link.expiresAt().plus(Duration.ofDays(1)).getEpochSecond());
    }

    static FamilyLink link(Item item) {
        return new FamilyLink(
                item.text("token_digest"),
                item.text("user_id"),
                item.text("made_by"),
                Codes.parse(FamilyLink.Purpose.class, item.text("purpose")),
                item.time("made_at"),
                item.number("wrong_dates"),
                item.optionalText("used_by"),
                item.number("revision"));
    }

    private static Key key(String tokenDigest) {
        return new Key("FAMILY_LINK#" + tokenDigest, "LINK");
    }
}
