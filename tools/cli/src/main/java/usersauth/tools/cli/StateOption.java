package usersauth.tools.cli;

import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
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
        return wiring(running().allSettings());
    }

    static Wiring wiring(Map<String, String> settings) {
        return new Wiring(settings, System.err::println, Clock.systemUTC());
    }
}
