package usersauth.tools.restore;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import usersauth.account.Family;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.tools.check.FamilyRules;
import usersauth.tools.check.Items;

/**
 * What is left of a lost profile's family. One transaction starts or ends a guardianship on both sides, so the other side
 * says whether it stands. Where that is lost too, the copy does, unless the two audit trails speak against it.
 */
final class Guardianships {
    private Guardianships() {}

    static Family of(User saved, LiveTable live, Table copy, Traces traces, Plan plan, Instant now) {
        Set<String> ids = new TreeSet<>(FamilyRules.relativesOf(saved));
        ids.addAll(live.relativesNaming(saved.id()));
        List<Key> keys = ids.stream().map(id -> Key.user(id, Key.PROFILE)).toList();
        Map<Key, Item> current = live.table.getAll(keys);
        Map<Key, Item> then = copy.getAll(keys);
        Family family = saved.family();

        for (String id : ids) {
            Key key = Key.user(id, Key.PROFILE);
            Item seen = current.get(key);
            plan.restOn(key, seen);
            // The other side may be damaged too.
            boolean byCopy = seen == null
                    ? hasNotEnded(traces.trail(), new LaterTrail(live.table, copy, id, now))
                    : Versions.revisionOf(seen) == Versions.revisionOf(then.get(key));
            if (!(Items.stored(byCopy ? then.get(key) : seen) instanceof User relative
                    && FamilyRules.relativesOf(relative).contains(saved.id()))) {

                family = family.withGuardian(id, null).withChild(id, false);
            } else if (relative.family().childIds().contains(saved.id())) {
                // A later link may have voided the saved ones.
                Family.Guardian guardian =
                        saved.family().guardians().getOrDefault(id, new Family.Guardian(now, null, Map.of()));
                family = family.withGuardian(id, new Family.Guardian(guardian.since(), guardian.addedBy(), Map.of()));
            } else {
                family = family.withChild(id, true);
            }
        }
        return family;
    }

    /** The end of a guardianship is in both trails. */
    private static boolean hasNotEnded(LaterTrail one, LaterTrail other) {
        return one.isWhole()
                && other.isWhole()
                && !(one.has(null, AuditEntry.Action.GUARDIAN_REMOVED)
                        && other.has(null, AuditEntry.Action.GUARDIAN_REMOVED));
    }
}
