package usersauth.tools.check;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import usersauth.account.User;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.outbox.Task;
import usersauth.profile.Ages;
import usersauth.profile.Profile;

/** Both sides have each guardianship, and a child under 18 has a guardian. Who is right is for a person to say. */
public final class FamilyRules {
    private FamilyRules() {}

    /** The ids of a child's guardians, or of a guardian's children. */
    public static List<String> relativesOf(User user) {
        return Stream.concat(user.family().guardians().keySet().stream(), user.family().childIds().stream())
                .sorted()
                .toList();
    }

    /** The items have the relatives' profiles. */
    static List<Breach> breachesOf(User user, Map<Key, Item> items, Owed owed, Instant now) {
        List<Breach> breaches = new ArrayList<>();
        boolean guarded = false;
        for (String id : relativesOf(user)) {
            if (Items.stored(items.get(Key.user(id, Key.PROFILE))) instanceof User other
                    && relativesOf(other).contains(user.id())) {
                guarded |= other.isLive() || owed.has(id, Task.Kind.FINISH_DELETION);
            } else {
                breaches.add(
                        user.family().childIds().contains(id)
                                ? Breach.ofGuardianship(id, user.id())
                                : Breach.ofGuardianship(user.id(), id));
            }
        }
        if (user.isLive() && user.isChild() && !guarded && !Ages.isAdult(user.profile(), now)) {
            breaches.add(Breach.of(Breach.Kind.CHILD_WITHOUT_GUARDIAN, user.id()));
        }
        if (!keepsItsRules(user, now)) {
            breaches.add(Breach.of(Breach.Kind.PROFILE_INVALID, user.id()));
        }
        return breaches;
    }

    /** A child has a first name and a birth date, and a guardian is no minor. */
    static boolean keepsItsRules(User user, Instant now) {
        return !user.isLive()
                || (user.isChild()
                        ? user.profile().values().keySet().containsAll(Profile.OF_EVERY_CHILD)
                        : user.family().childIds().isEmpty() || !Ages.isUnder(Ages.ADULT, user.profile(), now));
    }
}
