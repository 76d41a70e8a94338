package usersauth.account;

import java.util.Optional;
import java.util.regex.Pattern;
import usersauth.support.Text;

/** An address in the form in which addresses are compared: lower-cased, with dots and tags left alone. */
public record Email(String value) {
    private static final int MAX_LENGTH = 254;
    private static final Pattern SHAPE =
            Pattern.compile("[^@\\p{Z}\\p{C},;:<>()\\[\\]\"\\\\]+@[\\p{L}\\p{N}_-]+(\\.[\\p{L}\\p{N}_-]+)+");

    public static Optional<Email> parse(String typed) {
        String text = Text.trim(typed);
        if (text.length() > MAX_LENGTH || !SHAPE.matcher(text).matches()) {
            return Optional.empty();
        }
        StringBuilder lowered = new StringBuilder();
        text.codePoints().map(Email::lower).forEach(lowered::appendCodePoint);
        return Optional.of(new Email(lowered.toString()));
    }

    /** The Kelvin sign lower-cases to "k", which would hand one mailbox the profile of another. */
    private static int lower(int codePoint) {
        int lower = Character.toLowerCase(codePoint);
        return Character.toUpperCase(lower) == codePoint ? lower : codePoint;
    }

    @Override
    public String toString() {
        return "<email>";
    }
}
