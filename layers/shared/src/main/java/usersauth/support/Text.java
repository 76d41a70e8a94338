package usersauth.support;

import org.jspecify.annotations.Nullable;

/** Rules for text that people type. */
public final class Text {
    private static final int MAX_ID_LENGTH = 128;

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
        text.codePoints().filter(c -> Character.getType(c) != Character.FORMAT).forEach(visible::appendCodePoint);
        return visible.toString();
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
