package usersauth.tools.importing;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.tools.importing.sheet.Row;
import usersauth.tools.importing.sheet.Sheet;
import usersauth.tools.support.Stop;

/** Tells the people under a header from the rest of a report: repeated headers, titles and totals. */
record Table(Sheet sheet, Columns columns) {
    private static final Pattern PHONE = Pattern.compile("[-+() \\d]{9,}");
    private static final Pattern BEFORE_WORD = Pattern.compile("^\\P{L}+");

    void forEach(Consumer<Row> people, Consumer<Row> furniture) throws IOException {
        Walk walk = new Walk(people, furniture);
        sheet.read(row -> {
            if (row.line() > columns.header().titles().line() && !row.isEmptyFrom(0)) {
                walk.take(row);
            }
            return true;
        });
        walk.release(people);
    }

    private final class Walk {
        private final Set<List<String>> top =
                columns.header().top().stream().map(Row::cells).collect(Collectors.toSet());
        private final Consumer<Row> people;
        private final Consumer<Row> furniture;
        /** A line of one cell: a title if a header follows, and otherwise somebody without an address. */
        private @Nullable Row held;

        Walk(Consumer<Row> people, Consumer<Row> furniture) {
            this.people = people;
            this.furniture = furniture;
        }

        void take(Row row) {
            if (top.contains(row.cells())) {
                release(furniture);
                return;
            }
            checkForSwallowedRows(row);
            boolean hasAddress = row.cells().stream().anyMatch(cell -> cell.contains("@"));
            if (!hasAddress && isHeader(row)) {
                checkIsSameHeader(row);
                release(furniture);
                return;
            }
            release(people);
            if (hasAddress) {
                people.accept(row);
            } else if (isTotals(row)) {
                furniture.accept(row);
            } else if (row.filled().size() == 1) {
                checkIsNoSectionOfLeavers(row);
                held = row;
            } else {
                people.accept(row);
            }
        }

        void release(Consumer<Row> to) {
            if (held != null) {
                to.accept(held);
                held = null;
            }
        }
    }

    private boolean isHeader(Row row) {
        return Header.holdsNoData(row)
                && (Header.namesFields(row.filled())
                        || (row.filled().size() == 1
                                && Heading.of(row.filled().get(0)).field() == Field.EMAIL));
    }

    private void checkIsSameHeader(Row row) {
        boolean isSame = IntStream.range(
                        0, Math.max(columns.width(), row.cells().size()))
                .allMatch(i -> Vocabulary.key(row.cell(i)).equals(Vocabulary.key(columns.title(i)))
                        || (!Heading.of(row.cell(i)).terms().isEmpty()
                                && Heading.of(row.cell(i)).equals(Heading.of(columns.title(i)))));
        if (!isSame) {
            throw new Stop("line " + row.line()
                    + " starts a second table, with other columns; import each table from a file of its own");
        }
    }

    private static void checkIsNoSectionOfLeavers(Row row) {
        String title = row.filled().get(0);
        if (!row.hidden() && Standing.of(title) == Standing.LAPSED) {
            throw new Stop("line " + row.line() + " starts a section of people who are not members now; delete that"
                    + " section, or just this line to import them too");
        }
    }

    /** "Total: 3", "3 records" or a ruled line, with nothing but figures beside it. */
    private static boolean isTotals(Row row) {
        List<String> worded = row.filled().stream()
                .filter(cell -> cell.codePoints().anyMatch(Character::isLetter))
                .toList();
        if (worded.isEmpty()) {
            return row.filled().stream().allMatch(cell -> cell.matches("[-=_*]+"));
        }
        return startsTotals(worded.get(0))
                && worded.stream()
                        .allMatch(cell -> startsTotals(cell) || cell.chars().anyMatch(Character::isDigit))
                && row.filled().stream().noneMatch(cell -> cell.matches("(\\+|0[2-9])[-() \\d]{7,}"));
    }

    private static boolean startsTotals(String cell) {
        String word = BEFORE_WORD.matcher(cell).replaceFirst("").split("[\\s:=\\d]", 2)[0];
        return Vocabulary.WORDS.meaning(word) == Vocabulary.Word.TOTALS;
    }

    /**
     * A stray quote makes one cell of everything up to the next quote. Put back as the lines that it was written in,
     * such a row shows several people. A workbook that was saved from such a text has the same cell.
     */
    private void checkForSwallowedRows(Row row) {
        int column = IntStream.range(0, row.cells().size())
                .filter(i -> hasLines(row.cells().get(i)))
                .findFirst()
                .orElse(-1);
        if (column >= 0 && Stream.of(",", ";", "\t", "|").anyMatch(separator -> peopleIn(row, separator) > 1)) {
            throw new Stop("line %d, %s: a cell of several lines holds what look like rows; remove its stray quote"
                    .formatted(row.line(), columns.name(column)));
        }
    }

    private long peopleIn(Row row, String separator) {
        return row.cells().stream()
                .map(cell -> hasLines(cell) ? cell : cell.replace(separator, " "))
                .collect(Collectors.joining(separator))
                .lines()
                .map(line -> new Row(row.line(), List.of(line.split(Pattern.quote(separator), -1))))
                .filter(this::looksLikePerson)
                .count();
    }

    private boolean looksLikePerson(Row line) {
        int cells = line.cells().size();
        return (cells > columns.width() / 2 && Addresses.isOne(line.cell(columns.email(line))))
                || (cells >= Math.max(3, columns.width())
                        && line.filled().stream()
                                .anyMatch(cell -> Addresses.isOne(cell)
                                        || PHONE.matcher(cell).matches()));
    }

    private static boolean hasLines(String cell) {
        return cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0;
    }
}
