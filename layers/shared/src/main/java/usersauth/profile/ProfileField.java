package usersauth.profile;

import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Set;
import java.util.regex.Pattern;
import usersauth.support.Flaw;
import usersauth.support.Text;

/** The plain-text fields that a person may edit, each with its rule. The lower-cased name is the stored one. */
public enum ProfileField {
    FIRST_NAME("firstName", true),
    LAST_NAME("lastName", true),
    PHONE("phone", true),
    BIRTH_DATE("birthDate", true),
    GENDER("gender", true),
    EMERGENCY_CONTACT_NAME("emergencyContactName", true),
    EMERGENCY_CONTACT_PHONE("emergencyContactPhone", true),
    EMERGENCY_CONTACT_RELATIONSHIP("emergencyContactRelationship", false);

    public static final int MAX_NAME_LENGTH = 256;
    private static final int MAX_RELATIONSHIP_LENGTH = 100;

    private static final Pattern ISO_DATE = Pattern.compile("\\d{4}-\\d{2}-\\d{2}");
    private static final Set<String> GENDERS = Set.of("male", "female", "non_binary", "prefer_not_to_say");

    private final String apiName;
    private final boolean neededForCompleteProfile;

    ProfileField(String apiName, boolean neededForCompleteProfile) {
        this.apiName = apiName;
        this.neededForCompleteProfile = neededForCompleteProfile;
    }

    public String apiName() {
        return apiName;
    }

    boolean isNeededForCompleteProfile() {
        return neededForCompleteProfile;
    }

    /** The value to store for typed or pasted text; empty if nothing of it can be seen. */
    public String normalize(String typed, Instant now) {
        return normalize(typed, now, Ages.OWN_ACCOUNT);
    }

    public String normalize(String typed, Instant now, Ages ages) {
        String text = Text.clean(typed);
        if (text.isEmpty()) {
            return text;
        }
        return switch (this) {
            case FIRST_NAME, LAST_NAME, EMERGENCY_CONTACT_NAME -> Text.line(text, MAX_NAME_LENGTH);
            case EMERGENCY_CONTACT_RELATIONSHIP -> Text.line(text, MAX_RELATIONSHIP_LENGTH);
            case PHONE, EMERGENCY_CONTACT_PHONE -> Phone.normalize(text);
            case BIRTH_DATE -> birthDate(Text.figures(text), now, ages);
            case GENDER -> gender(text);
        };
    }

    private static String birthDate(String text, Instant now, Ages ages) {
        if (!ISO_DATE.matcher(text).matches()) {
            throw Flaw.INVALID_DATE.refuse();
        }
        LocalDate date;
        try {
            date = LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw Flaw.INVALID_DATE.refuse();
        }
        if (!ages.allows(date, now)) {
            throw Flaw.AGE_OUT_OF_RANGE.refuse();
        }
        return text;
    }

    private static String gender(String text) {
        if (!GENDERS.contains(text)) {
            throw Flaw.INVALID_CHOICE.refuse();
        }
        return text;
    }
}
