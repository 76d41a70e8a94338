package usersauth.http;

import java.util.List;
import java.util.Map;
import usersauth.audit.AuditEntry;
import usersauth.audit.AuditRecord;
import usersauth.support.Actor;
import usersauth.support.Json;

public final class AuditView {
    private AuditView() {}

    public static Map<String, Object> of(AuditRecord record) {
        AuditEntry entry = record.entry();
        Map<String, Object> view = Json.object(
                "at", record.at(),
                "action", entry.action(),
                "actor", of(record.actor()),
                "userId", entry.userId(),
                "organizationId", entry.organizationId(),
                "fields", entry.fields());
        for (String name : List.of("oldRole", "newRole", "oldStatus", "newStatus")) {
            view.put(name, entry.transition().get(name));
        }
        if (entry.transition().containsKey("via")) {
            view.put("via", entry.transition().get("via"));
        }
        return view;
    }

    static Map<String, Object> of(Actor actor) {
        Map<String, Object> view = Json.object("type", actor.type(), "id", actor.id());
        if (actor.impersonator() != null) {
            view.put("impersonator", actor.impersonator());
        }
        return view;
    }
}
