package usersauth.tools.support;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes CSV whose text a spreadsheet neither runs nor converts, and reads such text back. */
public final class Spreadsheets {
    /** A formula, an error's name, a truth value, or whatever starts like a number or an amount. */
    private static final Pattern NOT_KEPT = Pattern.compile(
            "(?isu)[\\s\\p{Z}]*(?:[=+\\-@＝＋－＠#].*|(?:true|false|истина|ложь|אמת|שקר)[\\s\\p{Z}]*)|[\\t\\r'].*|[\\s\\p{Z}\\p{Cf}\\p{Sc}(.,:/%−]*\\d.*");

    /** "Mar-1" or "March 1, 2020 10:00 PM", if the word is a month's. */
    private static final Pattern WORD_AND_NUMBER =
            Pattern.compile("(?is)[\\s\\p{Z}]*(\\p{L}{3,})[^\\p{L}\\d]*\\d\\P{L}*(?:[ap]m?|г\\.?)?");

    private static final List<String> MONTHS = Stream.of("en", "he", "ru")
            .map(Locale::forLanguageTag)
            .flatMap(locale -> Stream.of(Month.values())
                    .flatMap(month -> Stream.of(TextStyle.FULL, TextStyle.FULL_STANDALONE)
                            .map(style -> month.getDisplayName(style, locale).toLowerCase(locale))))
            .toList();

    /** One of our ids, which may start with a digit but is text to any spreadsheet. */
    private static final Pattern ID = Pattern.compile("[\\da-f]{8}(-[\\da-f]{4}){3}-[\\da-f]{12}");

    /**
     * Excel splits at semicolons alone where the comma is the decimal sign, as in Russian. It then heeds no quote in the
     * middle of a line, so a formula after one of these would start a cell.
     */
    private static final String BREAK = "([;\\t\\r\\n])";

    private static final String FORMULA = "(?=['\" \\p{Z}]*+[=+\\-@＝＋－＠])";
    private static final Pattern INNER_FORMULA = Pattern.compile(BREAK + FORMULA);
    private static final Pattern INNER_GUARD = Pattern.compile(BREAK + "'" + FORMULA);
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^\\s|\\s$");

    private Spreadsheets() {}

    /** One record, with its line end. Only strings are kept as text. */
    public static String line(Stream<?> cells) {
        return cells.map(cell -> cell instanceof String text ? quoted(asText(text)) : cell.toString())
                .collect(Collectors.joining(",", "", "\r\n"));
    }

    public static String asText(String cell) {
        String guarded = INNER_FORMULA.matcher(cell).replaceAll("$1'");
        return isNotKept(cell) && !ID.matcher(cell).matches() ? "'" + guarded : guarded;
    }

    /** Undoes {@link #asText}. An apostrophe that guards nothing is part of the value. */
    public static String withoutGuards(String cell) {
        if (cell.indexOf('\'') < 0) {
            return cell;
        }
        String text = INNER_GUARD.matcher(cell).replaceAll("$1");
        return text.startsWith("'") && isNotKept(text.substring(1)) ? text.substring(1) : text;
    }

    private static boolean isNotKept(String cell) {
        Matcher date = WORD_AND_NUMBER.matcher(cell);
        return NOT_KEPT.matcher(cell).matches()
                || (date.matches()
                        && MONTHS.stream()
                                .anyMatch(
                                        month -> month.startsWith(date.group(1).toLowerCase(Locale.ROOT))));
    }

    /** Commons CSV would leave a semicolon and a tab unquoted, and LibreOffice splits at those too. */
    private static String quoted(String cell) {
        return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }
}
