package usersauth.tools.importing;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import usersauth.profile.NationalId;
import usersauth.support.Flaw;
import usersauth.tools.support.Stop;

/**
 * The refused rows, as a file that can be mended in a spreadsheet and imported in turn. It leaves out the national ID
 * and the columns that were ignored, since nobody has looked at what those hold.
 */
public final class Rejects implements Closeable {
    /** A spreadsheet would run such a cell as a formula, or make a number or a date of it. */
    private static final Pattern NOT_KEPT_AS_TEXT = Pattern.compile("[-=+@\\d].*", Pattern.DOTALL);

    private static final Pattern DIGIT_RUN = Pattern.compile("\\d(?:[-, ]?\\d){6,}");
    private static final Pattern DASHED_DATE = Pattern.compile("\\d{1,4}-\\d{1,2}-\\d{1,4}");

    private final @Nullable Path file;
    private final Columns columns;
    private final Dates dates;
    private final List<Integer> kept;
    private @Nullable CSVPrinter printer;
    private int count;

    /** With no file, it only counts. The file is created by the first refusal. */
    public Rejects(@Nullable Path file, MemberList list) {
        this.file = file;
        this.columns = list.columns();
        this.dates = list.dates();
        this.kept = columns.indexByField().entrySet().stream()
                .filter(column -> !column.getKey().equals(Columns.NATIONAL_ID))
                .map(Map.Entry::getValue)
                .toList();
    }

    public int count() {
        return count;
    }

    void add(Row row, String causes) {
        count++;
        if (file == null) {
            return;
        }
        try {
            if (printer == null) {
                BufferedWriter out = Files.newBufferedWriter(file);
                // Without the mark, Excel reads the file in the local code page.
                out.write('\uFEFF');
                printer = new CSVPrinter(out, CSVFormat.EXCEL);
                printer.printRecord(record(columns.header(), "line", "problem"));
            }
            printer.printRecord(record(row, Long.toString(row.line()), causes));
        } catch (IOException e) {
            throw new Stop("cannot write " + file + "; choose another place with --rejects, and run the import again");
        }
    }

    @Override
    public void close() throws IOException {
        if (printer != null) {
            printer.close();
        }
    }

    private List<String> record(Row row, String line, String causes) {
        Stream<String> cells = kept.stream()
                .map(index -> index.equals(columns.indexByField().get(Columns.BIRTH_DATE))
                        ? plainDate(row.cell(index))
                        : row.cell(index))
                .map(cell -> DIGIT_RUN.matcher(cell).results().anyMatch(run -> isNationalId(run.group())) ? "" : cell)
                .map(cell -> NOT_KEPT_AS_TEXT.matcher(cell).matches() ? "'" + cell : cell);
        return Stream.concat(cells, Stream.of(line, causes)).toList();
    }

    /** Away from its column and its workbook, a date would no longer show its order or its day zero. */
    private String plainDate(String cell) {
        try {
            return Objects.toString(dates.read(dates.unlessMangled(cell)), cell);
        } catch (Stop mangled) {
            return "? " + cell;
        }
    }

    /** Catches an ID that slipped into another column, at the price of the odd phone number that passes for one. */
    private static boolean isNationalId(String digits) {
        try {
            NationalId.parse(digits.replace(",", ""));
            return !DASHED_DATE.matcher(digits).matches();
        } catch (Flaw.Refused e) {
            return false;
        }
    }
}
