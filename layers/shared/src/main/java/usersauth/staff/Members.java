package usersauth.staff;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashSet;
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
import usersauth.account.MovedPlace;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.internal.Step;
import usersauth.membership.Contact;
import usersauth.membership.ContactBook;
import usersauth.membership.ContactClaim;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.OfferCheck;
import usersauth.membership.OrganizationStore;
import usersauth.membership.Owners;
import usersauth.outbox.Event;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** Reads and changes one member, for staff and for operators. */
public final class Members {
    /** Two actions each, in one transaction. */
    private static final int READINGS_AT_ONCE = 50;

    private final AccountStore store;
    private final OrganizationStore organizations;
    private final @Nullable ContactBook contacts;
    private final @Nullable StaffInvitations invitations;
    private final InstantSource clock;

    /** Without the member list, so an edit is not checked for making a duplicate. */
    public Members(AccountStore store, OrganizationStore organizations, InstantSource clock) {
        this(store, organizations, null, clock);
    }

    /** It invites nobody again. */
    public Members(
            AccountStore store, OrganizationStore organizations, @Nullable ContactBook contacts, InstantSource clock) {
        this(store, organizations, contacts, null, clock);
    }

    public Members(
            AccountStore store,
            OrganizationStore organizations,
            @Nullable ContactBook contacts,
            @Nullable StaffInvitations invitations,
            InstantSource clock) {
        this.invitations = invitations;
        this.contacts = contacts;
        this.store = store;
        this.organizations = organizations;
        this.clock = clock;
    }

    /** By any id under which the place has waited. Fails unless the reading has been written into the trail. */
    public Member read(Authority caller, String userId) {
        Member member = migrated(
                holderOf(store, userId, caller.organizationId()).orElseThrow(() -> Failure.of(Problem.USER_NOT_FOUND)));
        recordReading(caller, List.of(member));
        return member;
    }

