package usersauth.tools.importing;

import usersauth.support.Codes;

/** What a column can hold. The lower-cased name is what --map takes. */
enum Field {
    EMAIL,
    FIRST_NAME,
    LAST_NAME,
    FULL_NAME,
    PHONE,
    BIRTH_DATE,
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

    boolean isOwnName() {
        return this == FIRST_NAME || this == LAST_NAME || this == FULL_NAME;
    }

    boolean isName() {
        return isOwnName() || this == EMERGENCY_CONTACT_NAME || this == EMERGENCY_CONTACT_LAST_NAME;
    }
}
