package usersauth.tools.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import usersauth.account.User;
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
            if (!dryRun.on) {
                Migration.runIfDue(wiring, survey);
            }
            dryRun.print(
                    Json.object("format", User.CURRENT_FORMAT, "due", survey.isDue(), "users", survey.userCount()),
                    "The table is in format " + User.CURRENT_FORMAT + ".");
        }
    }
}
