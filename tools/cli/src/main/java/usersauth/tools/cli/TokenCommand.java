package usersauth.tools.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import usersauth.support.Json;

@Command(name = "token", description = "Print a session token from the Clerk stand-in.")
final class TokenCommand implements Runnable {
    @Mixin
    StateOption state;

    @Parameters(paramLabel = "CLERK_ID", description = "For example user_member.")
    String clerkId;

    @Option(names = "--seconds", paramLabel = "N", description = "Its lifetime (default: an hour; Clerk's last 60).")
    @Nullable
    Long seconds;

    @Override
    public void run() {
        System.out.println(state.running()
                .askStandIn("/dev/token", Json.object("id", clerkId, "seconds", seconds))
                .text("token"));
    }
}
