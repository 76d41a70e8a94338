package usersauth.tools.importing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import usersauth.profile.NationalId;
import usersauth.support.Flaw;
import usersauth.tools.importing.sheet.Row;
import usersauth.tools.support.Stop;

/** The first reading of a table, which settles what only a whole column can show. */
final class Survey {
    /** The addresses seen are kept, and this many fit a 128 MB heap. A workbook also needs room for its strings. */
    private static final int MAX_ROWS = 250_000;
    /** Fewer could be slips of the finger. */
    private static final int ENOUGH_BAD_IDS = 3;

    private final Table table;
    private final Columns columns;
    private final Dates dates;
    private final FullNames fullNames;
    private final Selection selection;
    private final ContactColumns contactColumns;
    private final Lines furniture = new Lines();
    private final Lines shortRows = new Lines();
    private final Lines furtherChildren = new Lines();
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings;
    private int size;
    private int fewestCells = Integer.MAX_VALUE;
    private int goodIds;
    private int badIds;

    Survey(Table table, Hints hints) throws IOException {
        this.table = table;
        this.columns = table.columns();
        this.dates = new Dates(table.sheet().dayZero());
        Integer nameColumn = columns.first(Field.FULL_NAME);
        this.fullNames =
                new FullNames(hints.nameOrder, nameColumn == null ? Heading.NONE : columns.heading(nameColumn));
        this.selection = new Selection(columns, hints.only);
        this.contactColumns = new ContactColumns(columns);
        table.forEach(this::observe, furniture::add);

        long headerLine = columns.header().titles().line();
        notes.add("Reading %d rows from %s, %s."
                .formatted(
                        size,
                        table.sheet().description(),
                        headerLine == 0 ? "with no header" : "under the header on line " + headerLine));
        List<String> doubts = new ArrayList<>(columns.doubts());
        checkIds(doubts);
        doubts.addAll(contactColumns.doubts());
        try {
            for (int column : columns.all(Field.BIRTH_DATE)) {
                dates.settle(hints.dateOrder, columns.name(column))
                        .ifPresent(order -> notes.add(
                                "Dates have the " + (order == Dates.Order.DMY ? "day" : "month") + " first."));
            }
        } catch (Stop unclear) {
            doubts.add(requireNonNull(unclear.getMessage()));
        }
        if (!doubts.isEmpty()) {
            // All at once, or each would cost the operator a run.
            throw Columns.stopFor(doubts);
        }
        this.warnings = new ArrayList<>(contactColumns.settle());
        furtherChildren
                .describe(
                        "WARNING: a row is one person, so a further child is not read from %s. Give each child a row.")
                .ifPresent(warnings::add);
        columns.all(Field.FULL_NAME).forEach(column -> notes.addAll(fullNames.settle(columns.name(column))));
        notes.addAll(selection.settle());
        noteWhatIsNotRead();
    }

    Columns columns() {
        return columns;
    }

    Dates dates() {
        return dates;
    }

    FullNames fullNames() {
        return fullNames;
    }

    Selection selection() {
        return selection;
    }

    int size() {
        return size;
    }

    List<String> notes() {
        return notes;
    }

    List<String> warnings() {
        return warnings;
    }

    boolean isShort(Row row) {
        return table.sheet().isDelimited() && row.cells().size() < columns.width();
    }

    /** Every row may have more cells than the header, as when each ends with a separator, so long as they are empty. */
    boolean isLong(Row row) {
        int usual = Math.max(
                Math.max(columns.header().titles().cells().size(), columns.width()), size > 1 ? fewestCells : 0);
        return row.cells().size() > usual || !row.isEmptyFrom(columns.width());
    }

    private void observe(Row row) {
        if (++size > MAX_ROWS) {
            throw new Stop("the file has more than 250,000 rows; split it");
        }
        fewestCells = Math.min(fewestCells, row.cells().size());
        if (row.hidden()) {
            return;
        } else if (isShort(row)) {
            shortRows.add(row);
        }
        if (columns.family().hasFurtherChild(row)) {
            furtherChildren.add(row);
        }
        selection.observe(row);
        contactColumns.observe(row);
        valuesOf(Field.BIRTH_DATE, row).forEach(cell -> dates.observe(cell, row.line()));
        valuesOf(Field.FULL_NAME, row).forEach(cell -> fullNames.observe(cell, row.line()));
        valuesOf(Field.NATIONAL_ID, row).forEach(this::observeId);
    }

    private List<String> valuesOf(Field field, Row row) {
        return columns.all(field).stream()
                .map(column -> columns.cell(field, row, column))
                .filter(cell -> !Cells.isUnknown(field, cell))
                .toList();
    }

    private void observeId(String cell) {
        if (Cells.isRounded(cell) || cell.startsWith("#")) {
            return;
        }
        try {
            NationalId.parse(Cells.digits(cell));
            goodIds++;
        } catch (Flaw.Refused refused) {
            badIds++;
        }
    }

    /** One number in ten passes the check digit by chance, and would be stored as somebody's ID. */
    private void checkIds(List<String> doubts) {
        for (int column : columns.all(Field.NATIONAL_ID)) {
            boolean enough = badIds >= ENOUGH_BAD_IDS || goodIds > 0;
            if (enough && badIds > goodIds && !columns.isMapped(column)) {
                doubts.add(("line %d, %s: %d of %d values fail the check digit, so these may not be national IDs;"
                                + " pass --map \"%s=ignore\", or --map \"%5$s=national_id\" if they are")
                        .formatted(
                                columns.header().titles().line(),
                                columns.name(column),
                                badIds,
                                badIds + goodIds,
                                columns.handle(column)));
            }
        }
    }

    private void noteWhatIsNotRead() {
        String ignored = IntStream.range(0, columns.width())
                .filter(i -> columns.field(i) == Field.IGNORE && !selection.uses(i))
                .mapToObj(columns::name)
                .collect(Collectors.joining(", "));
        if (!ignored.isEmpty()) {
            notes.add("Ignoring " + ignored + "; --map COLUMN=FIELD takes one in.");
        }
        Lines above = new Lines();
        columns.header().top().stream()
                .filter(row -> row.cells().stream().anyMatch(cell -> cell.contains("@")))
                .forEach(above::add);
        above.describe("Not reading the addresses in or above the header: %s.").ifPresent(notes::add);
        furniture.describe("Passing over totals and titles: %s.").ifPresent(notes::add);
        shortRows
                .describe("Fewer cells than headers, read as if the last ones were empty: %s.")
                .ifPresent(notes::add);
    }
}
