package usersauth.tools.importing;

import java.math.BigDecimal;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import java.nio.file.Path;
import java.util.function.Predicate;
import usersauth.tools.support.Stop;
import java.util.stream.Stream;
import usersauth.support.Text;

import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;

record XlsxSheet(Path file, String name) implements Sheet {

    static List<XlsxSheet> all(Path file) {
        try (ReadableWorkbook workbook = open(file)) {
            return workbook.getSheets().map(sheet -> new XlsxSheet(file, sheet.getName())).toList();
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
                Stream<org.dhatim.fastexcel.reader.Row> rows = workbook.findSheet(name).orElseThrow().openStream()) {
            Iterator<Row> iterator = rows.map(row -> new Row(row.getRowNum(), row.stream().map(XlsxSheet::text).toList()))
                    .iterator();
            boolean wanted = true;
            while (wanted && iterator.hasNext()) {
                wanted = visitor.test(iterator.next());
            }
        } catch (ExcelReaderException e) {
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
        return new Stop("the file is not a readable xlsx workbook; save it again as xlsx or CSV");
    }
}
