package usersauth.tools.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import usersauth.lambda.Wiring;
import usersauth.tools.operator.DeployedStack;

/** Picks the stack that an operator's command works on: a deployed one, or else the local one. */
final class Target {
    @Mixin
    StateOption local;

    @Option(
            names = "--stack",
            paramLabel = "NAME",
            description = "A deployed stack, reached with your own AWS credentials and region.")
    @Nullable
    String deployed;

    Wiring wiring() {
        return deployed == null ? local.wiring() : StateOption.wiring(DeployedStack.settingsOf(deployed));
    }
}
