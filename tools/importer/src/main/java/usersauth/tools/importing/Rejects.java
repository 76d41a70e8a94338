package usersauth.tools.importing;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.profile.NationalId;
import usersauth.support.Flaw;
import usersauth.support.Text;
import usersauth.tools.importing.sheet.Row;
import usersauth.tools.support.Spreadsheets;
import usersauth.tools.support.Stop;

/**
 * The refused rows, as a file that can be mended in a spreadsheet and imported in turn. It leaves out the national ID,
 * and the ignored columns but for those that say who is meant, since nobody has looked at what they hold.
 */
public final class Rejects implements Closeable {
    private static final List<String> OWN_TITLES = List.of("line", "problem");
    private static final Pattern DIGIT_RUN = Pattern.compile("\\d(?:[-, ]?\\d){6,20}");
    private static final Pattern DASHED_DATE = Pattern.compile("\\d{1,4}-\\d{1,2}-\\d{1,4}");

    private final @Nullable Path wanted;
    private final Survey survey;
    private final Columns columns;
    private final List<Integer> kept;
    private @Nullable Path file;
    private @Nullable BufferedWriter printer;
    private int count;

    /** With no file, it only counts. The file is created by the first refusal, under the first name that is free. */
    public Rejects(@Nullable Path wanted, MemberList list) {
        this.wanted = wanted;
        this.survey = list.survey();
        this.columns = survey.columns();
        this.kept =
                IntStream.range(0, columns.width()).filter(this::isKept).boxed().toList();
    }

    static boolean wrote(Row titles) {
        List<String> cells = titles.cells();
        return cells.size() > 2 && cells.subList(cells.size() - 2, cells.size()).equals(OWN_TITLES);
    }

    public synchronized int count() {
        return count;
    }

    public synchronized Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    synchronized void add(Row row, String causes) {
        count++;
        if (wanted == null) {
            return;
        }
        try {
            if (printer == null) {
                printer = create(wanted);
                printer.write(Spreadsheets.line(Stream.concat(kept.stream().map(this::title), OWN_TITLES.stream())));
            }
            printer.write(Spreadsheets.line(
                    Stream.concat(kept.stream().map(index -> cell(row, index)), Stream.of(row.line(), causes))));
            // However the run ends, the file has every row that was reported.
            printer.flush();
        } catch (IOException e) {
            throw new Stop(
                    "cannot write " + wanted + "; choose another place with --rejects, and run the import again");
        }
    }

    @Override
    public synchronized void close() throws IOException {
        if (printer != null) {
            printer.close();
        }
    }

    /** An earlier file may be half mended, so it is never written over. */
    private BufferedWriter create(Path first) throws IOException {
        if (Files.exists(first) && !Files.isRegularFile(first)) {
            // A device or a pipe has nothing to lose.
            return start(first, StandardOpenOption.APPEND);
        }
        for (int copy = 1; ; copy++) {
            String name = first.getFileName().toString().replaceFirst("(\\.\\w+)?$", "-" + copy + "$1");
            try {
                return start(copy == 1 ? first : first.resolveSibling(name), StandardOpenOption.CREATE_NEW);
            } catch (FileAlreadyExistsException taken) {
                // The next number may be free.
            }
        }
    }

    private BufferedWriter start(Path path, StandardOpenOption how) throws IOException {
        BufferedWriter out = Files.newBufferedWriter(path, how, StandardOpenOption.WRITE);
        file = path;
        // Without the mark, Excel reads the file in the local code page.
        out.write('\uFEFF');
        return out;
    }

    private boolean isKept(int index) {
        Field field = columns.field(index);
        if (field == Field.NATIONAL_ID) {
            return false;
        } else if (field != Field.IGNORE && field != Field.STATUS) {
            return true;
        }
        boolean standsInForName = columns.fields().stream().noneMatch(Field::isOwnName)
                && Vocabulary.HEADERS.mentions(columns.title(index), Term.NAME)
                && Heading.of(columns.title(index)).field() == Field.IGNORE;
        return survey.selection().uses(index) || columns.heading(index).isMemberNumber() || standsInForName;
    }

    /** The file's own, unless it was a group above it or its letter that gave it its meaning. */
    private String title(int index) {
        Field field = columns.field(index);
        // "Child's name" must stay, or the mended row could go in under a parent's address.
        Heading alone = Heading.of(columns.title(index)).ofChild();
        if (field == Field.CONTACT_EMAIL && !columns.isMappedByTitle(index)) {
            return Headings.CONTACT_EMAIL;
        } else if (field == Field.PHONE && columns.heading(index).has(Term.ADDRESS) && !alone.has(Term.ADDRESS)) {
            return columns.title(index) + " (address)";
        }
        boolean isClear = field == Field.IGNORE
                || alone.field() == field
                || (alone.isBareName() && field == Field.FIRST_NAME)
                || columns.isMappedByTitle(index);
        return isClear ? columns.title(index) : field.code();
    }

    private String cell(Row row, int index) {
        // An ID in other digits, or with direction marks inside, is still one.
        String plain = Cells.inFull(Text.figures(row.cell(index)));
        String cell = columns.field(index) == Field.BIRTH_DATE
                ? plainDate(plain)
                : DIGIT_RUN.matcher(plain).find() ? plain : row.cell(index);
        return Addresses.isOne(cell) && !cell.contains(" ")
                ? cell
                : DIGIT_RUN
                        .matcher(cell)
                        .replaceAll(run -> isNationalId(run.group()) ? masked(run.group()) : run.group());
    }

    /** Enough to know a phone by, and not a value that could be imported by mistake. */
    private static String masked(String digits) {
        return "…" + digits.substring(digits.length() - 3);
    }

    /** Away from its column and its workbook, a date would no longer show its order or its day zero. */
    private String plainDate(String cell) {
        try {
            return Objects.toString(survey.dates().read(survey.dates().unlessMangled(cell)), cell);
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
