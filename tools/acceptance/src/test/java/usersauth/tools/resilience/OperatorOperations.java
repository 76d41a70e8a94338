package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.tools.resilience.Operation.EMAIL;
import static usersauth.tools.resilience.Operation.HOLDINGS;
import static usersauth.tools.resilience.Operation.INVITED;
import static usersauth.tools.resilience.Operation.signUp;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import usersauth.account.Email;
import usersauth.dynamo.Key;
import usersauth.membership.Listing;
import usersauth.membership.Membership;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.tools.cli.Main;
import usersauth.tools.harness.Damage;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.importing.ImportId;
import usersauth.tools.support.TextFiles;

/** What an operator does from the command line. */
final class OperatorOperations {

    private OperatorOperations() {}

    static List<Operation> all() {
        return List.of(
                new Operation("load", stack -> {
                    Path file = stack.stack().info().state().resolve("users.jsonl");
                    TextFiles.write(
                            file,
                            Trees.quoted(
                                    "{'user':{'id':'old-id','clerk_id':'user_old','email':'old@example.com','national_id':'123456782',"
                                            + Operation.HOLDINGS.replace('\n', ' ') + "}}"));
                    return command(stack, "load", file.toString());
                }),
                new Operation("invite", OperatorOperations::invitation),
                new Operation("revoke", stack -> {
                    assertThat(invitation(stack).getAsBoolean()).isTrue();
                    return () -> stack.wiring().invitations().revoke(new Email(EMAIL), "org_1");
                }),
                new Operation("a batch of invitations", stack -> {
                    String id = stack.table.imported(EMAIL, INVITED);
                    return () -> stack.wiring()
                            .invitations()
                            .inviteImported(id, "org_1", Duration.ofDays(30))
                            .isPresent();
                }),
                new Operation(
                        "user merge",
                        stack -> command(
                                stack,
                                "user",
                                "merge",
                                "--from",
                                stack.table.imported("old@example.com", HOLDINGS),
                                "--into",
                                signUp(stack).id())),
                new Operation(
                        "user edit",
                        stack -> command(
                                stack,
                                "user",
                                "edit",
                                "--id",
                                stack.table.imported("old@example.com", INVITED),
                                "--email",
                                EMAIL,
                                "--first-name",
                                "Dana")),
                new Operation(
                        "user erase",
                        stack -> command(
                                stack,
                                "user",
                                "erase",
                                "--yes",
                                "--id",
                                signUp(stack)
                                        .changed("{'add_email':'old@example.com'}")
                                        .with(HOLDINGS)
                                        .id())),
                new Operation(
                        "org put invites",
                        stack -> command(stack, "org", "put", "--org", "org_1", "--name", "North", "--owner", EMAIL)),
                new Operation(
                        "org put enrols",
                        stack -> command(
                                stack,
                                "org",
                                "put",
                                "--org",
                                "org_1",
                                "--owner",
                                signUp(stack).email())),
                new Operation("check --repair", stack -> {
                    signUp(stack).with(HOLDINGS);
                    stack.stack().worker().settle();
                    Damage damage = new Damage(stack);
                    List.of("email_claim", "counted_member", "owners").forEach(damage::deleteAll);
                    return command(stack, "check", "--repair");
                }),
                new Operation("restore", stack -> {
                    String id = signUp(stack).with(HOLDINGS).id();
                    stack.stack().worker().settle();
                    Damage damage = new Damage(stack);
                    String copy = damage.copy();
                    damage.delete(Key.user(id, Key.PROFILE));
                    damage.delete(Key.user(id, Key.MEMBERSHIP + "org_1"));
                    return command(stack, "restore", "--from", copy);
                }),
                new Operation("undo erases", stack -> undo(stack, () -> {})),
                new Operation("undo withdraws", stack -> undo(stack, () -> signUp(stack))),
                new Operation("migrate", OperatorOperations::migrate));
    }

    private static BooleanSupplier migrate(TestStack stack) {
        stack.table.imported("old@example.com", "'format':1," + INVITED);
        signUp(stack).with("'format':1").changeInClerk("{'add_email':'old@example.com'}");
        return command(stack, "migrate");
    }

    /** The operator's own calls go around the wiretap; it is the worker's that fail. */
    private static BooleanSupplier invitation(TestStack stack) {
        return () -> stack.wiring()
                        .invitations()
                        .invite(new Email(EMAIL), "org_1", Membership.Role.COACH, Duration.ofDays(30))
                        .emailAt()
                != null;
    }

    private static BooleanSupplier undo(TestStack stack, Runnable meanwhile) {
        String id = ImportId.of("imp_sweep").value();
        Profile profile = Profile.EMPTY.with(ProfileField.FIRST_NAME, "Dana");
        stack.wiring()
                .enrolment()
                .admit(new Listing(
                        new Email(EMAIL),
                        profile,
                        null,
                        "org_1",
                        Membership.Role.MEMBER,
                        new Listing.Source(id, 2, false)));
        meanwhile.run();
        return command(stack, "import", "--undo", id);
    }

    /** Not by {@link TestStack#cli}, which captures the output and so runs one command at a time, pauses included. */
    static BooleanSupplier command(TestStack stack, String... arguments) {
        Stream<String> state = Stream.of("--state", stack.stack().info().state().toString());
        String[] all = Stream.concat(Stream.of(arguments), state).toArray(String[]::new);
        return () -> Main.run(all) == 0;
    }
}
