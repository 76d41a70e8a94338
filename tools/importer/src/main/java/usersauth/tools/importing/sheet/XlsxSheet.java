package usersauth.tools.importing.sheet;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import usersauth.tools.support.Stop;

record XlsxSheet(
        org.dhatim.fastexcel.reader.Sheet sheet, List<Merges.Range> merged, LocalDate dayZero, boolean neverCalculated)
        implements Sheet {
    /** How the format writes a character that XML cannot hold, such as a carriage return. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private static final int MAX_SCALE = 400;

    /** The workbook is in memory, so there is nothing to close. */
    static List<XlsxSheet> all(Path file) {
        try {
            XlsxCopy copy = new XlsxCopy(file);
            LocalDate dayZero = copy.countsFrom1904() ? DAY_ZERO_1904 : DAY_ZERO;
            return new ReadableWorkbook(copy.content(), new ReadingOptions(false, true))
                    .getSheets()
                    .map(sheet ->
                            new XlsxSheet(sheet, copy.mergedIn(sheet.getId()), dayZero, copy.wasNeverCalculated()))
                    .toList();
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw e instanceof Stop stop ? stop : Xml.unreadable();
        }
    }

    @Override
    public Tab tab() {
        return new Tab(sheet.getName(), sheet.getVisibility() != SheetVisibility.VISIBLE);
    }

    @Override
    public String description() {
        return tab().description();
    }

    @Override
    public void read(Predicate<Row> visitor) {
        Merges merges = new Merges(merged);
        try (Stream<org.dhatim.fastexcel.reader.Row> rows = open()) {
            Iterator<org.dhatim.fastexcel.reader.Row> iterator = rows.iterator();
            Row row = next(iterator, merges);
            while (row != null && visitor.test(row)) {
                row = next(iterator, merges);
            }
        }
    }

    private Stream<org.dhatim.fastexcel.reader.Row> open() {
        try {
            return sheet.openStream();
        } catch (IOException | RuntimeException e) {
            throw Xml.unreadable();
        }
    }

    /** The library reports what it cannot read with assorted exceptions. */
    private @Nullable Row next(Iterator<org.dhatim.fastexcel.reader.Row> rows, Merges merges) {
        try {
            if (!rows.hasNext()) {
                return null;
            }
            org.dhatim.fastexcel.reader.Row row = rows.next();
            return merges.apply(row.getRowNum(), row.stream().map(this::text).toList(), row.isHidden());
        } catch (RuntimeException e) {
            throw e instanceof Stop stop ? stop : Xml.unreadable();
        }
    }

    /** A number comes with all its digits, however the sheet shows it; a date comes as its serial. */
    private String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        } else if (cell.getType() == CellType.ERROR) {
            return Row.ERROR;
        } else if (cell.getFormula() != null && (cell.getValue() == null || neverCalculated)) {
            return Row.UNSAVED_FORMULA;
        } else if (cell.getValue() instanceof BigDecimal number) {
            return Math.abs(number.scale()) > MAX_SCALE
                    ? Row.ERROR
                    : number.stripTrailingZeros().toPlainString();
        }
        String text = Objects.toString(cell.getValue(), "");
        return !text.contains("_x") || text.length() > Limits.CELL_LENGTH
                ? text
                : ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }
}
