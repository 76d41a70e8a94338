package usersauth.tools.importing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import usersauth.support.Text;
import usersauth.tools.importing.sheet.Row;
import usersauth.tools.importing.sheet.Sheet;
import usersauth.tools.support.Stop;

/**
 * The top of a table.
 *
 * @param titles one for each column, on the header's last line; none, on line 0, if the file has no header
 * @param groups by column, the label that stands above it and its neighbours
 * @param top every row down to the header's last, which a paged report repeats
 * @param reach the number of columns that the header or the first row has
 */
record Header(Row titles, Map<Integer, Group> groups, List<Row> top, int reach) {
    static final int LAST_LINE = 50;
    private static final Pattern DATA = Pattern.compile("@|\\d(?:\\W?\\d){4}");

    /** @param merged false if the label's reach is only a guess: up to the next label */
    record Group(String label, int firstColumn, boolean merged) {}

    static Optional<Header> find(Sheet sheet, Mapping mapping) throws IOException {
        Search search = new Search(mapping);
        try {
            sheet.read(search::take);
        } catch (Stop stop) {
            // A fault below the header is for the reading of the rows to report.
            if (search.titles == null) {
                throw stop;
            }
        }
        return search.result();
    }

    /** Whether a row could be a header at all: it holds no address, phone or date. */
    static boolean holdsNoData(Row row) {
        return row.cells().stream().noneMatch(cell -> DATA.matcher(cell).find());
    }

    /** Whether the cells name two fields or more. "Client" and "Active" could be values, so they count only by "Email". */
    static boolean namesFields(List<String> cells) {
        List<Heading> headings = cells.stream().map(Heading::of).toList();
        boolean hasEmail = headings.stream().anyMatch(heading -> heading.field() == Field.EMAIL);
        return headings.stream()
                        .filter(heading -> hasEmail || !heading.couldBeValue())
                        .map(Heading::field)
                        .filter(field -> field != Field.IGNORE)
                        .distinct()
                        .count()
                > 1;
    }

    private static Header of(@Nullable Row upper, Row lower, List<Row> top, int reach) {
        if (upper == null) {
            return new Header(lower, Map.of(), top, reach);
        }
        List<String> titles = new ArrayList<>();
        Map<Integer, Group> groups = new HashMap<>();
        Group group = null;
        int groupEnd = -1;
        for (int i = 0; i < Math.max(upper.cells().size(), lower.cells().size()); i++) {
            if (!upper.isEmpty(i)) {
                group = new Group(upper.cell(i), i, upper.spans().containsKey(i));
                groupEnd = upper.spans().getOrDefault(i, upper.spans().isEmpty() ? Integer.MAX_VALUE : i);
            }
            boolean standsAlone = lower.isEmpty(i) && Heading.of(upper.cell(i)).field() != Field.IGNORE;
            if (standsAlone || (!upper.isEmpty(i) && upper.cell(i).equals(lower.cell(i)))) {
                group = null;
            } else if (group != null && i <= groupEnd) {
                groups.put(i, group);
            }
            if (i < lower.cells().size() || !upper.isEmpty(i)) {
                Row.set(titles, i, standsAlone ? upper.cell(i) : lower.cell(i));
            }
        }
        return new Header(new Row(lower.line(), titles), groups, top, Math.max(reach, titles.size()));
    }

    private static final class Search {
        private final Mapping mapping;
        private final List<Row> top = new ArrayList<>();
        private @Nullable Row above;
        private @Nullable Row titles;
        private int reach;

        Search(Mapping mapping) {
            this.mapping = mapping;
        }

        boolean take(Row row) {
            if (row.isEmptyFrom(0)) {
                return row.line() <= LAST_LINE;
            } else if (titles != null) {
                reach = Math.max(reach, row.cells().size());
                if (isLowerHalf(titles, row)) {
                    above = titles;
                    titles = withUpperTitles(above, row);
                    top.add(row);
                }
                return false;
            }
            int lettered = mapping.letteredKey();
            if (isHeader(row, lettered)) {
                Row previous = top.isEmpty() ? null : top.get(top.size() - 1);
                above = previous != null && previous.line() == row.line() - 1 && holdsNoData(previous)
                        ? previous
                        : null;
                titles = row;
            } else if (lettered >= 0 && isKey(row.cell(lettered))) {
                titles = new Row(0, List.of());
                reach = row.cells().size();
                top.clear();
                return false;
            }
            reach = row.cells().size();
            top.add(row);
            return titles != null || row.line() < LAST_LINE;
        }

        Optional<Header> result() {
            return Optional.ofNullable(titles).map(found -> of(above, found, top, reach));
        }

        private boolean isKey(String cell) {
            return mapping.key() == Field.EMAIL
                    ? Addresses.isOne(cell)
                    : DATA.matcher(Text.figures(cell)).find();
        }

        /** A row that holds an address, or under --without-email a phone, is a letterhead, however it labels it. */
        private boolean isHeader(Row row, int lettered) {
            if (row.cells().stream().anyMatch(this::isKey)
                    || (mapping.key() != Field.EMAIL && row.filled().size() < 2)) {
                return false;
            }
            return mapping.namesKeyIn(row)
                    || row.filled().stream().anyMatch(cell -> mapping.isKey(Heading.of(cell)))
                    || (lettered >= 0
                            && holdsNoData(row)
                            && (namesFields(row.filled())
                                    || (!row.isEmpty(lettered) && row.filled().size() > 1)));
        }

        /** As under "Email | Emergency contact" or "Email | Date of birth", where only the second column is divided further. */
        private static boolean isLowerHalf(Row upper, Row row) {
            return row.line() == upper.line() + 1
                    && holdsNoData(row)
                    && (row.filled().stream()
                                            .filter(cell -> Heading.of(cell).isBareDatePart())
                                            .count()
                                    > 1
                            || namesFields(IntStream.range(0, row.cells().size())
                                    .filter(i -> !Heading.of(row.cell(i)).equals(Heading.of(upper.cell(i))))
                                    .mapToObj(row::cell)
                                    .toList()));
        }

        private static Row withUpperTitles(Row upper, Row lower) {
            List<String> cells = new ArrayList<>(lower.cells());
            IntStream.range(0, upper.cells().size())
                    .filter(lower::isEmpty)
                    .forEach(i -> Row.set(cells, i, upper.cell(i)));
            return new Row(lower.line(), cells);
        }
    }
}
