package usersauth.dynamo;

import java.time.ZoneOffset;
import java.util.function.Supplier;
import usersauth.account.Change;
import usersauth.audit.AuditEntry;
import usersauth.audit.AuditRecord;
import usersauth.support.Actor;
import usersauth.support.Codes;

/** The stored form of an audit entry. */
public final class AuditItems {
    /** DynamoDB removes an item some days after this time, in seconds. */
    static final String EXPIRY = "ttl";

    /** Entries about a gym itself lie apart from those about its members. */
    static final String ABOUT_GYM = "AUDIT#GYM#";

    private AuditItems() {}

    public static Item write(Change.Audit audit, int months, Supplier<String> operatorId) {
        AuditEntry entry = audit.entry();
        Actor actor = audit.actor() != null ? audit.actor() : new Actor(Actor.Type.OPERATOR, operatorId.get(), null);
        String gymTrail = entry.userId() == null ? ABOUT_GYM : Key.GYM_AUDIT;
        String pk = audit.forGym() ? gymTrail + entry.organizationId() : Key.USER_AUDIT + entry.userId();
        return ItemWriter.item("audit", new Key(pk, Key.due(audit.at()) + audit.id()))
                .with("at", audit.at())
                .with("action", entry.action())
                .with("actor_type", actor.type())
                .with("actor_id", actor.id())
                .with("impersonator", actor.impersonator())
                .with("user_id", entry.userId())
                .with("organization_id", entry.organizationId())
                .with("fields", entry.fields())
                .with("transition", entry.transition())
                .with(
                        EXPIRY,
                        audit.at().atOffset(ZoneOffset.UTC).plusMonths(months).toEpochSecond());
    }

    /** False for an action of a later release. */
    public static boolean isKnown(Item item) {
        return Codes.has(AuditEntry.Action.class, item.text("action"));
    }

    static Actor actor(Item item) {
        return new Actor(
                Codes.parse(Actor.Type.class, item.text("actor_type")),
                item.text("actor_id"),
                item.optionalText("impersonator"));
    }

    public static AuditRecord read(Item item) {
        return new AuditRecord(
                item.key().sk(),
                item.time("at"),
                actor(item),
                new AuditEntry(
                        Codes.parse(AuditEntry.Action.class, item.text("action")),
                        item.optionalText("user_id"),
                        item.optionalText("organization_id"),
                        item.textSet("fields").stream().sorted().toList(),
                        item.textMap("transition")));
    }
}
