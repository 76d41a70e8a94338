package usersauth.tools.importing;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import usersauth.support.Text;
import usersauth.tools.support.Stop;

/** Reads the dates of one column. Whether the day or the month comes first is settled once, from all of them. */
final class Dates {
    enum Order {
        DMY,
        MDY
    }

    /** A time in a zone could belong to another day here, so only midnight may have one. */
    private static final String TIME =
            "(?:,?[ T](?:\\d{1,2}:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?(?: ?[AaPp][Mm])?|00:00:00(?:\\.0+)?(?:Z| ?UTC| ?[+-]\\d\\d:?\\d\\d)))?";

    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})" + TIME);
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d{1,2})[-/. ] ?(\\d{1,2})[-/. ] ?(\\d{4}|\\d\\d)" + TIME);
    private static final Pattern DAY_THEN_NAME =
            Pattern.compile("(\\d{1,2})[-/. ]*(\\p{L}+)[-/.,'׳ ]*(\\d{4}|\\d\\d)(?: ?г\\.?)?" + TIME);
    private static final Pattern NAME_THEN_DAY = Pattern.compile("(\\p{L}+)[-/. ]+(\\d{1,2})[-/., ]+(\\d{4})" + TIME);
    /** Anything that could be a year on its own is not taken for a serial. */
    private static final Pattern SERIAL = Pattern.compile("(\\d{5}|[3-9]\\d{3})(?:[.,]\\d+)?");

    private static final Pattern SPACES = Pattern.compile("\\p{Zs}+");
    private static final String LEAP_YEAR = "2000";
    private static final Pattern IN_FULL = Pattern.compile(
            "(?:\\d\\d?([-/.])\\d\\d?\\1(?:19|20)\\d\\d|(?:19|20)\\d\\d([-/.])\\d\\d?\\2\\d\\d?)" + TIME);
    private static final Pattern SIX_DIGITS = Pattern.compile("\\d{6}");

    private static final Pattern WITHOUT_YEAR =
            Pattern.compile("(?:--|0000[-/.])?(\\d\\d?)[-/.](\\d\\d?)(?:[-/.](?:0000)?)?|--(\\d\\d)(\\d\\d)");
    private static final Pattern NAMED_WITHOUT_YEAR =
            Pattern.compile("\\d\\d?[-/. ]*(\\p{L}+)\\.?|(\\p{L}+)[-/. ]+\\d\\d?");
    /** Zeros or an empty mask; the first serials; and Excel's way to show a serial of 0. */
    private static final Pattern BLANK =
            Pattern.compile("(?:[-/._ 0]*|[12]|(?:0?[01][-/.]0?[01][-/.]1900|1900-01-00))" + TIME + "|00?:00(?::00)?");
    /** The first and last days that databases, 1C and Outlook can store, and Apple's year for "no year". */
    private static final Set<Integer> NO_YEAR = Set.of(1, 100, 1601, 1604, 1753, 1800, 1899, 1900, 4501, 9999);

    private final LocalDate dayZero;
    private final Map<Order, Long> firstLineProving = new EnumMap<>(Order.class);
    private long firstAmbiguousLine;
    private boolean hasLateSerial;
    private boolean hasSixDigits;
    private Order order = Order.DMY;

    Dates(LocalDate dayZero) {
        this.dayZero = dayZero;
    }

    /** Whether the cell is a program's way to say "no date", or a birthday without its year. */
    static boolean isUnknown(String cell) {
        String text = visible(cell);
        Matcher date = WITHOUT_YEAR.matcher(text);
        if (date.matches()) {
            String one = requireNonNullElse(date.group(1), date.group(3));
            String other = requireNonNullElse(date.group(2), date.group(4));
            if (date(LEAP_YEAR, one, other) != null || date(LEAP_YEAR, other, one) != null) {
                return true;
            }
        } else if (date.usePattern(NAMED_WITHOUT_YEAR).matches()) {
            return Vocabulary.MONTHS.meaning(requireNonNullElse(date.group(1), date.group(2))) != null;
        }
        return BLANK.matcher(text).matches()
                || (date.usePattern(YEAR_FIRST).matches() && isNoYear(date.group(1)))
                || (date.usePattern(YEAR_LAST).matches() && isNoYear(date.group(3)))
                || (date.usePattern(DAY_THEN_NAME).matches() && isNoYear(date.group(3)))
                || text.equals("19000101");
    }

    /** Whether the cell is a date written in full, which no phone is. */
    static boolean isWrittenInFull(String cell) {
        return IN_FULL.matcher(cell).matches();
    }

    private static boolean isNoYear(String year) {
        return year.length() == 4 && NO_YEAR.contains(Integer.parseInt(year));
    }

    void observe(String cell, long line) {
        Matcher serial = SERIAL.matcher(visible(cell));
        hasLateSerial |= serial.matches()
                && dayZero.plusDays(Long.parseLong(serial.group(1))).getDayOfMonth() > 12;
        hasSixDigits |= SIX_DIGITS.matcher(visible(cell)).matches();
        Matcher date = YEAR_LAST.matcher(visible(cell));
        if (date.matches()) {
            LocalDate dayFirst = date(date.group(3), date.group(2), date.group(1));
            LocalDate monthFirst = date(date.group(3), date.group(1), date.group(2));
            if ((dayFirst == null) != (monthFirst == null)) {
                firstLineProving.putIfAbsent(dayFirst == null ? Order.MDY : Order.DMY, line);
            } else if (!Objects.equals(dayFirst, monthFirst) && firstAmbiguousLine == 0) {
                firstAmbiguousLine = line;
            }
        }
    }

    /** Returns the order, unless no date depends on it. */
    Optional<Order> settle(@Nullable Order given, String column) {
        if (given == null && firstLineProving.size() == 2) {
            throw new Stop(
                    "%s: line %d has the day first, but line %d the month; say which is right with --date-order dmy or mdy"
                            .formatted(column, firstLineProving.get(Order.DMY), firstLineProving.get(Order.MDY)));
        }
        if (given == null && firstLineProving.isEmpty() && firstAmbiguousLine > 0) {
            throw new Stop(
                    "line %d, %s: no date shows whether the day or the month comes first; pass --date-order dmy or mdy"
                            .formatted(firstAmbiguousLine, column));
        }
        Optional<Order> settled = Optional.ofNullable(given)
                .or(() -> firstLineProving.keySet().stream().findFirst());
        order = settled.orElse(Order.DMY);
        return settled;
    }

    /** The cell, unless it is a serial in a column whose other cells suggest that it is not the date that was typed. */
    String unlessMangled(String cell) {
        boolean serial = SERIAL.matcher(visible(cell)).matches();
        if (serial && hasSixDigits) {
            throw new Stop("This may be a six-digit date that lost its first zero; write the column's dates in full");
        }
        // A spreadsheet in the other order converts exactly the dates that it can swap, and leaves the rest as text.
        if (serial && !hasLateSerial && !firstLineProving.isEmpty() && firstAmbiguousLine == 0) {
            throw new Stop(
                    "A spreadsheet converted only some of this column's dates, and may have swapped day and month");
        }
        return cell;
    }

    /** Null if it is not a real date in any form that we know. */
    @Nullable
    LocalDate read(String cell) {
        String text = visible(cell);
        Matcher date = YEAR_FIRST.matcher(text);
        if (date.matches() || date.usePattern(COMPACT).matches()) {
            return date(date.group(1), date.group(2), date.group(3));
        } else if (date.usePattern(YEAR_LAST).matches()) {
            return order == Order.DMY
                    ? date(date.group(3), date.group(2), date.group(1))
                    : date(date.group(3), date.group(1), date.group(2));
        } else if (date.usePattern(DAY_THEN_NAME).matches()) {
            return date(date.group(3), Vocabulary.MONTHS.meaning(date.group(2)), date.group(1));
        } else if (date.usePattern(NAME_THEN_DAY).matches()) {
            return date(date.group(3), Vocabulary.MONTHS.meaning(date.group(1)), date.group(2));
        }
        return date.usePattern(SERIAL).matches() ? dayZero.plusDays(Long.parseLong(date.group(1))) : null;
    }

    private static String visible(String cell) {
        return SPACES.matcher(Text.trim(Text.withoutInvisibles(cell))).replaceAll(" ");
    }

    /** A two-digit year is the latest that is not in the future, so a child is refused rather than made a centenarian. */
    private static @Nullable LocalDate date(String year, @Nullable String month, String day) {
        int thisYear = LocalDate.now(ZoneOffset.UTC).getYear();
        int number = Integer.parseInt(year);
        int fullYear = year.length() == 2 ? thisYear - Math.floorMod(thisYear - number, 100) : number;
        try {
            return month == null ? null : LocalDate.of(fullYear, Integer.parseInt(month), Integer.parseInt(day));
        } catch (DateTimeException e) {
            return null;
        }
    }
}
