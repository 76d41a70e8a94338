package usersauth.staff;

import java.time.InstantSource;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.AddressBook;
import usersauth.account.Change;
import usersauth.membership.Membership;
import usersauth.membership.OfferCheck;
import usersauth.membership.OrganizationStore;
import usersauth.outbox.Event;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** What a person does about their own place in a gym. Neither way lifts a suspension, or hides one. */
public final class OwnMemberships {
    private final AccountStore store;
    private final OrganizationStore organizations;
    private final AddressBook addresses;
    private final InstantSource clock;

    public OwnMemberships(
            AccountStore store, OrganizationStore organizations, AddressBook addresses, InstantSource clock) {
        this.store = store;
        this.organizations = organizations;
        this.addresses = addresses;
        this.clock = clock;
    }

    public Account accept(Account read, String organizationId) {
        return store.edit(read, Account.Scope.SUMMARY, account -> {
            Membership membership = own(account, organizationId);
            if (membership.status() == Membership.Status.ACTIVE) {
                return account;
            }
            Change change = new Change(clock.instant());
            if (!membership.isOffered(change.now())
                    || (membership.needsAnswer() && !membership.offer().isAddressedTo(membership.userId(), addresses))
                    || !new OfferCheck(store, change).stands(membership)) {
                throw Failure.of(Problem.MEMBERSHIP_NOT_FOUND);
            }
            return become(account, membership, Membership.Status.ACTIVE, change);
        });
    }

    /** Also declines an invitation. */
    public Account leave(Account read, String organizationId) {
        return store.edit(read, Account.Scope.SUMMARY, account -> {
            Membership membership = own(account, organizationId);
            Members.requireAnotherOwner(organizations, membership);
            return membership.status() == Membership.Status.CANCELLED
                    ? account
                    : become(account, membership, Membership.Status.CANCELLED, new Change(clock.instant()));
        });
    }

    private Account become(Account account, Membership before, Membership.Status status, Change change) {
        change.put(account.user());
        Membership after =
                before.become(before.role(), status, Event.Reason.LEFT, change).written();
        store.commit(change);
        return new Account(
                account.user().written(),
                account.items().stream()
                        .map(item -> item.equals(before) ? after : item)
                        .toList());
    }

    private static Membership own(Account account, String organizationId) {
        Membership membership =
                account.membershipOf(organizationId).orElseThrow(() -> Failure.of(Problem.MEMBERSHIP_NOT_FOUND));
        if (membership.status() == Membership.Status.SUSPENDED) {
            throw Failure.of(Problem.FORBIDDEN);
        }
        return membership;
    }
}
