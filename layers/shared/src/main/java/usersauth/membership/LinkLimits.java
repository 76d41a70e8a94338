package usersauth.membership;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import usersauth.account.User;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Failure;
import usersauth.support.FieldError;
import usersauth.support.Flaw;
import usersauth.support.Problem;

/** What every kind of link has in common: its token, how long it lasts, and the guessing of a birth date. */
public final class LinkLimits {
    private static final Duration VALID_FOR = Duration.ofDays(14);
    private static final int MAX_WRONG_DATES = 5;
    private static final int TOKEN_BYTES = 20;
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d{2}-\\d{2}");

    private LinkLimits() {}

    /** Hexadecimal, because a chat program takes a dash or an underscore at the end of a link for punctuation. */
    public static String newToken() {
        byte[] random = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(random);
        return HexFormat.of().formatHex(random);
    }

    public static Instant expiry(Instant madeAt) {
        return madeAt.plus(VALID_FOR);
    }

    public static boolean allow(Instant madeAt, long wrongDates, Instant now) {
        return wrongDates < MAX_WRONG_DATES && now.isBefore(expiry(madeAt));
    }

    /** A wrong date is counted before it is answered. Text that is no date tests nothing, so it is not counted. */
    public static void requireBirthDate(Profile holders, String given, Runnable countWrongDate) {
        String stored = holders.get(ProfileField.BIRTH_DATE);
        if (stored == null || stored.equals(given)) {
            return;
        }
        Flaw flaw = given.isEmpty() ? Flaw.REQUIRED : Flaw.INVALID_DATE;
        if (DATE.matcher(given).matches()) {
            countWrongDate.run();
            flaw = Flaw.DOES_NOT_MATCH;
        }
        throw Failure.invalid(List.of(new FieldError("birthDate", flaw)));
    }

    /** To be asked after the given date, so that it tells a guesser nothing. */
    public static void requireSamePerson(Profile holders, User taker, Instant now) {
        requireSamePerson(holders, taker.profile());
        if (!taker.mayBe(holders, now)) {
            throw Failure.of(Problem.SOMEONE_ELSE);
        }
    }

    /** By the birth dates alone. */
    public static void requireSamePerson(Profile holders, Profile takers) {
        String stored = holders.get(ProfileField.BIRTH_DATE);
        String own = takers.get(ProfileField.BIRTH_DATE);
        if (stored != null && own != null && !stored.equals(own)) {
            throw Failure.of(Problem.SOMEONE_ELSE);
        }
    }
}
