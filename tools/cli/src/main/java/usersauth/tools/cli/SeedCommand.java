package usersauth.tools.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import usersauth.lambda.Wiring;
import usersauth.support.Json;
import usersauth.tools.fixture.Seeder;
import usersauth.tools.support.TextFiles;

@Command(name = "seed", description = "Load a fixture of users and legal documents into the local stack.")
final class SeedCommand implements Runnable {
    @Mixin
    StateOption state;

    @Parameters(paramLabel = "FILE", description = "The format is in docs/qa/local.md.")
    Path file;

    @Override
    public void run() {
        Json fixture = TextFiles.readJson(file);
        try (Wiring wiring = state.wiring()) {
            Seeder.warnings(fixture, Seeder.seed(fixture, wiring, state.running()))
                    .forEach(warning -> System.err.println("Warning: " + warning + "."));
        }
        System.err.printf(
                "Seeded %d users and %d legal documents.%n",
                fixture.children("users").size(),
                fixture.children("legal_documents").size());
    }
}
