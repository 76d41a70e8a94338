package usersauth.tools.importing;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import usersauth.tools.support.Stop;

/**
 * A file that has been read through once: whatever would stop the import has stopped it, before any write.
 *
 * @param cellsPerRow the header's, or more if every row has more, as when each ends with a separator
 */
public record MemberList(Sheet sheet, Columns columns, Dates dates, int size, int cellsPerRow, List<String> notes) {
    /** The addresses seen are kept, and this many fit a 128 MB heap. A workbook also needs room for its strings. */
    private static final int MAX_ROWS = 250_000;

    private static final int MAX_HEADER_LINE = 50;

    /** What the operator has said about the file. */
    public record Hints(
            Map<String, String> mapping,
            Dates.@Nullable Order dateOrder,
            @Nullable Charset encoding,
            @Nullable String sheet) {}

    private record Headed(Sheet sheet, Row header) {}

    public static MemberList survey(Path file, Hints hints) throws IOException {
        Columns.check(hints.mapping());
        Headed found = findHeader(file, hints);
        Columns columns = Columns.of(found.header(), hints.mapping());
        Dates dates = new Dates(found.sheet().dayZero());
        AtomicInteger size = new AtomicInteger();
        AtomicInteger fewestCells = new AtomicInteger(Integer.MAX_VALUE);
        forEachMember(found.sheet(), columns, row -> {
            if (size.incrementAndGet() > MAX_ROWS) {
                throw new Stop("the file has more than 250,000 rows; split it");
            }
            fewestCells.accumulateAndGet(row.cells().size(), Math::min);
            dates.observe(columns.cell(row, Columns.BIRTH_DATE), row.line());
        });
        List<String> notes = new ArrayList<>(List.of("Reading %d rows from %s, under the header on line %d."
                .formatted(
                        size.get(), found.sheet().description(), found.header().line())));
        Integer dateColumn = columns.indexByField().get(Columns.BIRTH_DATE);
        if (dateColumn != null) {
            dates.settle(hints.dateOrder(), columns.name(dateColumn))
                    .ifPresent(order ->
                            notes.add("Dates have the " + (order == Dates.Order.DMY ? "day" : "month") + " first."));
        }
        if (!columns.ignored().isEmpty()) {
            notes.add("Ignoring " + String.join(", ", columns.ignored()) + "; --map HEADER=FIELD takes one in.");
        }
        int cellsPerRow = Math.max(found.header().cells().size(), size.get() > 1 ? fewestCells.get() : 0);
        return new MemberList(found.sheet(), columns, dates, size.get(), cellsPerRow, notes);
    }

    void forEach(Consumer<Row> visitor) throws IOException {
        forEachMember(sheet, columns, visitor);
    }

    /** Skips empty rows, and the header, which a paged report repeats. */
    private static void forEachMember(Sheet sheet, Columns columns, Consumer<Row> visitor) throws IOException {
        Row header = columns.header();
        sheet.read(row -> {
            if (row.line() > header.line()
                    && !row.isEmptyFrom(0)
                    && !row.cells().equals(header.cells())) {
                visitor.accept(row);
            }
            return true;
        });
    }

    private static Headed findHeader(Path file, Hints hints) throws IOException {
        List<Headed> found = new ArrayList<>();
        List<Stop> unreadable = new ArrayList<>();
        List<? extends Sheet> candidates = candidates(file, hints);
        for (Sheet sheet : candidates) {
            try {
                sheet.read(row -> row.line() <= MAX_HEADER_LINE
                        && !(Columns.isHeader(row, hints.mapping()) && found.add(new Headed(sheet, row))));
            } catch (Stop stop) {
                // With the wrong separator, quoted cells look malformed.
                unreadable.add(stop);
            }
        }
        if (found.isEmpty()) {
            throw unreadable.size() == candidates.size()
                    ? unreadable.get(0)
                    : new Stop("none of the first " + MAX_HEADER_LINE
                            + " lines has a header for the email address, between"
                            + " commas, semicolons, tabs or bars; name it with --map \"HEADER=email\"");
        }
        if (found.size() > 1 && found.get(0).sheet() instanceof XlsxSheet) {
            throw new Stop("members are in "
                    + found.stream().map(one -> one.sheet().description()).collect(Collectors.joining(" and "))
                    + "; choose with --sheet");
        }
        return Collections.max(
                found, Comparator.comparing(one -> one.header().cells().size()));
    }

    /** By what the file holds, whatever it is called. */
    private static List<? extends Sheet> candidates(Path file, Hints hints) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new Stop(file
                    + (Files.exists(file) ? " is not a regular file, and has to be read twice" : " does not exist"));
        }
        String magic;
        try (InputStream in = Files.newInputStream(file)) {
            magic = HexFormat.of().formatHex(in.readNBytes(4));
        }
        if (magic.isEmpty()) {
            throw new Stop(file + " is empty");
        }
        if (magic.equals("d0cf11e0")) {
            throw new Stop("the file is an old .xls workbook, or has a password; save it as plain xlsx or CSV");
        }
        if (!magic.equals("504b0304")) {
            return CsvSheet.candidates(file, hints.encoding() != null ? hints.encoding() : Encodings.detect(file));
        }
        List<XlsxSheet> sheets = XlsxSheet.all(file).stream()
                .filter(sheet -> hints.sheet() == null || sheet.name().equals(hints.sheet()))
                .toList();
        if (sheets.isEmpty()) {
            throw new Stop("the workbook has no sheet called " + hints.sheet());
        }
        return sheets;
    }
}
