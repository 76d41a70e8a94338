package usersauth.membership;

import java.time.InstantSource;
import java.util.Set;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.internal.Step;
import usersauth.outbox.Event;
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
        Step.once(() -> {
            Change change = new Change(clock.instant()).finish(task);
            Owners owners = organizations.ownersOf(organizationId).orElseThrow(Conflict::new);
            if (owners.userIds().isEmpty() && !owners.announced() && !store.isClosed(organizationId)) {
                change.put(new Owners(organizationId, Set.of(), true, owners.revision()))
                        .emit(new Event.OrganizationOwnerless(organizationId));
            } else {
                change.restOn(owners);
            }
            store.commit(change);
        });
    }
}
