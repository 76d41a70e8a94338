package usersauth.tools.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import usersauth.account.Account;
import usersauth.lambda.Wiring;
import usersauth.support.Json;
import usersauth.tools.operator.Records;

@Command(name = "guardian", description = "Settle who a child's guardians are.")
final class GuardianCommand {

    static final class Pair {
        @Option(
                names = {"--id", "--child"},
                paramLabel = "ID",
                required = true,
                description = "The child.")
        String child = "";

        @Option(
                names = "--guardian",
                paramLabel = "ID",
                required = true,
                description = "The guardian, by our id or Clerk's.")
        String guardian = "";
    }

    @Command(name = "add", description = "Make an adult who has signed up a guardian.")
    void add(@Mixin Target target, @Mixin Pair pair, @Mixin DryRunOption dryRun) {
        set(target, pair, true, dryRun);
    }

    @Command(name = "remove", description = "End a guardianship. A child under 18 must keep one.")
    void remove(@Mixin Target target, @Mixin Pair pair, @Mixin DryRunOption dryRun) {
        set(target, pair, false, dryRun);
    }

    private static void set(Target target, Pair pair, boolean guardian, DryRunOption dryRun) {
        try (Wiring wiring = target.wiring()) {
            String childId = Records.live(wiring.store(), pair.child, Account.Scope.SUMMARY)
                    .user()
                    .id();
            String guardianId = Records.find(wiring.store(), pair.guardian, Account.Scope.SUMMARY)
                    .user()
                    .id();
            boolean changed = wiring.family().guardians().set(childId, guardianId, guardian, dryRun.on);
            dryRun.print(Json.object("userId", childId, "guardianId", guardianId, "changed", changed), "Saved.");
        }
    }
}
