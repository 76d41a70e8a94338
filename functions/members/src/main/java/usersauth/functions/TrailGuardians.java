package usersauth.functions;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import usersauth.audit.AuditEntry;
import usersauth.audit.AuditRecord;
import usersauth.family.Children;
import usersauth.http.ChildView;
import usersauth.membership.Member;
import usersauth.staff.Trail;
import usersauth.support.Actor;
import usersauth.support.Json;

/** Says which actors in a trail are guardians. An entry holds only an id, which would pass for one of the staff. */
final class TrailGuardians {
    /** Nobody but a guardian is the actor of these in a child's trail. */
    private static final Set<AuditEntry.Action> OF_GUARDIANS =
            EnumSet.of(AuditEntry.Action.GUARDIAN_ADDED, AuditEntry.Action.FAMILY_LINK_MADE);

    private TrailGuardians() {}

    /** For staff: those whom the card of a child among these people shows anyway. */
    static List<Map<String, Object>> onCards(List<AuditRecord> entries, Collection<Member> people, Children children) {
        Set<String> actors = entries.stream().map(each -> each.actor().id()).collect(Collectors.toSet());
        return ChildView.names(people.stream()
                .filter(member -> member.user().isChild() && member.showsProfile())
                .map(Member::user)
                .filter(child ->
                        !Collections.disjoint(child.family().guardians().keySet(), actors))
                .flatMap(child -> children.guardiansOf(child).stream())
                .filter(guardian -> actors.contains(guardian.id()))
                .distinct()
                .toList());
    }

    /** For somebody who took their account over. The guardianships have ended, so the names are no longer theirs to see. */
    static List<Map<String, Object>> beforeHandover(List<AuditRecord> entries, String userId, Trail trail) {
        return entries.stream()
                .filter(each -> isByAnother(each, userId))
                .map(each -> each.entry().userId())
                .filter(earlierId -> earlierId != null && !earlierId.equals(userId))
                .distinct()
                .flatMap(earlierId -> trail.allAbout(earlierId).stream())
                .filter(each -> isByAnother(each, userId)
                        && OF_GUARDIANS.contains(each.entry().action()))
                .map(each -> each.actor().id())
                .distinct()
                .map(id -> Json.object("userId", id, "firstName", null, "lastName", null))
                .toList();
    }

    private static boolean isByAnother(AuditRecord record, String userId) {
        Actor actor = record.actor();
        return actor.type() == Actor.Type.USER
                && !actor.id().equals(userId)
                && !actor.id().equals(record.entry().userId());
    }
}
