package usersauth.tools.cli;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import usersauth.lambda.Wiring;
import usersauth.membership.Enrolment;
import usersauth.tools.importing.Dates;
import usersauth.tools.importing.Import;
import usersauth.tools.importing.MemberList;
import usersauth.tools.importing.Rejects;
import usersauth.tools.support.Stop;

@Command(
        name = "import",
        description =
                "Add a gym's members from a CSV or xlsx file. It never overwrites, so a broken run can be repeated.",
        exitCodeListHeading = "Exit codes:%n",
        exitCodeList = {
            "0:Every row is in.",
            "1:The file cannot be used, or the run broke off.",
            "3:Some rows were refused; the others are in."
        })
final class ImportCommand implements Callable<Integer> {
    @Mixin
    Target target;

    @Mixin
    OrganizationOption organization;

    @Parameters(paramLabel = "FILE", description = "Up to 250,000 rows.")
    Path file;

    @Option(names = "--dry-run", description = "Check and count, but write nothing.")
    boolean dryRun;

    @Option(
            names = "--map",
            paramLabel = "HEADER=FIELD",
            description =
                    "Say what a column holds: email, first_name, last_name, phone, birth_date, gender, national_id,"
                            + " emergency_contact_name, emergency_contact_phone, emergency_contact_relationship, or ignore.")
    Map<String, String> mapping = new LinkedHashMap<>();

    @Option(names = "--date-order", paramLabel = "dmy|mdy", description = "For dates that could be read either way.")
    Dates.@Nullable Order dateOrder;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Such as windows-1255, if the file does not show it.")
    @Nullable
    Charset encoding;

    @Option(names = "--sheet", paramLabel = "NAME", description = "In a workbook with several member lists.")
    @Nullable
    String sheet;

    @Option(
            names = "--rejects",
            paramLabel = "FILE",
            description = "Where refused rows go (default: NAME.rejects.csv here, except in a dry run).")
    @Nullable
    Path rejectsFile;

    @Override
    public Integer call() throws IOException {
        String organizationId = organization.id();
        MemberList list = MemberList.survey(file, new MemberList.Hints(mapping, dateOrder, encoding, sheet));
        list.notes().forEach(System.err::println);
        Path rejectsPath = rejectsFile != null || dryRun
                ? rejectsFile
                : Path.of(file.getFileName().toString().replaceFirst("\\.\\w+$", "") + ".rejects.csv");
        if (rejectsPath != null && Files.exists(rejectsPath) && Files.isSameFile(rejectsPath, file)) {
            throw new Stop("--rejects names the file that is being imported");
        }
        try (Wiring wiring = target.wiring();
                Rejects rejects = new Rejects(rejectsPath, list)) {
            Map<Enrolment.Outcome, Integer> counts = new Import(wiring, organizationId, dryRun).run(list, rejects);
            System.out.printf(
                    "%s%d created, %d completed, %d unchanged, %d refused%n",
                    dryRun ? "Dry run: " : "",
                    counts.getOrDefault(Enrolment.Outcome.CREATED, 0),
                    counts.getOrDefault(Enrolment.Outcome.COMPLETED, 0),
                    counts.getOrDefault(Enrolment.Outcome.UNCHANGED, 0),
                    rejects.count());
            if (rejects.count() > 0 && rejectsPath != null) {
                System.err.println("The refused rows are in " + rejectsPath + ", without national IDs.");
            }
            return rejects.count() == 0 ? 0 : 3;
        }
    }
}
