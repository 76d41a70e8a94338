package usersauth.staff;

import java.time.InstantSource;
import java.util.Optional;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.AddressBook;
import usersauth.account.Caller;
import usersauth.account.Change;
import usersauth.account.User;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.OfferCheck;
import usersauth.membership.OrganizationStore;
import usersauth.membership.TakingUp;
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
        boolean takesUp =
                read.membershipOf(organizationId).filter(TakingUp::isDue).isPresent();
        return Caller.edit(
                store,
                takesUp ? Caller.accountOf(store, read.user().id(), Account.Scope.HOLDINGS) : read,
                Account.Scope.HOLDINGS,
                account -> {
                    Membership membership = own(account, organizationId);
                    if (membership.status() == Membership.Status.ACTIVE) {
                        return account;
                    }
                    Change change = new Change(clock.instant());
                    Membership.Role role = Optional.of(membership)
                            .filter(offered -> offered.isOffered(change.now()) && offered.reaches(addresses))
                            .flatMap(new OfferCheck(store, change)::roleToGive)
                            .orElseThrow(() -> Failure.of(Problem.MEMBERSHIP_NOT_FOUND));
                    if (!TakingUp.isOpenTo(account.user(), membership, change.now())) {
                        throw Failure.of(Problem.SOMEONE_ELSE);
                    }
                    TakingUp taking = new TakingUp(account.user(), account, change.now());
                    Membership active =
                            taking.of(membership).become(role, Membership.Status.ACTIVE, Event.Reason.LEFT, change);
                    User user = taking.write(change);
                    store.commit(change);
                    return account.after(user).with(active.written());
                });
    }

    /** Also declines an invitation. */
    public Account leave(Account read, String organizationId) {
        return cancel(read, organizationId, false);
    }

    /** Refuses if the invitation has been accepted meanwhile. */
    public Account decline(Account read, String organizationId) {
        return cancel(read, organizationId, true);
    }

    private Account cancel(Account read, String organizationId, boolean onlyInvitation) {
        return Caller.edit(store, read, Account.Scope.SUMMARY, account -> {
            if (onlyInvitation
                    && account.membershipOf(organizationId)
                            .filter(Membership::isHeld)
                            .isPresent()) {
                throw Failure.of(Problem.INVALID_TRANSITION);
            }
            Membership membership = own(account, organizationId);
            Members.requireAnotherOwner(organizations, membership);
            if (membership.status() == Membership.Status.CANCELLED) {
                return account;
            }
            Change change = new Change(clock.instant()).put(account.user());
            Membership left = new Member(account.user(), membership)
                    .leaving()
                    .become(membership.role(), Membership.Status.CANCELLED, Event.Reason.LEFT, change);
            store.commit(change);
            return account.after(account.user()).with(left.written());
        });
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
