package usersauth.staff;

import java.time.Duration;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Identity;
import usersauth.account.MovedPlace;
import usersauth.audit.AuditEntry;
import usersauth.internal.Step;
import usersauth.membership.ContactBook;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.OrganizationStore;
import usersauth.membership.Owners;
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
            return cancelledAlready(account, edit, caller)
                    .orElseGet(() -> new MemberUpdate(
                                    store,
                                    organizations,
                                    contacts,
                                    invitations,
                                    caller,
                                    account,
                                    edit,
                                    new Change(clock.instant()))
                            .commit(memberIn(account, caller), expected));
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
