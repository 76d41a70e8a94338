package usersauth.tools.importing;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import usersauth.account.Account;
import usersauth.account.Change;
import usersauth.account.Erasure;
import usersauth.dynamo.DynamoStore;
import usersauth.lambda.Wiring;
import usersauth.membership.ImportedRow;
import usersauth.membership.MemberIndex;
import usersauth.support.Conflict;
import usersauth.tools.operator.Records;
import usersauth.tools.support.Workers;

/** Takes an import back, row by row. A row leaves the import's list in the transaction that undoes it, so it resumes. */
public final class Undo {
    private static final int PAGE = 500;
    private static final int ROWS_BETWEEN_REPORTS = 5000;

    private final Map<RowUndo.Effect, Integer> counts = new EnumMap<>(RowUndo.Effect.class);
    private final Wiring wiring;
    private final DynamoStore store;
    private final boolean dryRun;
    private int rows;

    public Undo(Wiring wiring, boolean dryRun) {
        this.wiring = wiring;
        this.store = wiring.store();
        this.dryRun = dryRun;
    }

    /** Lists what it leaves on standard output, and returns the summary. */
    public String run(ImportId id) {
        try (Workers workers = new Workers("undo")) {
            List<ImportedRow> page = store.importedRows(id.value(), 0, PAGE);
            if (page.isEmpty()) {
                System.err.println("Nothing to undo: that import is undone, changed nothing, or ran on another stack.");
            }
            while (!page.isEmpty()) {
                page.forEach(row -> workers.start(row.line(), () -> Conflict.retry(conflicts -> undo(row, conflicts))));
                page = store.importedRows(id.value(), page.get(page.size() - 1).line() + 1, PAGE);
            }
        }
        return summary();
    }

    private boolean undo(ImportedRow row, int conflicts) {
        // Another run of this command may have got there first.
        if (conflicts > 0 && !store.importedRows(row.importId(), row.line(), 1).contains(row)) {
            return false;
        }
        Account record = store.get(row.userId(), Account.Scope.EVERYTHING);
        if (record.user().lifetime().mergedInto() != null && !dryRun) {
            wiring.merge().moveBelongings(row.userId());
        }
        Account account = store.survivor(record, Account.Scope.EVERYTHING);
        Change change = new Change(wiring.clock().instant()).remove(row);
        RowUndo plan = new RowUndo(row, account, store, change);
        if (!dryRun) {
            // The worker would bring the lists in step, but the names should be gone when the undo ends.
            MemberIndex index = wiring.staff().index();
            if (plan.effects().contains(RowUndo.Effect.ERASED)) {
                Records.revokeEmails(account, wiring);
                index.unlist(account.user().id(), change);
                store.commit(change);
            } else {
                if (keepsValues(store.get(row.userId(), Account.Scope.SUMMARY))) {
                    wiring.erasure().erase(row.userId());
                }
                store.commit(change);
                Stream.of(row.userId(), account.user().id()).distinct().forEach(index::refresh);
            }
        }
        report(row, account.user().id(), plan.effects(), plan.left());
        return true;
    }

    /** A merge leaves under the old id what it could not give to the heir. */
    private static boolean keepsValues(Account record) {
        return record.user().lifetime().mergedInto() != null
                && !record.user().isChild()
                && (Erasure.isPersonal(record.user()) || record.items().stream().anyMatch(Erasure::isPersonal));
    }

    private synchronized void report(ImportedRow row, String userId, Set<RowUndo.Effect> effects, List<String> left) {
        effects.forEach(effect -> counts.merge(effect, 1, Integer::sum));
        if (!left.isEmpty()) {
            System.out.println("Left: line " + row.line() + ", user " + userId + ": " + String.join("; ", left) + ".");
        }
        if (++rows % ROWS_BETWEEN_REPORTS == 0) {
            System.err.println(rows + " rows so far");
        }
    }

    private synchronized String summary() {
        return counts.getOrDefault(RowUndo.Effect.ERASED, 0) + " erased, "
                + counts.getOrDefault(RowUndo.Effect.WITHDRAWN, 0) + " memberships withdrawn, "
                + counts.getOrDefault(RowUndo.Effect.CLEARED, 0) + " profiles restored, "
                + counts.getOrDefault(RowUndo.Effect.LEFT, 0) + " left in part";
    }
}
