package usersauth.tools.cli;

import java.text.Bidi;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import usersauth.support.Json;
import usersauth.support.Text;
import usersauth.tools.support.Spreadsheets;
import usersauth.tools.support.Terminal;

/** Prints rows as a table on a terminal, as JSON lines in a pipe, or as CSV. */
final class Rows {
    @Option(names = "--csv", description = "Print CSV, with cells that a spreadsheet keeps as text.")
    boolean csv;

    void print(Stream<Map<String, Object>> rows) {
        if (csv) {
            printCsv(rows);
        } else if (Terminal.showsOutput()) {
            table(rows.toList()).forEach(System.out::println);
        } else {
            rows.forEach(row -> System.out.println(Json.write(row)));
        }
    }

    /** On a terminal, a line for each field. */
    void printOne(Map<String, Object> row) {
        boolean asList = !csv && Terminal.showsOutput();
        print(
                asList
                        ? row.entrySet().stream()
                                .map(field -> Json.object("field", field.getKey(), "value", field.getValue()))
                        : Stream.of(row));
    }

    /** The byte-order mark is what makes Excel read Hebrew and Russian. */
    private static void printCsv(Stream<Map<String, Object>> rows) {
        AtomicBoolean first = new AtomicBoolean(true);
        rows.forEach(row -> {
            if (first.getAndSet(false)) {
                System.out.print('\uFEFF' + Spreadsheets.line(row.keySet().stream()));
            }
            System.out.print(Spreadsheets.line(
                    row.values().stream().map(value -> value instanceof Boolean ? value : cell(value))));
        });
    }

    static List<String> table(List<Map<String, Object>> rows) {
        List<List<String>> lines = new ArrayList<>();
        rows.stream().limit(1).forEach(row -> lines.add(List.copyOf(row.keySet())));
        rows.forEach(row -> lines.add(row.values().stream()
                .map(value -> Text.asLine(cell(value), Integer.MAX_VALUE))
                .toList()));
        Map<Integer, Integer> widths = new HashMap<>();
        lines.forEach(line ->
                IntStream.range(0, line.size()).forEach(i -> widths.merge(i, width(line.get(i)), Math::max)));
        return lines.stream()
                .map(line -> IntStream.range(0, line.size())
                        .mapToObj(
                                i -> isolated(line.get(i)) + " ".repeat(widths.getOrDefault(i, 0) - width(line.get(i))))
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .toList();
    }

    /** Or a terminal that reorders Hebrew would swap neighbouring columns. */
    private static String isolated(String cell) {
        return Bidi.requiresBidi(cell.toCharArray(), 0, cell.length()) ? "\u2068" + cell + "\u2069" : cell;
    }

    private static int width(String cell) {
        return (int) cell.codePoints()
                .filter(c -> Character.getType(c) != Character.NON_SPACING_MARK)
                .count();
    }

    private static String cell(@Nullable Object value) {
        Collection<?> parts =
                value instanceof Map<?, ?> map ? map.values() : value instanceof List<?> list ? list : null;
        return parts == null
                ? Objects.toString(value, "")
                : parts.stream().filter(Objects::nonNull).map(Rows::cell).collect(Collectors.joining(" "));
    }
}
