package usersauth.tools.importing;

/** What a phrase within a header says. The phrases are in vocabulary.json, under these names. */
enum Term {
    EMAIL,
    FIRST_NAME,
    LAST_NAME,
    /** A name only on its own: "Last contact" is a date. */
    FIRST,
    LAST,
    PATRONYMIC,
    /** A first name beside a column of last names, and otherwise a full one. */
    NAME,
    FULL_NAME,
    SURNAME_FIRST,
    /** On its own it heads a column of names, which "Member" may not. */
    CLIENT,
    MEMBER,
    MEMBERSHIP,
    /** To the gym or to its newsletter. */
    SUBSCRIPTION,
    PHONE,
    MOBILE,
    LANDLINE,
    /** "SMS" or "WhatsApp", which heads phones in one list and consents in another. */
    MESSENGER,
    HOME,
    WORK,
    /** Where the member lives, or takes deliveries. */
    ADDRESS,
    PRIMARY,
    SECOND,
    BIRTH_DATE,
    /** Says which date a year, a month or a day belongs to. */
    BIRTH,
    YEAR,
    MONTH,
    DAY,
    GENDER,
    NATIONAL_ID,
    ID,
    NUMBER,
    EMERGENCY,
    CONTACT,
    CONTACT_PERSON,
    RELATIONSHIP,
    STATUS,
    ACTIVE,
    INACTIVE,
    /** The member in a list of children, and somebody else in a list of adults. */
    CHILD,
    PARENT,
    SOMEONE_ELSE,
    DETAILS,
    /** Listed only so that its words are not read one by one. */
    UNRELATED,
    FILLER
}
