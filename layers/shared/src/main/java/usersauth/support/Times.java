package usersauth.support;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/**
 * {@link Instant#parse} and {@link Instant#toString}, with a short cut for the two forms that we store. The JDK's
 * formatter takes a tenth of our own work in a getMe.
 */
public final class Times {
    private static final String SECONDS = "0000-00-00T00:00:00Z";
    private static final String MILLIS = "0000-00-00T00:00:00.000Z";

    /** Of the year 9999. */
    private static final long LAST_SECOND = 253_402_300_799L;

    private Times() {}

    public static Instant parse(String text) {
        boolean hasMillis = hasForm(text, MILLIS);
        if (!hasMillis && !hasForm(text, SECONDS)) {
            return Instant.parse(text);
        }
        return LocalDateTime.of(
                        number(text, 0, 4),
                        number(text, 5, 7),
                        number(text, 8, 10),
                        number(text, 11, 13),
                        number(text, 14, 16),
                        number(text, 17, 19),
                        hasMillis ? number(text, 20, 23) * 1_000_000 : 0)
                .toInstant(ZoneOffset.UTC);
    }

    static String format(Instant time) {
        if (time.getEpochSecond() < 0 || time.getEpochSecond() > LAST_SECOND || time.getNano() % 1_000_000 != 0) {
            return time.toString();
        }
        LocalDateTime utc = LocalDateTime.ofEpochSecond(time.getEpochSecond(), 0, ZoneOffset.UTC);
        char[] text = (time.getNano() == 0 ? SECONDS : MILLIS).toCharArray();
        put(text, 4, utc.getYear());
        put(text, 7, utc.getMonthValue());
        put(text, 10, utc.getDayOfMonth());
        put(text, 13, utc.getHour());
        put(text, 16, utc.getMinute());
        put(text, 19, utc.getSecond());
        put(text, 23, time.getNano() / 1_000_000);
        return new String(text);
    }

    private static void put(char[] text, int end, int number) {
        for (int rest = number, i = end - 1; rest > 0; rest /= 10, i--) {
            text[i] = (char) ('0' + rest % 10);
        }
    }

    private static boolean hasForm(String text, String form) {
        boolean same = text.length() == form.length();
        for (int i = 0; same && i < form.length(); i++) {
            char c = text.charAt(i);
            same = form.charAt(i) == (c >= '0' && c <= '9' ? '0' : c);
        }
        return same;
    }

    private static int number(String text, int from, int to) {
        return Integer.parseInt(text, from, to, 10);
    }
}
