package usersauth.support;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rules for text that people type. */
public final class Text {
    private static final int MAX_ID_LENGTH = 128;
    private static final String VARIANTS = "ךםןףץς׳’‘`ʼ";
    private static final String PLAIN_FORMS = "כמנפצσ'''''";
    private static final Pattern QUOTES = Pattern.compile("['\"`´¨׳״ʹ-ʽˈˊˋ˝ˮ΄′-‷‚„〃\\p{Pi}\\p{Pf}]");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

    private Text() {}

    /** Unlike {@link String#strip}, this also drops the no-break spaces that come with pasted text. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** Drops direction marks and the like, which Hebrew interfaces wrap around copied numbers and addresses. */
    public static String withoutInvisibles(String text) {
        StringBuilder visible = new StringBuilder();
        text.codePoints().filter(c -> !Invisibles.has(c)).forEach(visible::appendCodePoint);
        return visible.toString();
    }

    /** Typed or pasted words, trimmed. Of what cannot be seen, only what shapes a letter or an emoji stays. */
    public static String clean(String typed) {
        StringBuilder kept = new StringBuilder();
        int base = ' ';
        for (int c : typed.codePoints().toArray()) {
            if (!Invisibles.has(c)) {
                kept.appendCodePoint(c);
                base = c;
            } else if (Invisibles.shapes(c, base)) {
                kept.appendCodePoint(c);
            }
        }
        return trim(kept.toString());
    }

    /** A typed or pasted number or date, trimmed, with nothing invisible and the digits of any script as 0 to 9. */
    public static String figures(String typed) {
        StringBuilder plain = new StringBuilder();
        withoutInvisibles(typed)
                .codePoints()
                .map(c -> Character.isDigit(c) ? '0' + Character.digit(c, 10) : c)
                .forEach(plain::appendCodePoint);
        return trim(plain.toString());
    }

    /**
     * For comparing, never for showing: without letter case, accents, vowel points and Hebrew's final forms, and with
     * one kind each of space, dash and apostrophe.
     */
    public static String fold(String text) {
        String lowered = Normalizer.normalize(withoutInvisibles(text), Normalizer.Form.NFKD)
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT);
        StringBuilder folded = new StringBuilder();
        lowered.codePoints()
                .filter(c -> Character.getType(c) != Character.NON_SPACING_MARK)
                .forEach(c -> {
                    int variant = VARIANTS.indexOf(c);
                    int plain = Character.getType(c) == Character.DASH_PUNCTUATION ? '-' : c;
                    folded.appendCodePoint(variant >= 0 ? PLAIN_FORMS.charAt(variant) : plain);
                });
        return SPACES.matcher(trim(folded.toString())).replaceAll(" ");
    }

    /** As {@link #fold}, and without the many marks that stand for a geresh, gershayim or apostrophe. */
    public static String foldName(String text) {
        // First, since folding makes a space of a lone accent; and again, since it makes plain marks of wide ones.
        return fold(QUOTES.matcher(fold(QUOTES.matcher(text).replaceAll(""))).replaceAll(""));
    }

    /** The text itself, if it is one line of at most that many characters. */
    public static String line(String text, int maxLength) {
        if (text.codePointCount(0, text.length()) > maxLength) {
            throw Flaw.TOO_LONG.refuse();
        }
        if (text.codePoints().anyMatch(Text::isControl)) {
            throw Flaw.INVALID_CHARACTERS.refuse();
        }
        return text;
    }

    /** For text that we cannot refuse: as much of it as {@link #line} would take. */
    public static String asLine(String text, int maxLength) {
        StringBuilder kept = new StringBuilder();
        trim(text).codePoints().filter(c -> !isControl(c)).limit(maxLength).forEach(kept::appendCodePoint);
        return trim(kept.toString());
    }

    /** A JSON value that has to be one line of text, trimmed. */
    public static String required(@Nullable Object value, int maxLength) {
        if (value != null && !(value instanceof String)) {
            throw Flaw.INVALID_TYPE.refuse();
        }
        String text = value == null ? "" : trim((String) value);
        if (text.isEmpty()) {
            throw Flaw.REQUIRED.refuse();
        }
        return line(text, maxLength);
    }

    /** Another system's id, short enough to be part of a key. */
    public static String id(@Nullable Object value) {
        return required(value, MAX_ID_LENGTH);
    }

    private static boolean isSpace(char c) {
        return Character.isSpaceChar(c) || (c >= '\t' && c <= '\r');
    }

    private static boolean isControl(int codePoint) {
        return switch (Character.getType(codePoint)) {
            case Character.CONTROL, Character.SURROGATE, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                true;
            default -> false;
        };
    }
}
