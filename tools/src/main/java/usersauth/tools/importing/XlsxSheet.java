package usersauth.tools.importing;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;
import usersauth.support.Text;
import usersauth.tools.support.Stop;

record XlsxSheet(Path file, String name) implements Sheet {

    static List<XlsxSheet> all(Path file) {
        try (ReadableWorkbook workbook = open(file)) {
            return workbook.getSheets()
                    .map(sheet -> new XlsxSheet(file, sheet.getName()))
                    .toList();
        } catch (IOException | RuntimeException e) {
            throw unreadable();
        }
    }

    @Override
    public String description() {
        return "the sheet \"" + Text.asLine(name, 40) + "\"";
    }

    @Override
    public void read(Predicate<Row> visitor) throws IOException {
        try (ReadableWorkbook workbook = open(file);
                Stream<org.dhatim.fastexcel.reader.Row> rows =
                        workbook.findSheet(name).orElseThrow().openStream()) {
            Iterator<org.dhatim.fastexcel.reader.Row> iterator = rows.iterator();
            Row row = next(iterator);
            while (row != null && visitor.test(row)) {
                row = next(iterator);
            }
        } catch (ExcelReaderException e) {
            throw unreadable();
        }
    }

    /** The library reports what it cannot read, such as Strict Open XML's dates, with assorted exceptions. */
    private static @Nullable Row next(Iterator<org.dhatim.fastexcel.reader.Row> rows) {
        try {
            if (!rows.hasNext()) {
                return null;
            }
            org.dhatim.fastexcel.reader.Row row = rows.next();
            List<String> cells =
                    new ArrayList<>(row.stream().map(XlsxSheet::text).toList());
            // A cell that is only styled is not a cell too many.
            while (!cells.isEmpty() && cells.get(cells.size() - 1).isBlank()) {
                cells.remove(cells.size() - 1);
            }
            return new Row(row.getRowNum(), cells);
        } catch (RuntimeException e) {
            throw unreadable();
        }
    }

    @Override
    public LocalDate dayZero() throws IOException {
        try (ReadableWorkbook workbook = open(file)) {
            return workbook.isDate1904() ? LocalDate.of(1904, 1, 1) : Sheet.super.dayZero();
        }
    }

    /** A number comes with all its digits, however the sheet shows it; a date comes as its serial. */
    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        } else if (cell.getType() == CellType.ERROR) {
            return "#VALUE!";
        } else if (cell.getValue() instanceof BigDecimal number) {
            return number.stripTrailingZeros().toPlainString();
        }
        return Objects.toString(cell.getValue(), "");
    }

    private static ReadableWorkbook open(Path file) throws IOException {
        return new ReadableWorkbook(file.toFile(), new ReadingOptions(false, true));
    }

    private static Stop unreadable() {
        return new Stop("the workbook cannot be read; save it again as an ordinary xlsx (not Strict) or as CSV");
    }
}