    /** Must come before these members' profiles are shown. */
    public void recordReading(Authority caller, List<Member> shown) {
        for (int from = 0; from < shown.size(); from += READINGS_AT_ONCE) {
            List<Member> batch = shown.subList(from, Math.min(shown.size(), from + READINGS_AT_ONCE));
            Step.once(() -> {
                Change change = new Change(clock.instant());
                batch.forEach(member -> change.audit(AuditEntry.of(
                                AuditEntry.Action.PROFILE_READ, member.user().id())
                        .in(caller.organizationId())));
                store.commit(change);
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
            Account account = find(store, userId, Account.Scope.HOLDINGS);
            Optional<Member> gone = cancelledAlready(account, edit, caller);
            if (gone.isPresent()) {
                return gone.get();
            }
            Member member = memberIn(account, caller);
            Membership before = member.membership();
            Change change = new Change(clock.instant());
            boolean invites = edit.status() == Membership.Status.PENDING_INVITATION
                    && StaffInvitations.isOver(before, change.now());
            Membership.Role role = requireNonNullElse(edit.role(), invites ? Membership.Role.MEMBER : before.role());
            caller.requireOver(before.role());
            caller.requireOver(role);
            Membership edited = edit.recordFor(member, change.now());
            if (role != before.role() || !edited.equals(before)) {
                DeskFields.requireFit(new Member(member.user(), edited), role, change.now());
            }
            if (!expected.test(member)) {
                throw Failure.of(Problem.PRECONDITION_FAILED);
            }
            if (invites && invitations != null) {
                User user = noteEdit(member, new Member(member.user(), edited), caller.guard(change, before));
                Membership invited = invitations.again(caller, new Member(user, edited), role, change);
                store.commit(change);
                return new Member(user, invited.written());
            }
            Membership.Status status = edit.statusFor(member);
            String giver = giverAfter(member, edit, status, caller);
            // Naming the role of another's offer takes it over, so that it outlasts them.
            boolean takesOver = edit.role() != null
                    && (before.mayLapse() || (before.isHeld() && before.offeredBy() != null))
                    && !Objects.equals(giver, before.offeredBy());
            boolean moves = role != before.role() || status != before.status() || takesOver;
            if (!moves && edited.equals(before)) {
                return member;
            }
            caller.guard(change, before);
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
            User user = noteEdit(member, new Member(member.user(), edited), change);
            change.put(user);
            if (role != Membership.Role.OWNER || status != Membership.Status.ACTIVE) {
                requireAnotherOwner(organizations, before);
            }
            Membership after = status == Membership.Status.CANCELLED ? new Member(user, edited).leaving() : edited;
            if (moves) {
                after = after.become(role, status, giver, Event.Reason.STAFF, change);
            } else {
                change.put(after);
            }
            store.commit(change);
            return new Member(user, after.written());
        });
    }

    /** Cancelling a walk-in deletes them, and a service that repeats the call must not get an error. Staff get their 404. */
    private static Optional<Member> cancelledAlready(Account account, MemberEdit edit, Authority caller) {
        return account.membershipOf(caller.organizationId())
                .filter(ended -> caller.membership() == null
                        && edit.status() == Membership.Status.CANCELLED
                        && !ended.isOpen()
                        && account.user().isWaiting()
                        && account.user().login().isEmpty())
                .map(ended -> new Member(account.user(), ended));
    }

    /** Whoever named the role last, while the person has not accepted it. A suspension neither ends an offer nor renews it. */
    private @Nullable String giverAfter(Member member, MemberEdit edit, Membership.Status status, Authority caller) {
        Membership before = member.membership();
        if (before.isHeld() && before.offeredBy() == null && !member.user().isWaiting()) {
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

    /** Adds to the change all that follows from an edit of the record. Returns the user, for the caller to write. */
    private User noteEdit(Member before, Member after, Change change) {
        User user = before.user();
        List<String> fields = new ArrayList<>(after.profile().changesFrom(before.profile()));
        if (!fields.isEmpty() && user.isWaiting()) {
            // The lookup answers for a waiting person from the records.
            user = user.updatedAt(change.now());
            change.emit(new Event.UserUpdated(user.id(), user.written().revision()));
        }
        if (!Objects.equals(before.contactEmail(), after.contactEmail())) {
            fields.add(DeskFields.CONTACT_EMAIL);
        }
        if (!fields.isEmpty()) {
            change.audit(AuditEntry.of(AuditEntry.Action.USER_UPDATED, user.id())
                    .in(before.membership().organizationId())
                    .changing(fields));
        }
        Contact.of(after)
                .filter(contact -> !Contact.of(before).equals(Optional.of(contact)))
                .ifPresent(contact -> claim(contact, before.user().id(), change));
        return user;
    }

    /** The desk must find them under the new name or phone before the worker has listed it. */
    private void claim(Contact contact, String userId, Change change) {
        if (contacts == null) {
            ContactClaim.give(contact, store.contactClaim(contact.digest()), userId, false, change);
            return;
        }
        ContactBook.Entry entry = contacts.find(contact);
        if (entry.member() != null && !entry.member().user().id().equals(userId)) {
            throw Failure.of(Problem.ALREADY_MEMBER);
        }
        ContactClaim.give(contact, entry.claim(), userId, false, change);
    }

    /** This gives the answer; what holds against a race is the same condition on the roster's write. */
    static void requireAnotherOwner(OrganizationStore organizations, Membership leaving) {
        if (isOnlyOwner(organizations, leaving)) {
            throw Failure.of(Problem.LAST_OWNER);
        }
    }

    static boolean isOnlyOwner(OrganizationStore organizations, Membership membership) {
        return membership.isActiveOwner()
                && organizations.ownersOf(membership.organizationId()).map(Owners::userIds).orElse(Set.of()).stream()
                        .allMatch(membership.userId()::equals);
    }

    /** The member who has the place now that this id had. The id of somebody who took it up wrongly leads nowhere. */
    static Optional<Member> holderOf(AccountStore store, String userId, String gym) {
        Set<String> seen = new HashSet<>();
        for (String id = userId; id != null && Identity.isClerkId(id) && seen.add(id); ) {
            Account account = store.find(id, Account.Scope.HOLDINGS).orElse(null);
            if (account == null) {
                break;
            }
            Optional<Member> member = Member.of(account, gym);
            boolean freed = account.movedPlace(gym).filter(MovedPlace::freed).isPresent();
            if (member.isPresent()
                    || !(freed
                            || account.user().isWaiting()
                            || account.user().lifetime().mergedInto() != null)) {
                return member;
            }
            id = account.movedPlace(gym)
                    .map(MovedPlace::toUserId)
                    .orElse(account.user().lifetime().mergedInto());
        }
        return Optional.empty();
    }

    /** Until {@code migrate}, nothing says which of a waiting person's values are this gym's. */
    static Member migrated(Member member) {
        if (member.user().isWaiting() && member.user().awaitsMigration()) {
            throw migrationRequired();
        }
        return member;
    }

    static Failure migrationRequired() {
        return Failure.until(Problem.MIGRATION_REQUIRED, Duration.ofMinutes(1));
    }

    /** Records no reading, so nothing of the profile may be shown. */
    public Member find(Authority caller, String userId) {
        return memberIn(find(store, userId, Account.Scope.SUMMARY), caller);
    }

    static Account find(AccountStore store, String userId, Account.Scope scope) {
        return Optional.of(userId)
                .filter(Identity::isClerkId)
                .flatMap(id -> store.find(id, scope))
                .orElseThrow(() -> Failure.of(Problem.USER_NOT_FOUND));
    }

    private static Member memberIn(Account account, Authority caller) {
        return Member.of(account, caller.organizationId())
                .map(Members::migrated)
                .orElseThrow(() -> Failure.of(Problem.USER_NOT_FOUND));
    }
}
