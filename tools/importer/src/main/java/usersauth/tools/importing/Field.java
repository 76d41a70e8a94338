package usersauth.tools.importing;

import usersauth.support.Codes;

/** What a column can hold. The lower-cased name is what --map takes. */
enum Field {
    EMAIL,
    /** Where staff can send a link. It is never the member's address. */
    CONTACT_EMAIL,
    FIRST_NAME,
    LAST_NAME,
    FULL_NAME,
    PHONE,
    /** Stands in for a missing phone. */
    PARENT_PHONE,
    /** The whole date, or what the next two leave of it. */
    BIRTH_DATE,
    BIRTH_MONTH,
    BIRTH_YEAR,
    GENDER,
    NATIONAL_ID,
    EMERGENCY_CONTACT_NAME,
    EMERGENCY_CONTACT_LAST_NAME,
    EMERGENCY_CONTACT_PHONE,
    EMERGENCY_CONTACT_RELATIONSHIP,
    STATUS,
    IGNORE;

    String code() {
        return Codes.of(this);
    }

    boolean isPartOfDate() {
        return this == BIRTH_MONTH || this == BIRTH_YEAR;
    }

    boolean isOwnName() {
        return this == FIRST_NAME || this == LAST_NAME || this == FULL_NAME;
    }

    boolean isName() {
        return isOwnName() || this == EMERGENCY_CONTACT_NAME || this == EMERGENCY_CONTACT_LAST_NAME;
    }
}
