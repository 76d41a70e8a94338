package usersauth.membership;

import java.time.InstantSource;
import java.util.Set;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.outbox.EventType;
import usersauth.outbox.Task;
import usersauth.support.Conflict;

/**
 * Announces that an organization has lost its last owner. It runs after the deletion rather than inside it: two owners
 * who leave at once would each see the other stay.
 */
public final class OwnerWatch {
    private final AccountStore store;
    private final OrganizationStore organizations;
    private final InstantSource clock;

    public OwnerWatch(AccountStore store, OrganizationStore organizations, InstantSource clock) {
        this.store = store;
        this.organizations = organizations;
        this.clock = clock;
    }

    public void check(Task task) {
        String organizationId = task.id("organizationId");
        Conflict.retryEachStep(() -> {
            Change change = new Change(clock.instant()).finish(task);
            organizations
                    .ownersOf(organizationId)
                    .filter(owners -> owners.userIds().isEmpty() && !owners.announced())
                    .ifPresent(owners -> change.put(new Owners(organizationId, Set.of(), true, owners.revision()))
                            .emit(EventType.ORGANIZATION_OWNERLESS, "organizationId", organizationId));
            store.commit(change);
            return false;
        });
    }
}
