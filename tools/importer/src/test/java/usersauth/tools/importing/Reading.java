package usersauth.tools.importing;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import usersauth.profile.ProfileField;
import usersauth.tools.support.Stop;

/** What the reader makes of a file, in the form of expected.txt. */
record Reading(List<String> rows, List<String> notes) {
    static final Path CASES = Path.of("src/test/resources/import");
    private static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");

    static MemberList list(Path file, String... options) throws IOException {
        return list(file, NOW, options);
    }

    static MemberList list(Path file, Instant now, String... options) throws IOException {
        Hints hints = new Hints();
        new CommandLine(hints).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(options);
        return new MemberList(file, hints, now);
    }

    static Reading of(Path file, String... options) {
        try {
            MemberList list = list(file, options);
            Columns columns = list.survey().columns();
            List<String> rows = new ArrayList<>();
            list.forEach(
                    (row, verdict) -> describe(verdict, columns).forEach(said -> rows.add(row.line() + " " + said)));
            return new Reading(rows, list.notes());
        } catch (Stop stop) {
            return new Reading(List.of("stops " + stop.getMessage()), List.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    boolean stops() {
        return rows.size() == 1 && rows.get(0).startsWith("stops ");
    }

    private static Stream<String> describe(Verdict verdict, Columns columns) {
        if (verdict instanceof Verdict.Admitted admitted) {
            return Stream.concat(warnings(admitted.warnings(), columns), Stream.of(describe(admitted.member())));
        } else if (verdict instanceof Verdict.Skipped skipped) {
            return Stream.concat(warnings(skipped.warnings(), columns), Stream.of("skipped " + skipped.reason()));
        }
        return Stream.of(((Verdict.Refused) verdict)
                .defects().stream()
                        .map(defect -> defect.describe(columns))
                        .collect(Collectors.joining("; ", "refused ", "")));
    }

    private static Stream<String> warnings(List<Defect> warnings, Columns columns) {
        return warnings.stream().map(warning -> "warning " + warning.describe(columns));
    }

    private static String describe(Member member) {
        return Stream.of(ProfileField.values())
                .map(field -> requireNonNullElse(member.profile().get(field), ""))
                .collect(Collectors.joining(
                        "|",
                        (member.email() == null ? "no address" : member.email().value()) + "|",
                        member.nationalId() == null
                                ? ""
                                : "|" + member.nationalId().digits()))
                .replaceFirst("\\|+$", "");
    }
}
