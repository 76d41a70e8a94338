package usersauth.staff;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.AddressBook;
import usersauth.account.Change;
import usersauth.account.Email;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.internal.DailyLimit;
import usersauth.membership.Enrolment;
import usersauth.membership.InvitationCount;
import usersauth.membership.Invitations;
import usersauth.membership.Member;
import usersauth.membership.MemberStore;
import usersauth.membership.Membership;
import usersauth.membership.Offer;
import usersauth.membership.OfferCheck;
import usersauth.outbox.Event;
import usersauth.support.ClerkFailure;
import usersauth.support.Conflict;
import usersauth.support.FieldErrors;
import usersauth.support.Flaw;
import usersauth.support.Json;
import usersauth.support.Problem;
import usersauth.support.Text;

/** Invitations by a gym's staff. Nothing that they can see afterwards may depend on whether the address has an account. */
public final class StaffInvitations {
    private static final Duration VALID_FOR = Duration.ofDays(30);
    private static final Duration REPEAT_AFTER = Duration.ofDays(1);

    private final AccountStore store;
    private final MemberStore members;
    private final AddressBook addresses;
    private final Invitations invitations;
    private final DailyLimit limit;
    private final InstantSource clock;

    public StaffInvitations(
            AccountStore store,
            MemberStore members,
            AddressBook addresses,
            Invitations invitations,
            long perDay,
            InstantSource clock) {
        this.store = store;
        this.members = members;
        this.addresses = addresses;
        this.invitations = invitations;
        this.limit = new DailyLimit(perDay, Problem.TOO_MANY_INVITATIONS);
        this.clock = clock;
    }

    public void invite(Authority asRead, Json body) {
        asRead.managing();
        FieldErrors errors = new FieldErrors();
        errors.allowOnly(Set.of("email", "role"), body.values().keySet());
        Email email = errors.check(
                "email",
                () -> Email.typed(Text.required(body.get("email"), 1000)).orElseThrow(Flaw.INVALID_EMAIL::refuse));
        Membership.Role role = MemberEdit.choice(body, "role", Membership.Role.class, errors);
        errors.throwIfAny();
        Conflict.retry(conflicts -> attempt(asRead.current(store, conflicts), requireNonNull(email), role));
    }

    /** Returns whether anything changed. */
    private boolean attempt(Authority caller, Email email, Membership.@Nullable Role wanted) {
        caller.requireOver(requireNonNullElse(wanted, Membership.Role.MEMBER));
        Change change = new Change(clock.instant());
        Account account = Enrolment.orCreated(holderOf(email), change);
        User user = account.user();
        Membership before = account.membershipOf(caller.organizationId())
                .orElseGet(() -> Membership.pending(
                        user.id(),
                        caller.organizationId(),
                        requireNonNullElse(wanted, Membership.Role.MEMBER),
                        change.now()));
        if (before.isHeld()) {
            return false;
        }
        boolean pending = before.status() == Membership.Status.PENDING_INVITATION;
        Membership.Role role = wanted != null
                ? wanted
                : pending && !OfferCheck.hasLapsed(before, store) ? before.role() : Membership.Role.MEMBER;
        String giver = before.giverAfterOffer(role, caller.giver(), change.now());
        caller.requireOver(pending ? before.role() : role);
        Membership.Invitation standing = Invitations.standing(before, false, change.now());
        if (standing == null
                || !change.now()
                        .isBefore(requireNonNullElse(standing.askedAt(), standing.invitedAt())
                                .plus(REPEAT_AFTER))) {
            count(caller.organizationId(), change);
            invitations.renewByStaff(
                    user, before.with(new Offer(email, kindFor(user, before))), role, giver, VALID_FOR, false, change);
        } else if (role != before.role() || !before.givenBy(giver).equals(before)) {
            before.become(role, before.status(), giver, Event.Reason.STAFF, change.put(user));
        } else {
            return false;
        }
        store.commit(caller.guard(change, before));
        return true;
    }

    /** Whether the person can be invited again. */
    static boolean isOver(Membership place, Instant now) {
        return place.status() == Membership.Status.CANCELLED || place.hasExpired(now);
    }

    /** Adds to the change an invitation of this very person, and their user. Returns the membership as it is written. */
    Membership again(Authority caller, Member member, Membership.Role role, Change change) {
        User user = member.user();
        Membership before = member.membership();
        if (caller.membership() != null) {
            count(caller.organizationId(), change);
        }
        Offer offer =
                new Offer(before.offer().address(), user.isWaiting() ? kindFor(user, before) : Offer.Kind.NEEDS_ANSWER);
        return invitations.renewByStaff(user, before.with(offer), role, caller.giver(), VALID_FOR, true, change);
    }

    static Offer.Kind kindFor(User user, Membership before) {
        Offer.Kind kind = before.offer().kind();
        if (before.revision() == Stored.NEW) {
            return user.revision() == Stored.NEW ? Offer.Kind.ADDRESS_ONLY : Offer.Kind.NEEDS_ANSWER;
        }
        boolean knownToGym = before.status() == Membership.Status.PENDING_INVITATION
                && (kind == Offer.Kind.VOUCHED || !user.login().isLinked());
        // The gym's own invitation is all that has made us know a person who came into being with this membership.
        boolean broughtIn = before.record() != null
                || before.createdAt().equals(user.lifetime().createdAt());
        return knownToGym || (user.isWaiting() && broughtIn) ? kind : Offer.Kind.NEEDS_ANSWER;
    }

    /** Only an address with an account needs Clerk, so its outage must not show. Accepting asks Clerk again. */
    private AddressBook.Entry holderOf(Email email) {
        AddressBook.Entry stored = addresses.stored(email);
        try {
            return addresses.confirm(stored);
        } catch (ClerkFailure outage) {
            return stored;
        }
    }

    /** Counts every address alike, whether or not it needs an email. */
    private void count(String organizationId, Change change) {
        LocalDate today = DailyLimit.dayOf(change.now());
        Optional<InvitationCount> stored = members.invitationCount(organizationId);
        long count = stored.filter(found -> found.day().equals(today))
                .map(InvitationCount::count)
                .orElse(0L);
        limit.allowOneMore(count, change.now());
        change.put(new InvitationCount(organizationId, today, count + 1, Stored.revisionOf(stored)));
    }
}
