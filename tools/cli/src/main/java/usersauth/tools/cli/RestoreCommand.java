package usersauth.tools.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import usersauth.dynamo.Table;
import usersauth.lambda.Wiring;
import usersauth.support.Json;
import usersauth.tools.restore.Replacement;
import usersauth.tools.restore.Restore;
import usersauth.tools.restore.Verdict;
import usersauth.tools.support.Stop;

@Command(name = "restore", description = "Put damaged items back, from a copy of the table that a backup gave.")
final class RestoreCommand implements Runnable {
    @Mixin
    Target target;

    @Option(names = "--from", required = true, paramLabel = "TABLE", description = "The copy. It is only read.")
    String from;

    @Option(names = "--id", paramLabel = "ID", description = "Only this user's items.")
    @Nullable
    String id;

    @Option(names = "--dry-run", description = "Say what would happen, and write nothing.")
    boolean dryRun;

    @Option(
            names = "--replace",
            description =
                    "Make the whole table equal to the copy, to go back to an earlier release. Stop the functions first.")
    boolean replace;

    @Option(names = "--yes", description = "Confirms --replace, which loses all that was written since the copy.")
    boolean confirmed;

    private long restored;
    private long left;
    private long doubtful;

    @Override
    public void run() {
        if (replace) {
            replaceTable();
            return;
        }
        try (Wiring wiring = target.wiring()) {
            new Restore(
                            wiring.table(),
                            new Table(wiring.aws(), from),
                            wiring.clock(),
                            dryRun,
                            this::print,
                            System.err::println)
                    .run(id);
        }
        System.err.println((dryRun ? "Would restore: " : "Restored: ") + restored + ". Left: " + left + ", of which "
                + doubtful + " need a look. Go on with Damaged data in docs/operators/runbook.md.");
    }

    private void replaceTable() {
        if (id != null || !(confirmed || dryRun)) {
            throw new Stop(
                    "--replace takes no --id, and loses all that was written since the copy; look with --dry-run, then add --yes");
        }
        try (Wiring wiring = target.wiring()) {
            Replacement replacement = new Replacement(wiring.table(), new Table(wiring.aws(), from));
            replacement
                    .deletedSince()
                    .forEach(userId ->
                            System.out.println(Json.write(Json.object("userId", userId, "outcome", "erase_again"))));
            if (!dryRun) {
                replacement.run();
            }
        }
        System.err.println((dryRun ? "Nothing was written." : "The table equals the copy.")
                + " Keep the ids: a second run cannot print them.");
    }

    private void print(Verdict verdict) {
        restored += verdict.reason() == null ? 1 : 0;
        left += verdict.reason() == null ? 0 : 1;
        doubtful += verdict.needsAttention() ? 1 : 0;
        System.out.println(Json.write(verdict.line()));
    }
}
