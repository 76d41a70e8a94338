package usersauth.tools.importing;

import java.time.Month;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Joins a birth date that a list spreads over columns into a form that {@link Dates} reads. */
final class DateParts {
    /** A spreadsheet may show a year as 1,987, and a program that fills gaps with NaN writes it as 1987.0. */
    private static final Pattern WHOLE_NUMBER = Pattern.compile("(\\d\\d?|\\d[,.\\p{Zs}]?\\d{3})(?:[.,]00?)?");

    private static final Pattern DAY = Pattern.compile("\\d\\d?");
    private static final Pattern MONTH = Pattern.compile("0?[1-9]|1[0-2]");
    private static final Pattern DAY_AND_MONTH =
            Pattern.compile("\\d\\d?[-/.]\\d\\d?|\\d\\d?[-/. ]*\\p{L}+|\\p{L}+[-/. ]+\\d\\d?");

    private DateParts() {}

    /** "Birthday" heads whole dates as well as days, so the cell decides. A date that lacks a part is empty.
     *
     * @param month null if the list has no such column, as is the year
     */
    static String join(String cell, @Nullable String month, @Nullable String year) {
        boolean hasYear = year != null && !Cells.isUnknown(Field.BIRTH_YEAR, year);
        if (month != null && DAY.matcher(whole(cell)).matches()) {
            return year == null
                            || !hasYear
                            || Cells.isUnknown(Field.BIRTH_MONTH, month)
                            || Integer.parseInt(whole(cell)) == 0
                    ? ""
                    : whole(cell) + " " + named(whole(month)) + " " + whole(year);
        }
        return year != null && hasYear && DAY_AND_MONTH.matcher(cell).matches() ? cell + " " + whole(year) : cell;
    }

    private static String whole(String cell) {
        Matcher number = WHOLE_NUMBER.matcher(Cells.inFull(cell));
        return number.matches() ? number.group(1).replaceAll("\\D", "") : cell;
    }

    /** With a name for its month a date has one order. Any other number must not be taken for the day. */
    private static String named(String month) {
        return MONTH.matcher(month).matches()
                ? Month.of(Integer.parseInt(month)).name()
                : month.replaceAll("\\d", "?");
    }
}
