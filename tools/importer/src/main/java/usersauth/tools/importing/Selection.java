package usersauth.tools.importing;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import usersauth.support.Text;
import usersauth.tools.importing.sheet.Row;
import usersauth.tools.support.Stop;

/** Which rows are left out on purpose: the hidden, those that --only does not name, and former members. */
final class Selection {
    private final Columns columns;
    private final Map<Integer, Set<String>> wanted = new TreeMap<>();
    private final Set<Integer> matched = new HashSet<>();
    private final Map<Integer, Set<Standing>> statuses = new TreeMap<>();

    Selection(Columns columns, List<String> only) {
        this.columns = columns;
        for (String condition : only) {
            String[] parts = condition.split("=", 2);
            if (parts.length < 2) {
                throw new Stop("--only takes COLUMN=VALUE");
            }
            wanted.computeIfAbsent(Mapping.column("--only", parts[0], columns.header()), column -> new HashSet<>())
                    .add(comparable(parts[1]));
        }
        columns.all(Field.STATUS).stream()
                .filter(column -> !wanted.containsKey(column))
                .forEach(column -> statuses.put(column, EnumSet.noneOf(Standing.class)));
    }

    void observe(Row row) {
        wanted.keySet().stream()
                .filter(column -> isWanted(row, column) || isUnsaved(row, column))
                .forEach(matched::add);
        statuses.forEach((column, seen) -> {
            if (isUnsaved(row, column)) {
                seen.add(Standing.CURRENT);
            } else if (!row.isEmpty(column) && !isPlaceholder(row.cell(column))) {
                seen.add(standing(row, column));
            }
        });
    }

    /** Gives up each status column whose values show that it is about something else, and says so. */
    List<String> settle() {
        for (int column : wanted.keySet()) {
            if (!matched.contains(column)) {
                throw new Stop("--only: no row has that value in " + columns.name(column));
            }
        }
        List<String> notes = new ArrayList<>();
        for (int column : List.copyOf(statuses.keySet())) {
            Set<Standing> seen = statuses.getOrDefault(column, Set.of());
            Heading heading = columns.heading(column);
            boolean isMailing = seen.contains(Standing.MAILING)
                    && !(heading.has(Term.MEMBERSHIP) && seen.contains(Standing.CURRENT));
            // A payment or a waiver is "pending" too.
            boolean isOther = seen.isEmpty()
                    || (seen.contains(Standing.UNKNOWN)
                            && (heading.isBareMembership()
                                    || Set.of(Standing.UNKNOWN, Standing.WAITING)
                                            .containsAll(seen)));
            if (!columns.isMapped(column) && (isMailing || isOther)) {
                statuses.remove(column);
                notes.add("Ignoring %s: %s; --only \"%s=VALUE\" filters on it."
                        .formatted(
                                columns.name(column),
                                isMailing
                                        ? "it is a mailing list's status"
                                        : "it holds no membership status that we know",
                                columns.handle(column)));
            }
        }
        return notes;
    }

    /** Whether the column's cells decide anything. */
    boolean uses(int column) {
        return wanted.containsKey(column) || statuses.containsKey(column);
    }

    Optional<String> reasonToSkip(Row row) {
        if (row.hidden()) {
            return Optional.of("hidden in the sheet");
        } else if (!wanted.keySet().stream().allMatch(column -> isWanted(row, column) || isUnsaved(row, column))) {
            return Optional.of("not chosen by --only");
        }
        return statuses.keySet().stream()
                .filter(column -> standing(row, column) == Standing.LAPSED)
                .findFirst()
                .map(column -> "inactive by " + columns.name(column)
                        + (row.isEmpty(column) ? ", empty" : ", \"" + Text.asLine(row.cell(column), 40) + "\""));
    }

    List<Defect> defects(Row row) {
        List<Defect> defects = new ArrayList<>();
        for (int column = 0; column < columns.width(); column++) {
            if (uses(column) && isUnsaved(row, column)) {
                defects.add(new Defect(column, Cells.UNSAVED));
            } else if (statuses.containsKey(column) && !standing(row, column).goesIn()) {
                defects.add(new Defect(
                        column,
                        "This is not a membership status that we know; choose the rows with --only \"%s=VALUE\", or pass --map \"%1$s=ignore\""
                                .formatted(columns.handle(column))));
            }
        }
        return defects;
    }

    private Standing standing(Row row, int column) {
        Heading heading = columns.heading(column);
        boolean negated = heading.has(Term.INACTIVE) && !heading.has(Term.ACTIVE);
        boolean isFlag = heading.has(Term.INACTIVE) != heading.has(Term.ACTIVE);
        String cell = Text.withoutInvisibles(row.cell(column));
        Standing said = Standing.of(cell);
        if (isFlag && cell.matches("[1+✓✔]")) {
            said = Standing.YES;
        } else if (isFlag && cell.matches("[-0]?")) {
            said = Standing.NO;
        } else if (isPlaceholder(cell)) {
            return Standing.CURRENT;
        }
        if (said == Standing.YES || said == Standing.NO) {
            return (said == Standing.YES) != negated ? Standing.CURRENT : Standing.LAPSED;
        }
        return said;
    }

    private static boolean isPlaceholder(String cell) {
        return Cells.isUnknown(Field.STATUS, cell) && Standing.of(cell) == Standing.UNKNOWN;
    }

    private boolean isWanted(Row row, int column) {
        return wanted.getOrDefault(column, Set.of()).contains(comparable(row.cell(column)));
    }

    private static boolean isUnsaved(Row row, int column) {
        return row.cell(column).equals(Row.UNSAVED_FORMULA);
    }

    private static String comparable(String value) {
        return Text.trim(Text.withoutInvisibles(Normalizer.normalize(value, Normalizer.Form.NFKC)))
                .toLowerCase(Locale.ROOT);
    }
}
