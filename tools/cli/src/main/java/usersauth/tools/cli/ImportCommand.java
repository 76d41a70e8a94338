package usersauth.tools.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import usersauth.lambda.Wiring;
import usersauth.tools.importing.Gyms;
import usersauth.tools.importing.Hints;
import usersauth.tools.importing.Import;
import usersauth.tools.importing.ImportId;
import usersauth.tools.importing.MemberList;
import usersauth.tools.importing.Rejects;
import usersauth.tools.importing.Tally;
import usersauth.tools.importing.Undo;
import usersauth.tools.migration.Migration;
import usersauth.tools.support.Stop;

@Command(
        name = "import",
        customSynopsis = {
            "users-auth import FILE --org=ID [OPTIONS]",
            "   or: users-auth import --undo=IMPORT_ID [--dry-run]"
        },
        description =
                "Add a gym's members from a CSV file or a workbook. It never overwrites, so a broken run can be repeated.",
        exitCodeListHeading = "Exit codes:%n",
        exitCodeList = {
            "0:Every row is in, or was skipped on purpose.",
            "1:The file cannot be used, or the run broke off.",
            "3:Some rows were refused; the others are in."
        })
final class ImportCommand implements Callable<Integer> {
    private static final Set<String> TARGET_OPTIONS = Set.of("--stack", "--state");
    private static final Set<String> UNDO_OPTIONS = Set.of("--undo", "--dry-run", "--stack", "--state");

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Mixin
    Target target;

    @ArgGroup(exclusive = false)
    @Nullable
    OrganizationOption organization;

    @Parameters(paramLabel = "FILE", arity = "0..1", description = "Up to 250,000 rows.")
    @Nullable
    Path file;

    @Option(names = "--dry-run", description = "Check and count, but write nothing.")
    boolean dryRun;

    @Mixin
    Hints hints;

    @Option(names = "--readmit", description = "Also take in people whose account was deleted or erased.")
    boolean readmit;

    @Option(
            names = "--rejects",
            paramLabel = "FILE",
            description =
                    "Where refused rows go (default: NAME.rejects.csv here, except in a dry run). If that exists, they go beside it.")
    @Nullable
    Path rejectsFile;

    @Option(names = "--undo", paramLabel = "IMPORT_ID", description = "Take an import back. Each prints its id.")
    @Nullable
    String undo;

    @Override
    public Integer call() throws IOException {
        if (undo != null) {
            return undo(undo);
        } else if (file == null || organization == null) {
            throw new ParameterException(spec.commandLine(), "Give FILE and --org ID, or --undo IMPORT_ID");
        }
        return importFile(file, organization.id());
    }

    private int importFile(Path source, String organizationId) throws IOException {
        MemberList list = new MemberList(source, hints, Instant.now());
        list.notes().forEach(System.err::println);
        Path rejectsPath = rejectsFile != null || dryRun
                ? rejectsFile
                : Path.of(source.getFileName().toString().replaceFirst("\\.\\w+$", "") + ".rejects.csv");
        if (rejectsPath != null && Files.exists(rejectsPath) && Files.isSameFile(rejectsPath, source)) {
            throw new Stop("--rejects names the file that is being imported");
        }
        try (Wiring wiring = target.wiring();
                Rejects rejects = new Rejects(rejectsPath, list)) {
            wiring.store().requireOpen(organizationId);
            if (!Gyms.hasMembers(wiring, organizationId)) {
                wiring.staff().organizations().requireRoutableIfNew(organizationId);
                System.err.println("Warning: " + organizationId
                        + " has no member yet, so this makes a new gym. Check the spelling of --org.");
            }
            ImportId id = ImportId.create(wiring.clock().instant());
            // Before the first write, so that a run that is killed has printed it.
            Migration.requireDone(wiring, dryRun);
            if (!dryRun) {
                System.err.println("To take this import back: ./users-auth import --undo " + id.value() + sameTarget());
            }
            Tally tally =
                    new Import(wiring, new Import.Options(id, organizationId, readmit, dryRun)).run(list, rejects);
            tally.skips().forEach(System.err::println);
            printSummary(tally.summary());
            rejects.file().ifPresent(written -> System.err.println("The refused rows are in " + written + "."));
            // Again, since the notes have scrolled away by now.
            list.warnings().forEach(System.err::println);
            return rejects.count() == 0 ? 0 : 3;
        }
    }

    private int undo(String typed) {
        if (file != null
                || !spec.commandLine().getParseResult().matchedOptions().stream()
                        .allMatch(option -> UNDO_OPTIONS.contains(option.longestName()))) {
            throw new ParameterException(
                    spec.commandLine(), "--undo takes back a whole import: give it no file, --org or other filter");
        }
        ImportId id = ImportId.parse(typed);
        try (Wiring wiring = target.wiring()) {
            Migration.requireDone(wiring, dryRun);
            printSummary(new Undo(wiring, dryRun).run(id));
        }
        return 0;
    }

    private void printSummary(String summary) {
        System.out.println((dryRun ? "Dry run: " : "") + summary);
    }

    /** The options that picked this stack, quoted for a shell. */
    private String sameTarget() {
        return spec.commandLine().getParseResult().matchedOptions().stream()
                .filter(option -> TARGET_OPTIONS.contains(option.longestName()))
                .map(option -> " " + option.longestName() + " "
                        + quoted(option.originalStringValues().get(0)))
                .collect(Collectors.joining());
    }

    private static String quoted(String word) {
        return word.matches("[\\w./:@=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
