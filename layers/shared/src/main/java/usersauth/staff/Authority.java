package usersauth.staff;

import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Caller;
import usersauth.account.Change;
import usersauth.membership.Membership;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.Problem;

/**
 * What a caller may do in one gym, by their role as the table has it now.
 *
 * @param membership what the role rests on; null for an operator, who may do what an owner may
 */
public record Authority(
        String organizationId,
        Membership.Role role,
        @Nullable Membership membership) {

    /** Refuses a stranger just as it would if the gym did not exist. */
    public static Authority of(Account caller, String organizationId) {
        Membership own = caller.membershipOf(organizationId)
                .filter(found -> found.status() == Membership.Status.ACTIVE)
                .orElseThrow(() -> Failure.of(Problem.ORGANIZATION_NOT_FOUND));
        require(own.role() != Membership.Role.MEMBER);
        return new Authority(organizationId, own.role(), own);
    }

    public static Authority ofOperator(String organizationId) {
        return new Authority(organizationId, Membership.Role.OWNER, null);
    }

    /** Owners and admins; a coach sees only names, phones and emergency contacts, and changes nothing. */
    public boolean manages() {
        return role == Membership.Role.OWNER || role == Membership.Role.ADMIN;
    }

    public Authority managing() {
        require(manages());
        return this;
    }

    public Authority owning() {
        require(role == Membership.Role.OWNER);
        return this;
    }

    /** For the role that a member has, and for the one that they are to get. */
    public void requireOver(Membership.Role other) {
        require(role.mayGrant(other));
    }

    /** In whose name the caller offers a role. */
    String giver() {
        return membership == null ? Membership.BY_OPERATOR : membership.userId();
    }

    /** For each attempt at a change. A conflict may have been the caller's own demotion, or the gym's closing. */
    public Authority current(AccountStore store, int conflicts) {
        // The staff's routes have asked already.
        if (membership == null || conflicts > 0) {
            store.requireOpen(organizationId);
        }
        return membership == null || conflicts == 0
                ? this
                : of(Caller.accountOf(store, membership.userId(), Account.Scope.SUMMARY), organizationId);
    }

    /** Lets a change to that user's membership fail if the caller's own has changed since it was read. */
    public Change guard(Change change, Membership target) {
        if (membership == null) {
            return change;
        }
        if (!membership.userId().equals(target.userId())) {
            return change.restOn(membership);
        }
        if (membership.revision() != target.revision()) {
            throw new Conflict();
        }
        return change;
    }

    private static void require(boolean allowed) {
        if (!allowed) {
            throw Failure.of(Problem.FORBIDDEN);
        }
    }
}
