package usersauth.membership;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.Account.Scope;
import usersauth.account.AccountStore;
import usersauth.account.AddressBook;
import usersauth.account.Change;
import usersauth.account.Email;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.outbox.Event;
import usersauth.support.Conflict;

/** Creates and revokes invitations. The membership decides who gets in; Clerk's email is only how a person hears. */
public final class Invitations {

    public enum Outcome {
        INVITED,
        /** Clerk sends no invitation to its own users; the membership becomes active on their next visit. */
        HAS_ACCOUNT,
        ALREADY_INVITED,
        /** Active or suspended, and left so. */
        ALREADY_MEMBER
    }

    public record Result(
            Outcome outcome, String userId, @Nullable Instant emailAt) {}

    private record Terms(
            Duration validFor, boolean inBatch, @Nullable Instant askedAt, boolean personal) {}

    private final AccountStore store;
    private final AddressBook addresses;
    private final InvitationQueue queue;
    private final InstantSource clock;

    public Invitations(
            AccountStore store, OrganizationStore organizations, AddressBook addresses, InstantSource clock) {
        this.store = store;
        this.addresses = addresses;
        this.queue = new InvitationQueue(store, organizations, clock);
        this.clock = clock;
    }

    /** Without asking Clerk whose an address is. */
    public Invitations(AccountStore store, OrganizationStore organizations, InstantSource clock) {
        this(store, organizations, AddressBook.unconfirmed(store, clock), clock);
    }

    /**
     * An address that we do not know becomes an unlinked user, as an imported one is.
     *
     * @param role null keeps that of a pending membership, and is otherwise a member's
     */
    public Result invite(Email email, String organizationId, Membership.@Nullable Role role, Duration validFor) {
        return Conflict.retry(conflicts -> {
            Change change = new Change(clock.instant());
            store.admitTo(organizationId, change);
            Account account = Enrolment.orCreated(addresses.confirm(addresses.stored(email)), change);
            Membership.Role usual = pending(account, organizationId)
                    .filter(offered -> role == null && !OfferCheck.hasLapsed(offered, store))
                    .map(Membership::role)
                    .orElse(Membership.Role.MEMBER);
            Membership membership = account.membershipOf(organizationId)
                    .orElseGet(() -> Membership.pending(
                            account.user().id(), organizationId, requireNonNullElse(role, usual), change.now()));
            Offer.Kind kind = membership.status() == Membership.Status.PENDING_INVITATION
                    ? membership.offer().kind()
                    : Offer.Kind.VOUCHED;
            return invite(
                    account.user(),
                    membership.with(new Offer(email, kind)),
                    requireNonNullElse(role, usual),
                    role == null ? membership.offeredBy() : Membership.BY_OPERATOR,
                    validFor,
                    false,
                    change);
        });
    }

    /** Invites a user as one of a batch, in the role that they have; empty if they need no invitation, or have no address. */
    public Optional<Result> inviteImported(String userId, String organizationId, Duration validFor) {
        return Conflict.retry(conflicts -> {
            store.requireOpen(organizationId);
            Account account = store.get(userId, Scope.SUMMARY);
            return pending(account, organizationId)
                    .filter(membership -> !account.user().login().isEmpty())
                    .filter(membership -> !account.user().login().isLinked() || !membership.isOffered(clock.instant()))
                    .map(membership -> invite(
                            account.user(),
                            membership,
                            membership.role(),
                            membership.offeredBy(),
                            validFor,
                            true,
                            new Change(clock.instant())));
        });
    }

    /** Returns false if nothing was pending. */
    public boolean revoke(Email email, String organizationId) {
        return Conflict.retry(conflicts -> {
            Optional<Account> account =
                    Optional.ofNullable(addresses.stored(email).account());
            Optional<Membership> membership = account.flatMap(found -> pending(found, organizationId));
            if (membership.isEmpty()) {
                return false;
            }
            User user = account.orElseThrow().user();
            Change change = new Change(clock.instant()).put(user);
            membership.get().withdraw(change, Event.Reason.STAFF);
            store.commit(change);
            return true;
        });
    }

