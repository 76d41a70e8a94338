package usersauth.tools.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import usersauth.dynamo.Table;
import usersauth.lambda.Wiring;
import usersauth.support.Json;
import usersauth.tools.restore.Restore;
import usersauth.tools.restore.Verdict;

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

    private long restored;
    private long left;
    private long doubtful;

    @Override
    public void run() {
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
                + doubtful + " need a look. Go on with Damaged data in docs/runbook.md.");
    }

    private void print(Verdict verdict) {
        restored += verdict.reason() == null ? 1 : 0;
        left += verdict.reason() == null ? 0 : 1;
        doubtful += verdict.needsAttention() ? 1 : 0;
        System.out.println(Json.write(verdict.line()));
    }
}
