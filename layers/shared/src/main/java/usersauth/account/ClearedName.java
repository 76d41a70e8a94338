package usersauth.account;

import java.util.List;
import java.util.stream.Stream;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;

/** Says that the person, or an operator for them, once cleared this name here. Clerk's name does not fill it again. */
public record ClearedName(String userId, ProfileField field, long revision) implements Stored {
    private static final List<ProfileField> NAMES = List.of(ProfileField.FIRST_NAME, ProfileField.LAST_NAME);

    /** Adds one to the change for each name that an edit clears. */
    public static void note(User before, Profile after, Change change) {
        lacking(after, before.profile()).forEach(name -> change.overwrite(new ClearedName(before.id(), name, NEW)));
    }

    /** The names that Clerk has, that the user lacks, and that were never cleared. It reads only if one is lacking. */
    public static List<ProfileField> toFill(User user, Profile inClerk, AccountStore store) {
        // Format 2 did not note what was cleared, so its users wait for migrate to do that.
        return lacking(user.profile(), inClerk)
                .filter(name -> !user.awaitsMigration() && !store.hasCleared(user.id(), name))
                .toList();
    }

    /** The user's profile with those names. The change rests on their not being cleared. */
    static Profile fillOthers(User user, Profile inClerk, AccountStore store, Change change) {
        Profile filled = user.profile();
        for (ProfileField name : toFill(user, inClerk, store)) {
            change.restOn(new ClearedName(user.id(), name, NEW));
            filled = filled.with(name, inClerk.get(name));
        }
        return filled;
    }

    private static Stream<ProfileField> lacking(Profile profile, Profile other) {
        return NAMES.stream().filter(name -> profile.get(name) == null && other.get(name) != null);
    }
}
