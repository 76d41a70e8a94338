package usersauth.tools.importing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import usersauth.tools.importing.sheet.Sheet;
import usersauth.tools.importing.sheet.Sheets;
import usersauth.tools.support.Stop;
import usersauth.tools.support.TextFiles;

/** Lists as gyms have them, held to expected.txt. */
class ListsTest {
    private record Case(String command, List<String> rows, List<String> notes) {
        Path file() {
            return Reading.CASES.resolve(command.split(" {2}", -1)[0]);
        }

        String[] options() {
            return Stream.of(command.split(" {2}", -1)).skip(1).toArray(String[]::new);
        }
    }

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> eachListGivesItsStatedResult() {
        return cases().map(list -> dynamicTest(list.command(), () -> {
            Reading reading = Reading.of(list.file(), list.options());

            assertThat(reading.rows()).as(list.command()).hasSameSizeAs(list.rows());
            assertThat(reading.rows())
                    .zipSatisfy(list.rows(), (row, expected) -> assertThat(row).matches(pattern(expected)));
            list.notes()
                    .forEach(note ->
                            assertThat(reading.notes()).anyMatch(pattern(note).asMatchPredicate()));
            assertThat(reading.notes())
                    .filteredOn(note -> note.startsWith("WARNING"))
                    .hasSameSizeAs(list.notes().stream()
                            .filter(note -> note.startsWith("WARNING"))
                            .toList());
        }));
    }

    @Test
    void everyListHasAStatedResult() throws IOException {
        try (Stream<Path> files = Files.walk(Reading.CASES)) {
            assertThat(cases().map(Case::file).toList())
                    .containsAll(
                            files.filter(file -> file.getParent().toString().endsWith("lists"))
                                    .toList());
        }
    }

    @TestFactory
    Stream<DynamicTest> savedAnotherWayAListGivesTheSameOrAsksForItsEncoding() {
        return cases().filter(list -> list.file().toString().endsWith(".csv"))
                .map(list -> dynamicTest(list.command(), () -> {
                    List<String> original = comparable(Reading.of(list.file(), list.options()));
                    for (Map.Entry<String, byte[]> form :
                            otherForms(list.file()).entrySet()) {
                        Reading other =
                                Reading.of(Files.write(folder.resolve("list"), form.getValue()), list.options());
                        boolean asks = form.getKey().startsWith("windows")
                                && other.stops()
                                && other.rows().get(0).contains("--encoding");
                        if (!asks) {
                            assertThat(comparable(other))
                                    .as(list.command() + " " + form.getKey())
                                    .isEqualTo(original);
                        }
                    }
                }));
    }

    private static Map<String, byte[]> otherForms(Path file) throws IOException {
        List<List<String>> rows = widestReading(file);
        String text = write(rows, ',', "\n");
        Map<String, byte[]> forms = new TreeMap<>();
        for (String name : List.of("UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1255", "windows-1251")) {
            if (Charset.forName(name).newEncoder().canEncode(text)) {
                forms.put(name, text.getBytes(Charset.forName(name)));
            }
        }
        Map.of(
                        "marked", "\uFEFF" + text,
                        "semicolons and CRLF", write(rows, ';', "\r\n"),
                        "tabs and CR", write(rows, '\t', "\r"),
                        "bars", write(rows, '|', "\n").stripTrailing(),
                        "upper case", text.toUpperCase(Locale.ROOT),
                        "lower case", text.toLowerCase(Locale.ROOT).replace(",nan,", ",Nan,"))
                .forEach((name, form) -> forms.put(name, form.getBytes(UTF_8)));
        return forms;
    }

    private static List<List<String>> widestReading(Path file) throws IOException {
        List<List<String>> widest = List.of();
        for (Sheet sheet : Sheets.of(file, null, Vocabulary::proves)) {
            List<List<String>> rows = new ArrayList<>();
            try {
                sheet.read(row -> rows.add(row.cells()));
            } catch (Stop wrongSeparator) {
                continue;
            }
            widest = cellsIn(rows) > cellsIn(widest) ? rows : widest;
        }
        return widest;
    }

    private static int cellsIn(List<List<String>> rows) {
        return rows.stream().mapToInt(List::size).sum();
    }

    private static String write(List<List<String>> rows, char separator, String lineEnd) throws IOException {
        StringBuilder text = new StringBuilder();
        try (CSVPrinter printer = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setRecordSeparator(lineEnd)
                .get()
                .print(text)) {
            printer.printRecords(rows);
        }
        return text.toString();
    }

    private static List<String> comparable(Reading reading) {
        return reading.rows().stream().map(row -> row.toLowerCase(Locale.ROOT)).toList();
    }

    private static Pattern pattern(String expected) {
        return Pattern.compile(
                Stream.of(expected.split("…", -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
    }

    private static Stream<Case> cases() {
        return Stream.of(TextFiles.read(Reading.CASES.resolve("expected.txt")).split("\n\n"))
                .map(block ->
                        block.lines().filter(line -> !line.startsWith("#")).toList())
                .filter(lines -> !lines.isEmpty())
                .map(lines -> new Case(
                        lines.get(0),
                        lines.stream()
                                .skip(1)
                                .filter(line -> !line.startsWith("note "))
                                .toList(),
                        lines.stream()
                                .filter(line -> line.startsWith("note "))
                                .map(line -> line.substring(5))
                                .toList()));
    }
}
