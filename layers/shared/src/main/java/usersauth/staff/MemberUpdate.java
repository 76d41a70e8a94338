package usersauth.staff;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import usersauth.account.Abandonment;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.membership.Contact;
import usersauth.membership.ContactBook;
import usersauth.membership.ContactClaim;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.OfferCheck;
import usersauth.membership.OrganizationStore;
import usersauth.outbox.Event;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** One try at applying staff's edit to the member whose account has just been read. */
record MemberUpdate(
        AccountStore store,
        OrganizationStore organizations,
        @Nullable ContactBook contacts,
        @Nullable StaffInvitations invitations,
        Authority caller,
        Account account,
        MemberEdit edit,
        Change change) {

    /** Returns the member as the edit left them. */
    Member commit(Member member, Predicate<Member> expected) {
        Membership before = member.membership();
        boolean invites =
                edit.status() == Membership.Status.PENDING_INVITATION && StaffInvitations.isOver(before, change.now());
        Membership.Role role = requireNonNullElse(edit.role(), invites ? Membership.Role.MEMBER : before.role());
        caller.requireOver(before.role());
        caller.requireOver(role);
        Member edited = new Member(member.user(), edit.recordFor(member, change.now()));
        if (role != before.role() || !edited.membership().equals(before)) {
            DeskFields.requireFit(edited, role, change.now());
        }
        if (!expected.test(member)) {
            throw Failure.of(Problem.PRECONDITION_FAILED);
        }
        if (invites && invitations != null) {
            caller.guard(change, before);
            User user = noteEdit(member, edited);
            return committed(user, invitations.again(caller, new Member(user, edited.membership()), role, change));
        }
        if (edit.status() == before.status()
                && edit.role() != null
                && before.invitation() != null
                && before.isOffered(change.now())) {
            // Inviting again changes nothing while an invitation stands, whatever role it names.
            MemberEdit ofRecord = new MemberEdit(null, null, edit.profile(), edit.contactEmail());
            return new MemberUpdate(store, organizations, contacts, invitations, caller, account, ofRecord, change)
                    .commit(member, expected);
        }
        return update(member, edited, role, edit.statusFor(member));
    }

    private Member update(Member member, Member edited, Membership.Role role, Membership.Status status) {
        Membership before = member.membership();
        String giver = giverAfter(member, status);
        boolean moves = role != before.role() || status != before.status() || takesOver(before, giver);
        if (!moves && edited.membership().equals(before)) {
            return member;
        }
        caller.guard(change, before);
        if (status == Membership.Status.CANCELLED && Abandonment.followsCancelling(account, before)) {
            Abandonment.cancelAndDelete(account, before, Event.Reason.STAFF, change);
            return committed(member.user(), before.cancelled());
        }
        requireOfferToStandIfLifted(before, giver);
        User user = noteEdit(member, edited);
        change.put(user);
        if (role != Membership.Role.OWNER || status != Membership.Status.ACTIVE) {
            Members.requireAnotherOwner(organizations, before);
        }
        Membership after = status == Membership.Status.CANCELLED
                ? new Member(user, edited.membership()).leaving()
                : edited.membership();
        if (moves) {
            return committed(user, after.become(role, status, giver, Event.Reason.STAFF, change));
        }
        change.put(after);
        return committed(user, after);
    }

    private Member committed(User user, Membership membership) {
        store.commit(change);
        return new Member(user, membership.written());
    }

    /** Naming the role of another's offer takes it over, so that it outlasts them. */
    private boolean takesOver(Membership before, @Nullable String giver) {
        return edit.role() != null
                && (before.mayLapse() || (before.isHeld() && before.offeredBy() != null))
                && !Objects.equals(giver, before.offeredBy());
    }

    private void requireOfferToStandIfLifted(Membership before, @Nullable String giver) {
        boolean lifts = before.status() == Membership.Status.SUSPENDED && edit.status() == Membership.Status.ACTIVE;
        if (lifts && !caller.giver().equals(giver) && !new OfferCheck(store, change).standsOnceLifted(before)) {
            throw Failure.of(
                    Problem.INVALID_TRANSITION, "the offer of that role has lapsed, so the role must be named");
        }
    }

    /** Whoever named the role last, while the person has not accepted it. A suspension neither ends an offer nor renews it. */
    private @Nullable String giverAfter(Member member, Membership.Status status) {
        Membership before = member.membership();
        if (before.isHeld() && before.offeredBy() == null && !member.user().isWaiting()) {
            return null;
        }
        if (edit.role() != null) {
            return before.giverAfterOffer(edit.role(), caller.giver(), change.now());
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
    private User noteEdit(Member before, Member after) {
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
                .ifPresent(contact -> claim(contact, before.user().id()));
        return user;
    }

    /** The desk must find them under the new name or phone before the worker has listed it. */
    private void claim(Contact contact, String userId) {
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
}
