package usersauth.tools.cli;

import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import usersauth.lambda.Wiring;
import usersauth.tools.fixture.Load;
import usersauth.tools.fixture.LoadFile;
import usersauth.tools.support.Stop;

@Command(
        name = "load",
        description =
                "Take over an existing system's users, with their ids. It never overwrites, so a broken run can be repeated.",
        exitCodeListHeading = "Exit codes:%n",
        exitCodeList = {
            "0:Every line is in.",
            "1:The file cannot be read, or the run broke off.",
            "3:Some lines need a look, and are printed; the others are in."
        })
final class LoadCommand implements Callable<Integer> {
    @Mixin
    Target target;

    @Parameters(
            paramLabel = "FILE",
            description = "One JSON object a line, or - for standard input. See docs/operators/moving-in.md.")
    Path file;

    @Option(names = "--dry-run", description = "Check and compare, but write nothing.")
    boolean dryRun;

    @Override
    public Integer call() throws IOException {
        boolean piped = file.toString().equals("-");
        if (!piped && !Files.exists(file)) {
            throw new Stop(file + " does not exist");
        }
        try (Wiring wiring = target.wiring()) {
            LoadFile lines = new LoadFile(piped ? System.in : new FileInputStream(file.toFile()));
            return new Load(wiring, lines, dryRun, System.out::println)
                            .run(target.deployed == null ? target.local.running() : null)
                    ? 3
                    : 0;
        }
    }
}
