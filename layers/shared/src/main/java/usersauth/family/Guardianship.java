package usersauth.family;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Family;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.outbox.Event;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** The start and the end of one guardianship. Each writes the guardian, and returns the child for the caller to write. An audit entry names one user, so each of the two gets one. */
final class Guardianship {
    private static final int MAX_CHILDREN = 12;
    private static final int MAX_GUARDIANS = 4;

    private Guardianship() {}

    static User begin(User child, User guardian, @Nullable String addedBy, Change change) {
        Children.requireAdult(guardian, change.now());
        if (guardian.family().childIds().size() >= MAX_CHILDREN) {
            throw Failure.of(Problem.TOO_MANY_CHILDREN);
        } else if (child.family().guardians().size() >= MAX_GUARDIANS) {
            throw Failure.of(Problem.TOO_MANY_GUARDIANS);
        }
        change.put(guardian.with(guardian.family().withChild(child.id(), true)))
                .emit(new Event.GuardianAdded(child.id(), guardian.id()))
                .audit(AuditEntry.of(AuditEntry.Action.GUARDIAN_ADDED, child.id()))
                .audit(AuditEntry.of(AuditEntry.Action.GUARDIAN_ADDED, guardian.id()));
        return child.with(
                child.family().withGuardian(guardian.id(), new Family.Guardian(change.now(), addedBy, Map.of())));
    }

    static User end(User child, User guardian, Change change) {
        change.put(guardian.with(guardian.family().withChild(child.id(), false)))
                .emit(new Event.GuardianRemoved(child.id(), guardian.id()))
                .audit(AuditEntry.of(AuditEntry.Action.GUARDIAN_REMOVED, child.id()))
                .audit(AuditEntry.of(AuditEntry.Action.GUARDIAN_REMOVED, guardian.id()));
        return child.with(child.family().withGuardian(guardian.id(), null));
    }

    static User endAll(User child, AccountStore store, Change change) {
        User left = child;
        for (String guardianId : child.family().guardians().keySet()) {
            left = end(left, store.get(guardianId, Account.Scope.SUMMARY).user(), change);
        }
        return left;
    }
}