    /** Adds a new invitation to the change, and its email if one is needed. Returns when that will go. */
    public @Nullable Instant renew(
            User user, Membership membership, Membership.Role role, Duration validFor, boolean inBatch, Change change) {
        return renew(
                user,
                membership,
                role,
                role == membership.role() ? membership.offeredBy() : null,
                validFor,
                inBatch,
                change);
    }

    /** The same, with whoever offers the role. */
    public @Nullable Instant renew(
            User user,
            Membership membership,
            Membership.Role role,
            @Nullable String giver,
            Duration validFor,
            boolean inBatch,
            Change change) {
        Membership.Invitation invitation =
                requireNonNull(issue(user, membership, role, giver, new Terms(validFor, inBatch, null, false), change)
                        .invitation());
        return invitation.delivery() == null ? null : invitation.invitedAt();
    }

    /**
     * The same by staff. Returns the membership as it is written.
     *
     * @param personal whether it is for this very person, and not for whoever has the address
     */
    public Membership renewByStaff(
            User user,
            Membership membership,
            Membership.Role role,
            String giver,
            Duration validFor,
            boolean personal,
            Change change) {
        return issue(user, membership, role, giver, new Terms(validFor, false, change.now(), personal), change);
    }

    private Membership issue(
            User user,
            Membership membership,
            Membership.Role role,
            @Nullable String giver,
            Terms terms,
            Change change) {
        boolean inBatch = terms.inBatch();
        Instant emailAt = null;
        if (user.isWaiting() && user.login().email() != null) {
            emailAt = inBatch
                    ? queue.bookInBatch(user.id(), membership.organizationId(), change)
                    : queue.bookSingle(user.id(), membership.organizationId(), change);
        }
        Delivery delivery = emailAt == null ? null : inBatch ? Delivery.QUEUED : Delivery.WAITING;
        // It counts from the email, which in a large batch may be days away.
        Instant from = requireNonNullElse(emailAt, change.now());
        Membership invited = Transition.next(membership, role, Membership.Status.PENDING_INVITATION, giver, false)
                .with(new Membership.Invitation(
                        from, from.plus(terms.validFor()), delivery, terms.askedAt(), terms.personal()));
        change.put(user).put(invited).audit(membership.entry(AuditEntry.Action.MEMBER_INVITED, invited));
        if (membership.revision() == Stored.NEW) {
            change.emit(Transition.added(invited));
        }
        if (!user.isWaiting()) {
            change.emit(new Event.MembershipInvited(
                    user.id(),
                    invited.id(),
                    invited.organizationId(),
                    invited.written().eventRevision()));
        }
        return invited;
    }

    /** The invitation that stands, unless its email failed, or waits in a batch and is now asked for by itself. */
    public static Membership.@Nullable Invitation standing(Membership membership, boolean inBatch, Instant now) {
        Membership.Invitation invitation = membership.isOffered(now) ? membership.invitation() : null;
        return invitation == null
                        || invitation.is(Delivery.State.NOT_SENT)
                        || (!inBatch && Delivery.QUEUED.equals(invitation.delivery()))
                ? null
                : invitation;
    }

    private Result invite(
            User user,
            Membership membership,
            Membership.Role role,
            @Nullable String giver,
            Duration validFor,
            boolean inBatch,
            Change change) {
        if (membership.isHeld()) {
            return new Result(Outcome.ALREADY_MEMBER, user.id(), null);
        }
        if (standing(membership, inBatch, change.now()) != null) {
            if (role != membership.role() || !membership.givenBy(giver).equals(membership)) {
                membership.become(role, membership.status(), giver, Event.Reason.STAFF, change.put(user));
                store.commit(change);
            }
            return new Result(Outcome.ALREADY_INVITED, user.id(), null);
        }
        Instant emailAt = renew(user, membership, role, giver, validFor, inBatch, change);
        store.commit(change);
        return new Result(emailAt == null ? Outcome.HAS_ACCOUNT : Outcome.INVITED, user.id(), emailAt);
    }

    private static Optional<Membership> pending(Account account, String organizationId) {
        return account.membershipOf(organizationId)
                .filter(membership ->
                        account.user().isLive() && membership.status() == Membership.Status.PENDING_INVITATION);
    }
}
