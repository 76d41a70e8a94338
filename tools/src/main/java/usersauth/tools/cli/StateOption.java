package usersauth.tools.cli;

import java.nio.file.Path;
import java.time.Clock;
import picocli.CommandLine.Option;
import usersauth.lambda.Wiring;
import usersauth.tools.stack.StackInfo;

/** Picks the local stack. */
final class StateOption {
    @Option(
            names = "--state",
            paramLabel = "DIR",
            defaultValue = ".local",
            description = "The local stack's folder (default: ${DEFAULT-VALUE}).")
    Path folder;

    StackInfo running() {
        return StackInfo.read(folder);
    }

    Wiring wiring() {
        return new Wiring(running().allSettings(), System.err::println, Clock.systemUTC());
    }
}
