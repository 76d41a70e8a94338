package usersauth.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import software.amazon.awssdk.core.exception.SdkException;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.Problem;
import usersauth.tools.support.Stop;

@Command(
        name = Main.NAME,
        description = "Runs users-auth on this machine, and operates it here or on AWS.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            UpCommand.class,
            TokenCommand.class,
            EventCommand.class,
            InvokeCommand.class,
            SeedCommand.class,
            LoadCommand.class,
            InspectCommand.class,
            EventsCommand.class,
            ImportCommand.class,
            InviteCommand.class,
            UserCommand.class,
            OrgCommand.class,
            MemberCommand.class,
            AuditCommand.class,
            MigrateCommand.class,
            LegalCommand.class,
            ReconcileCommand.class,
            CheckCommand.class,
            RestoreCommand.class,
            OutboxCommand.class,
            DoctorCommand.class,
            BenchCommand.class
        })
public final class Main {
    static final String NAME = "users-auth";

    @Mixin
    HelpOption help;

    public static void main(String[] arguments) {
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
        try {
            System.exit(run(arguments));
        } catch (OutOfMemoryError e) {
            System.err.println("users-auth: out of memory; run it again with more, as in JAVA_OPTS=-Xmx1g");
            System.exit(1);
        }
    }

    /** Returns the exit code: 1 when the command failed, 2 when it was mistyped. */
    public static int run(String... arguments) {
        return commandLineFor(arguments)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((thrown, command, parsed) -> {
                    System.err.println("users-auth: " + describe(thrown));
                    return 1;
                })
                .execute(arguments);
    }

    /** Reading every command's annotations takes longer than most commands do, so only the named one's are read. */
    private static CommandLine commandLineFor(String[] arguments) {
        for (Class<?> command : Main.class.getAnnotation(Command.class).subcommands()) {
            if (arguments.length > 0
                    && command.getAnnotation(Command.class).name().equals(arguments[0])) {
                return new CommandLine(new HelpOption()).setCommandName(NAME).addSubcommand(command);
            }
        }
        return new CommandLine(new Main());
    }

    private static @Nullable String describe(Exception thrown) throws Exception {
        if (thrown instanceof Failure failure) {
            return Stop.describe(failure);
        } else if (thrown instanceof Conflict conflict) {
            if (conflict.lasting().problem() == Problem.ACCOUNT_DAMAGED) {
                return conflict.lasting().reason() + "; see ./users-auth check";
            }
            return "something else changed the same data meanwhile; run the command again";
        } else if (thrown instanceof Stop || thrown instanceof SdkException) {
            return thrown.getMessage();
        } else if (thrown instanceof IOException || thrown instanceof UncheckedIOException) {
            return thrown.toString();
        }
        throw thrown;
    }
}
