package usersauth.membership;

import java.time.InstantSource;
import java.util.Optional;
import java.util.UUID;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.AddressBook;
import usersauth.account.Change;
import usersauth.account.Identity;
import usersauth.account.Merge;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.membership.Membership.Role;
import usersauth.membership.Membership.Status;
import usersauth.outbox.Event;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.Problem;

/**
 * Gives a known user a place in a gym, for a service or an operator who acts on that person's request, so it needs no
 * invitation and no answer. It never lifts a suspension, and never lowers a role that is held or validly offered.
 */
public final class DirectEnrolment {
    private final AccountStore store;
    private final AddressBook addresses;
    private final InstantSource clock;

    public DirectEnrolment(AccountStore store, AddressBook addresses, InstantSource clock) {
        this.store = store;
        this.addresses = addresses;
        this.clock = clock;
    }

    /** A merged record's id stands for the user whom it has joined. Repeating a call writes nothing. */
    public Member enrol(String userId, String organizationId, Role role) {
        return Conflict.retry(conflicts -> {
            Change change = new Change(clock.instant());
            store.admitTo(organizationId, change);
            Account account = withMergesFinished(liveUser(userId), organizationId);
            User user = account.user();
            TakingUp taking = new TakingUp(user, account, change.now());
            if (!new Member(user, account.membershipIn(organizationId)).mayHave(role, change.now())) {
                throw Failure.of(Problem.FORBIDDEN, "a child is never more than a member");
            }
            Membership before = account.membershipOf(organizationId).orElse(null);
            Membership after = before == null
                    ? open(user, organizationId, role, change)
                    : renew(user, before, role, taking, change);
            if (after.equals(before)) {
                return new Member(user, after);
            }
            User written = taking.write(change).written();
            store.commit(change);
            return new Member(written, after.written());
        });
    }

    private Account liveUser(String userId) {
        return Optional.of(userId)
                .filter(Identity::isClerkId)
                .flatMap(id -> store.find(id, Account.Scope.HOLDINGS))
                .map(found -> store.survivor(found, Account.Scope.HOLDINGS))
                .filter(found -> found.user().isLive())
                .orElseThrow(() -> Failure.of(Problem.USER_NOT_FOUND));
    }

    /** A suspension that is still on its way from a merged record would lose to a membership that is already active. */
    private Account withMergesFinished(Account account, String organizationId) {
        Account current = account;
        for (String recordId : store.mergedInto(account.user().id())) {
            if (store.get(recordId, Account.Scope.SUMMARY)
                    .membershipOf(organizationId)
                    .filter(Membership::isOpen)
                    .isPresent()) {
                new Merge(store, clock).catchUp(recordId);
                current = liveUser(account.user().id());
            }
        }
        return current;
    }

    private static Membership open(User user, String organizationId, Role role, Change change) {
        // Until the person signs up, the gym learns nothing of them, not even an address.
        Offer offer = Offer.vouched(user.login().isLinked() ? user.login().email() : null);
        Membership first = new Membership(
                user.id(),
                UUID.randomUUID().toString(),
                organizationId,
                role,
                statusOf(user),
                null,
                change.now(),
                null,
                Stored.NEW,
                offer,
                Membership.BY_OPERATOR,
                MemberFile.EMPTY);
        Transition.open(first, change);
        return first;
    }

    private Membership renew(User user, Membership before, Role role, TakingUp taking, Change change) {
        // Roles are declared from the highest down.
        boolean higher = before.role().compareTo(role) < 0;
        if (before.isHeld()) {
            return higher || before.role() == role
                    ? before
                    : before.become(role, before.status(), Membership.BY_OPERATOR, Event.Reason.STAFF, change);
        }
        if (!TakingUp.isOpenTo(user, before, change.now())) {
            throw Failure.of(Problem.SOMEONE_ELSE);
        }
        if (higher && offerStands(before, change)) {
            // While it waits it stays its giver's, with its expiry, or a service would make it one that cannot lapse.
            return !user.isWaiting()
                    ? taking.of(before).become(before.role(), Status.ACTIVE, Event.Reason.STAFF, change)
                    : before;
        }

        Membership place = withoutConditions(taking.of(before));
        if (before.role() == role
                && before.status() == statusOf(user)
                && before.givenBy(Membership.BY_OPERATOR).equals(before)) {
            if (!place.equals(before)) {
                change.put(place).audit(before.entry(AuditEntry.Action.MEMBER_INVITED, place));
            }
            return place;
        }
        return place.become(role, statusOf(user), Membership.BY_OPERATOR, Event.Reason.STAFF, change);
    }

    /** By the checks that the person's own acceptance would meet. */
    private boolean offerStands(Membership offered, Change change) {
        return offered.isOffered(change.now())
                && offered.reaches(addresses)
                && new OfferCheck(store, change).stands(offered);
    }

    /** It needs no answer. It does not expire either, unless the invitation must stay because its email has yet to go. */
    private static Membership withoutConditions(Membership was) {
        Membership.Invitation invitation = was.invitation();
        boolean emailOwed = was.status() == Status.PENDING_INVITATION
                && invitation != null
                && invitation.is(Delivery.State.WAITING);
        Offer offer = was.offer().kind() == Offer.Kind.NEEDS_ANSWER
                ? new Offer(was.offer().address(), Offer.Kind.ADDRESS_ONLY)
                : was.offer();
        return was.with(emailOwed ? invitation : null).with(offer);
    }

    private static Status statusOf(User user) {
        return user.isWaiting() ? Status.PENDING_INVITATION : Status.ACTIVE;
    }
}
