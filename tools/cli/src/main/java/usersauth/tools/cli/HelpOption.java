package usersauth.tools.cli;

import picocli.CommandLine;
import picocli.CommandLine.Option;

final class HelpOption {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;
}
