package usersauth.tools.cli;

import picocli.CommandLine.Option;

final class UserOption {
    @Option(names = "--id", paramLabel = "ID", required = true, description = "The user's id, ours or Clerk's.")
    String id;
}
