package usersauth.tools.restore;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import usersauth.account.Family;
import usersauth.account.User;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.tools.check.FamilyRules;
import usersauth.tools.check.Items;

/**
 * What is left of a lost profile's family. One transaction starts or ends a guardianship on both sides, so it stands only
 * if the other side shows it.
 *
 * @param dropped the ids of the others
 */
record Guardianships(Family standing, List<String> dropped) {
    static Guardianships of(User saved, Table live, Table copy, Plan plan) {
        List<Key> keys = FamilyRules.relativesOf(saved).stream()
                .map(id -> Key.user(id, Key.PROFILE))
                .toList();
        Map<Key, Item> now = live.getAll(keys);
        Map<Key, Item> then = copy.getAll(keys);
        Family family = saved.family();
        List<String> dropped = new ArrayList<>();
        for (String id : FamilyRules.relativesOf(saved)) {
            Key key = Key.user(id, Key.PROFILE);
            Item seen = now.get(key);
            plan.restOn(key, seen);
            // The other side may be damaged too.
            Item other = Versions.revisionOf(seen) == Versions.revisionOf(then.get(key)) ? then.get(key) : seen;
            Family.Guardian guardian = family.guardians().get(id);
            if (!(Items.stored(other) instanceof User relative
                    && FamilyRules.relativesOf(relative).contains(saved.id()))) {
                dropped.add(id);
                family = family.withGuardian(id, null).withChild(id, false);
            } else if (guardian != null) {
                // A later link may have voided the saved ones.
                family = family.withGuardian(id, new Family.Guardian(guardian.since(), guardian.addedBy(), Map.of()));
            }
        }
        return new Guardianships(family, dropped);
    }
}
