package usersauth.profile;

import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneOffset;

/** Which ages a birth date may give. They count in whole years by UTC, so 29 February's birthday is otherwise 1 March. */
public enum Ages {
    /** Of somebody who has, or may come to have, a sign-in. */
    OWN_ACCOUNT(Ages.OWN_ACCOUNT_FROM, 120),
    CHILD(0, Ages.ADULT - 1),
    /** Of somebody whom a gym knows by a phone alone. */
    ANY(0, 120);

    public static final int OWN_ACCOUNT_FROM = 13;
    public static final int ADULT = 18;

    private final int least;
    private final int most;

    Ages(int least, int most) {
        this.least = least;
        this.most = most;
    }

    public boolean allows(LocalDate birthDate, Instant now) {
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        int age = Period.between(birthDate, today).getYears();
        return !birthDate.isAfter(today) && age >= least && age <= most;
    }

    /** False without a birth date. */
    public static boolean isUnder(int years, Profile profile, Instant now) {
        String date = profile.get(ProfileField.BIRTH_DATE);
        return date != null
                && Period.between(LocalDate.parse(date), LocalDate.ofInstant(now, ZoneOffset.UTC))
                                .getYears()
                        < years;
    }

    /** The start of the 18th birthday. */
    public static Instant adultFrom(LocalDate birthDate) {
        return birthDate
                .withDayOfMonth(1)
                .plusYears(ADULT)
                .plusDays(birthDate.getDayOfMonth() - 1L)
                .atStartOfDay(ZoneOffset.UTC)
                .toInstant();
    }

    /** False without a birth date. */
    public static boolean isAdult(Profile profile, Instant now) {
        return profile.get(ProfileField.BIRTH_DATE) != null && !isUnder(ADULT, profile, now);
    }
}
