package usersauth.tools.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import usersauth.account.Account;
import usersauth.account.Email;
import usersauth.lambda.Wiring;
import usersauth.membership.Membership;
import usersauth.support.Json;
import usersauth.tools.operator.RecordEdit;
import usersauth.tools.operator.RecordErasure;
import usersauth.tools.operator.RecordMerge;
import usersauth.tools.operator.Records;
import usersauth.tools.support.Stop;

@Command(
        name = "user",
        description = "Merge, edit, erase or export one person's record, or settle a child's guardians.",
        subcommands = GuardianCommand.class)
final class UserCommand {

    @Command(name = "merge", description = "Join a record that never signed up to the user who is the same person.")
    void merge(
            @Mixin Target target,
            @Option(names = "--from", paramLabel = "ID", required = true, description = "The record that goes.")
                    String from,
            @Option(names = "--into", paramLabel = "ID", required = true, description = "The user who stays.")
                    String into,
            @Mixin DryRunOption dryRun) {
        try (Wiring wiring = target.wiring()) {
            dryRun.print(new RecordMerge(wiring).run(from, into, dryRun.on), "Merged.");
        }
    }

    @Command(name = "edit", description = "Change a profile by the API's rules. An empty value clears a field.")
    void edit(
            @Mixin Target target,
            @Mixin UserOption user,
            @Option(names = "--email", paramLabel = "ADDRESS", description = "Only for someone who has not signed up.")
                    @Nullable
                    String email,
            @Mixin ProfileOptions profile,
            @Mixin DryRunOption dryRun) {
        if (email == null && profile.body.isEmpty()) {
            throw new Stop("give at least one field to change; --help lists them");
        }
        Email address = email == null
                ? null
                : Email.typed(email).orElseThrow(() -> new Stop("--email is not an email address"));
        try (Wiring wiring = target.wiring()) {
            dryRun.print(new RecordEdit(wiring).run(user.id, address, new Json(profile.body), dryRun.on), "Saved.");
        }
    }

    @Command(name = "erase", description = "Delete a person, here and at Clerk, and erase their values at once.")
    void erase(
            @Mixin Target target,
            @Mixin UserOption user,
            @Option(names = "--yes", description = "Confirms it: nothing brings the person back.") boolean confirmed,
            @Mixin DryRunOption dryRun) {
        if (!confirmed && !dryRun.on) {
            throw new Stop("an erasure cannot be undone; look with --dry-run, then add --yes");
        }
        try (Wiring wiring = target.wiring()) {
            Account account = Records.find(wiring.store(), user.id, Account.Scope.HOLDINGS);
            String heirId = account.user().lifetime().mergedInto();
            List<String> deletedToo = wiring.family().guardians().whoGoesWith(account.user());
            if (!dryRun.on) {
                new RecordErasure(wiring).erase(account);
            }
            dryRun.print(
                    Json.object(
                            "userId",
                            account.user().id(),
                            "clerkId",
                            account.user().login().clerkId(),
                            "mergedInto",
                            heirId,
                            "childrenDeleted",
                            deletedToo,
                            "memberships",
                            account.all(Membership.class).stream()
                                    .map(Membership::organizationId)
                                    .toList()),
                    heirId == null
                            ? "Erased."
                            : "Erased what the merge left behind. The person is now " + heirId + ", who is untouched.");
        }
    }

    @Command(name = "export", description = "Print all that is held on a person, as they could download it themselves.")
    void export(@Mixin Target target, @ArgGroup(multiplicity = "1") WhoOption who) {
        try (Wiring wiring = target.wiring()) {
            Account account = Records.find(wiring.store(), who.userId(wiring.store()), Account.Scope.EVERYTHING);
            System.out.println(Json.pretty(wiring.staff().exports().of(account)));
        }
    }
}
