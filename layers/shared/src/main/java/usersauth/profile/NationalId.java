package usersauth.profile;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import usersauth.support.Flaw;
import usersauth.support.Text;

/** An Israeli identity number of nine digits. It prints as its mask. */
public record NationalId(String digits) {
    private static final int LENGTH = 9;
    private static final Pattern SEPARATORS = Pattern.compile("[\\p{Zs}\\p{Pd}]");
    private static final Pattern DIGITS = Pattern.compile("(?!0+$)\\d{7,9}");

    /**
     * The stored form. The last digits are kept in clear so that no function needs to decrypt.
     *
     * @param boundTo the user id that opens the ciphertext, wherever it has gone since; null before format 4
     */
    public record Sealed(
            String ciphertext, String lastFour, @Nullable String boundTo) {
        public Sealed(String ciphertext, String lastFour) {
            this(ciphertext, lastFour, null);
        }

        public String masked() {
            return mask(lastFour);
        }
    }

    /** Encrypts for one user: the result cannot be opened as another's. */
    public interface Sealer {
        Sealed seal(String userId, NationalId id);
    }

    public static NationalId parse(String typed) {
        String bare = SEPARATORS.matcher(Text.figures(typed)).replaceAll("");
        if (!DIGITS.matcher(bare).matches()) {
            throw Flaw.INVALID_NATIONAL_ID.refuse();
        }
        String digits = "0".repeat(LENGTH - bare.length()) + bare;
        int sum = 0;
        for (int i = 0; i < LENGTH; i++) {
            int weighted = (digits.charAt(i) - '0') * (i % 2 + 1);
            sum += weighted / 10 + weighted % 10;
        }
        if (sum % 10 != 0) {
            throw Flaw.INVALID_NATIONAL_ID.refuse();
        }
        return new NationalId(digits);
    }

    public String lastFour() {
        return digits.substring(LENGTH - 4);
    }

    @Override
    public String toString() {
        return mask(lastFour());
    }

    private static String mask(String lastFour) {
        return "***" + lastFour;
    }
}
