package usersauth.internal.gyms;

import java.util.List;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Stored;

/**
 * Says that a user may have a subscription or ledger lines of a gym without a membership there, so that the gym's
 * closing reaches them. It is a hint, and stays until then.
 */
public record GymPerson(String organizationId, String userId, long revision) implements Stored {
    public interface Store {
        List<GymPerson> peopleOf(String organizationId, int limit);

        default boolean isAmongPeopleOf(String organizationId, String userId) {
            return false;
        }

        /** Another program's store knows nobody. */
        static Store of(AccountStore store) {
            return store instanceof Store own ? own : (gym, limit) -> List.of();
        }
    }

    /** The change must also write the user. */
    public static void note(String organizationId, String userId, Change change) {
        change.overwrite(new GymPerson(organizationId, userId, NEW));
    }
}
