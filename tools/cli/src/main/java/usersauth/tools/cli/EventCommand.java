package usersauth.tools.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import usersauth.support.Json;
import usersauth.tools.stack.SampleEvents;
import usersauth.tools.support.Home;

@Command(name = "event", description = "Print events/NAME.json with a fresh token or signature.")
final class EventCommand implements Runnable {
    @Mixin
    StateOption state;

    @Parameters(paramLabel = "NAME", description = "For example get-me.")
    String name;

    @Option(names = "--as", paramLabel = "CLERK_ID", description = "The caller (default: the sample's).")
    @Nullable
    String clerkId;

    @Override
    public void run() {
        Json sample = SampleEvents.read(Home.current(), name);
        System.out.println(Json.pretty(SampleEvents.refreshed(sample, state.running(), clerkId)));
    }
}
