package usersauth.membership;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Stored;

/** The gyms whose only active owner a user was when the account was deleted. That user's offers of owner still stand there. */
public record LastOwnership(String userId, Set<String> organizationIds, long revision) implements Stored {
    /** Adds it to the change that deletes this account, if there are such gyms. */
    public static void note(Account account, AccountStore store, Change change) {
        String userId = account.user().id();
        Set<String> gyms = account.all(Membership.class).stream()
                .filter(Membership::isActiveOwner)
                .map(Membership::organizationId)
                .filter(gym -> store.ownersOf(gym).map(Owners::userIds).equals(Optional.of(Set.of(userId))))
                .collect(Collectors.toSet());
        if (!gyms.isEmpty()) {
            change.overwrite(new LastOwnership(userId, gyms, NEW));
        }
    }
}
