package usersauth.staff;

import static java.util.Objects.requireNonNullElse;

import java.time.InstantSource;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import usersauth.account.Abandonment;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Identity;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.membership.Contact;
import usersauth.membership.ContactClaim;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.OfferCheck;
import usersauth.membership.OrganizationStore;
import usersauth.membership.Owners;
import usersauth.outbox.Event;
import usersauth.profile.Profile;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** Reads and changes one member, for staff and for operators. */
public final class Members {
    /** Two actions each, in one transaction. */
    private static final int READINGS_AT_ONCE = 50;

    private final AccountStore store;
    private final OrganizationStore organizations;
    private final InstantSource clock;

    public Members(AccountStore store, OrganizationStore organizations, InstantSource clock) {
        this.store = store;
        this.organizations = organizations;
        this.clock = clock;
    }

    /** Fails unless the reading has been written into the trail. */
    public Member read(Authority caller, String userId) {
        Member member = memberIn(find(userId), caller);
        recordReading(caller, List.of(member));
        return member;
    }

    /** Must come before these members' profiles are shown. */
    public void recordReading(Authority caller, List<Member> shown) {
        for (int from = 0; from < shown.size(); from += READINGS_AT_ONCE) {
            List<Member> batch = shown.subList(from, Math.min(shown.size(), from + READINGS_AT_ONCE));
            Conflict.retryEachStep(() -> {
                Change change = new Change(clock.instant());
                batch.forEach(member -> change.audit(AuditEntry.of(
                                AuditEntry.Action.PROFILE_READ, member.user().id())
                        .in(caller.organizationId())));
                store.commit(change);
                return false;
            });
        }
    }

    /**
     * Returns the member as the edit left them. An edit that changes nothing writes nothing.
     *
     * @param expected whether the member is still as the caller last saw them
     */
    public Member change(Authority asRead, String userId, MemberEdit edit, Predicate<Member> expected) {
        return Conflict.retry(conflicts -> {
            Authority caller = asRead.current(store, conflicts).managing();
            Account account = find(userId);
            Optional<Member> gone = cancelledAlready(account, edit, caller);
            if (gone.isPresent()) {
                return gone.get();
            }
            Member member = memberIn(account, caller);
            Membership before = member.membership();
            Membership.Role role = requireNonNullElse(edit.role(), before.role());
            caller.requireOver(before.role());
            caller.requireOver(role);
            Profile profile = edit.profileFor(member);
            if (!expected.test(member)) {
                throw Failure.of(Problem.PRECONDITION_FAILED);
            }
            Membership.Status status = edit.statusFor(member);
            String giver = giverAfter(member, edit, status, caller);
            // Naming the role of another's offer takes it over, so that it outlasts them.
            boolean takesOver = edit.role() != null
                    && (before.mayLapse() || (before.isHeld() && before.offeredBy() != null))
                    && !Objects.equals(giver, before.offeredBy());
            boolean moves = role != before.role() || status != before.status() || takesOver;
            if (!moves && profile.equals(member.user().profile())) {
                return member;
            }
            Change change = caller.guard(new Change(clock.instant()), before);
            if (status == Membership.Status.CANCELLED && Abandonment.followsCancelling(account, before)) {
                Abandonment.cancelAndDelete(account, before, Event.Reason.STAFF, change);
                store.commit(change);
                return new Member(member.user(), before.cancelled().written());
            }
            boolean lifts = before.status() == Membership.Status.SUSPENDED && edit.status() == Membership.Status.ACTIVE;
            if (lifts && !caller.giver().equals(giver) && !new OfferCheck(store, change).standsOnceLifted(before)) {
                throw Failure.of(
                        Problem.INVALID_TRANSITION, "the offer of that role has lapsed, so the role must be named");
            }
            User user = write(member, profile, change);
            if (role != Membership.Role.OWNER || status != Membership.Status.ACTIVE) {
                requireAnotherOwner(organizations, before);
            }
            Membership after = moves
                    ? before.become(role, status, giver, Event.Reason.STAFF, change)
                            .written()
                    : before;
            store.commit(moves ? change : change.restOn(before));
            return new Member(user, after);
        });
    }

    /** Cancelling a walk-in deletes them, and a service that repeats the call must not get an error. Staff get their 404. */
    private static Optional<Member> cancelledAlready(Account account, MemberEdit edit, Authority caller) {
        return account.membershipOf(caller.organizationId())
                .filter(ended -> caller.membership() == null
                        && edit.status() == Membership.Status.CANCELLED
                        && !ended.isOpen()
                        && account.user().login().isEmpty())
                .map(ended -> new Member(account.user(), ended));
    }

    /** Whoever named the role last, while the person has not accepted it. A suspension neither ends an offer nor renews it. */
    private @Nullable String giverAfter(Member member, MemberEdit edit, Membership.Status status, Authority caller) {
        Membership before = member.membership();
        if (before.isHeld()
                && before.offeredBy() == null
                && member.user().login().isLinked()) {
            return null;
        }
        if (edit.role() != null) {
            return before.giverAfterOffer(edit.role(), caller.giver(), clock.instant());
        }
        if (before.offeredBy() != null) {
            return before.offeredBy();
        }
        if (before.mayLapse()) {
            return OfferCheck.giverInTrail(before, store);
        }
        return status == Membership.Status.PENDING_INVITATION ? caller.giver() : null;
    }

    /** Adds the user to the change, with that profile, and returns them. */
    private User write(Member member, Profile profile, Change change) {
        User before = member.user();
        if (profile.equals(before.profile())) {
            change.put(before);
            return before;
        }
        String gym = member.membership().organizationId();
        User after = before.with(profile).updatedAt(change.now());
        change.put(after)
                .emit(new Event.UserUpdated(after.id(), after.written().revision()))
                .audit(AuditEntry.of(AuditEntry.Action.USER_UPDATED, after.id())
                        .in(gym)
                        .changing(after.changesFrom(before)))
                .relist(after.id());
        // The desk must find them under the new name or phone before the worker has listed it.
        Contact.of(gym, profile)
                .filter(contact -> !Contact.of(member).equals(Optional.of(contact)))
                .ifPresent(contact ->
                        ContactClaim.give(contact, store.contactClaim(contact.digest()), after.id(), false, change));
        return after;
    }

    /** This gives the answer; what holds against a race is the same condition on the roster's write. */
    static void requireAnotherOwner(OrganizationStore organizations, Membership leaving) {
        if (leaving.isActiveOwner()
                && organizations.ownersOf(leaving.organizationId()).map(Owners::userIds).orElse(Set.of()).stream()
                        .allMatch(leaving.userId()::equals)) {
            throw Failure.of(Problem.LAST_OWNER);
        }
    }

    /** Records no reading, so nothing of the profile may be shown. */
    Member find(Authority caller, String userId) {
        return memberIn(find(userId), caller);
    }

    private Account find(String userId) {
        return Optional.of(userId)
                .filter(Identity::isClerkId)
                .flatMap(id -> store.find(id, Account.Scope.SUMMARY))
                .orElseThrow(() -> Failure.of(Problem.USER_NOT_FOUND));
    }

    private static Member memberIn(Account account, Authority caller) {
        return Member.of(account, caller.organizationId()).orElseThrow(() -> Failure.of(Problem.USER_NOT_FOUND));
    }
}
