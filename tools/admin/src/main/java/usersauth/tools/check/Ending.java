package usersauth.tools.check;

import usersauth.account.Account;
import usersauth.account.Holding;
import usersauth.account.Lifetime;
import usersauth.outbox.Task;

/** What is left to do for a user who is deleted or merged. A task must be booked for it, or it will never happen. */
enum Ending {
    NOTHING,
    HOLDINGS,
    ERASURE,
    MOVE;

    static Ending of(Account account) {
        Lifetime lifetime = account.user().lifetime();
        boolean holds = account.all(Holding.class).stream().anyMatch(Holding::isOpen);
        boolean hasFamily = !FamilyRules.relativesOf(account.user()).isEmpty();
        if (lifetime.deletedAt() != null) {
            return holds || hasFamily ? HOLDINGS : lifetime.erasedAt() == null ? ERASURE : NOTHING;
        }
        return lifetime.mergedInto() != null && holds ? MOVE : NOTHING;
    }

    boolean isForgotten(String userId, Owed owed) {
        return this != NOTHING && !owed.has(userId, task()) && !(this == ERASURE && owed.has(userId, Task.Kind.ERASE));
    }

    Task.Kind task() {
        return this == MOVE ? Task.Kind.FINISH_MERGE : Task.Kind.FINISH_DELETION;
    }

    Breach.Kind breach() {
        return this == MOVE ? Breach.Kind.MERGE_UNFINISHED : Breach.Kind.DELETION_UNFINISHED;
    }
}
