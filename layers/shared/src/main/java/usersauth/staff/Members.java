package usersauth.staff;

import static java.util.Objects.requireNonNullElse;

import java.time.InstantSource;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Identity;
import usersauth.audit.AuditEntry;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.OrganizationStore;
import usersauth.membership.Owners;
import usersauth.outbox.Event;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** Reads and changes one member, for staff and for operators. */
public final class Members {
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
        Member member = find(caller, userId);
        store.record(
                AuditEntry.of(AuditEntry.Action.PROFILE_READ, userId).in(caller.organizationId()), clock.instant());
        return member;
    }

    /**
     * Returns the member as the edit left them. An edit that changes nothing writes nothing.
     *
     * @param expected whether the member is still as the caller last saw them
     */
    public Member change(Authority asRead, String userId, MemberEdit edit, Predicate<Member> expected) {
        return Conflict.retry(conflicts -> {
            Authority caller = asRead.current(store, conflicts).managing();
            Member member = find(caller, userId);
            Membership before = member.membership();
            Membership.Role role = requireNonNullElse(edit.role(), before.role());
            caller.requireOver(before.role());
            caller.requireOver(role);
            if (!expected.test(member)) {
                throw Failure.of(Problem.PRECONDITION_FAILED);
            }
            Membership.Status status = edit.statusFor(member);
            String giver = before.giverAfterOffer(role, caller.giver(), clock.instant());
            // Naming the role of another's offer takes it over, so that it outlasts them.
            boolean takesOver = edit.role() != null && before.mayLapse() && !giver.equals(before.offeredBy());
            if (role == before.role() && status == before.status() && !takesOver) {
                return member;
            }
            Change change = caller.guard(new Change(clock.instant()), before).put(member.user());
            if (role != Membership.Role.OWNER || status != Membership.Status.ACTIVE) {
                requireAnotherOwner(organizations, before);
            }
            Membership after = before.become(role, status, giver, Event.Reason.STAFF, change);
            store.commit(change);
            return new Member(member.user(), after.written());
        });
    }

    /** This gives the answer; what holds against a race is the same condition on the roster's write. */
    static void requireAnotherOwner(OrganizationStore organizations, Membership leaving) {
        if (leaving.isActiveOwner()
                && organizations.ownersOf(leaving.organizationId()).map(Owners::userIds).orElse(Set.of()).stream()
                        .allMatch(leaving.userId()::equals)) {
            throw Failure.of(Problem.LAST_OWNER);
        }
    }

    private Member find(Authority caller, String userId) {
        return Optional.of(userId)
                .filter(Identity::isClerkId)
                .flatMap(id -> store.find(id, Account.Scope.SUMMARY))
                .flatMap(account -> Member.of(account, caller.organizationId()))
                .orElseThrow(() -> Failure.of(Problem.USER_NOT_FOUND));
    }
}
