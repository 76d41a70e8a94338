package usersauth.tools.cli;

import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import usersauth.account.TableFormat;
import usersauth.lambda.Wiring;
import usersauth.support.Json;
import usersauth.tools.migration.Migration;
import usersauth.tools.migration.Survey;

@Command(name = "migrate", description = "Bring stored data to this release's format. Safe to interrupt and to repeat.")
final class MigrateCommand implements Runnable {
    @Mixin
    Target target;

    @Mixin
    DryRunOption dryRun;

    @Override
    public void run() {
        try (Wiring wiring = target.wiring()) {
            Survey survey = new Survey(wiring.table());
            if (dryRun.on) {
                Migration.preview(wiring, survey);
            } else {
                Migration.runIfDue(wiring, survey);
            }
            List<Map<String, Object>> unsettled = survey.unsettledOffers().stream()
                    .map(offer -> Json.object(
                            "organizationId", offer.organizationId(), "userId", offer.userId(), "role", offer.role()))
                    .toList();
            if (!unsettled.isEmpty()) {
                System.err.println(
                        "The audit trail does not say who offered the roles in unsettledOffers, so they stand."
                                + " Confirm each with `invite create --role`, or cancel it with `member set --status cancelled`.");
            }
            dryRun.print(
                    Json.object(
                            "format",
                            TableFormat.CURRENT,
                            "due",
                            survey.isDue(),
                            "users",
                            survey.userCount(),
                            "unsettledOffers",
                            unsettled),
                    "The table is in format " + TableFormat.CURRENT + ".");
        }
    }
}
