package usersauth.tools.cli;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import usersauth.lambda.Wiring;
import usersauth.support.Json;
import usersauth.tools.operator.Reconciliation;

@Command(name = "reconcile", description = "Find what missed webhooks left out of step with Clerk.")
final class ReconcileCommand implements Runnable {
    @Mixin
    Target target;

    @Option(names = "--apply", description = "Mend it too.")
    boolean apply;

    @Option(
            names = "--max-deletions",
            paramLabel = "N",
            description = "Refuse if more look deleted (default: a tenth of the linked users, from 5 to 200).")
    @Nullable
    Integer maxDeletions;

    @Override
    public void run() {
        try (Wiring wiring = target.wiring()) {
            Reconciliation reconciliation = new Reconciliation(wiring);
            List<Reconciliation.Finding> findings = reconciliation.find(maxDeletions);
            for (Reconciliation.Finding finding : findings) {
                Map<String, Object> line = Json.object("finding", finding.kind(), "clerkId", finding.clerkId());
                if (apply) {
                    line.put("outcome", reconciliation.mend(finding));
                }
                System.out.println(Json.write(line));
            }
            System.err.println(
                    findings.isEmpty()
                            ? "In step with Clerk."
                            : "Out of step: " + findings.size()
                                    + (apply ? "; each outcome is above." : "; --apply mends them."));
            if (findings.stream().anyMatch(finding -> finding.kind() == Reconciliation.Kind.DAMAGED)) {
                System.err.println(
                        "But not a damaged user: run ./users-auth check, and follow Damaged data in docs/operators/runbook.md.");
            }
        }
    }
}
