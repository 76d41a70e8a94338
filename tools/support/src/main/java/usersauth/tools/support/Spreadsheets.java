package usersauth.tools.support;

import java.util.regex.Pattern;

public final class Spreadsheets {
    /** What a spreadsheet would run as a formula, or turn into a number or a date. */
    private static final Pattern NOT_KEPT =
            Pattern.compile("(?s)[\\s\\p{Z}]*[=+\\-@＝＋－＠].*|[\\t\\r'\\d].*|[\\d.,:/ eE+-]*\\d[\\d.,:/ eE+-]*");

    /** One of our ids, which may start with a digit but is text to any spreadsheet. */
    private static final Pattern ID = Pattern.compile("[\\da-f]{8}(-[\\da-f]{4}){3}-[\\da-f]{12}");

    private Spreadsheets() {}

    public static String asText(String cell) {
        return NOT_KEPT.matcher(cell).matches() && !ID.matcher(cell).matches() ? "'" + cell : cell;
    }
}
