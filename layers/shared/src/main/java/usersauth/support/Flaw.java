package usersauth.support;

/** What is wrong with one field. The lower-cased name is the stable code that callers see. */
public enum Flaw {
    UNKNOWN_FIELD,
    READ_ONLY,
    REQUIRED,
    INVALID_TYPE,
    TOO_LONG,
    INVALID_CHARACTERS,
    INVALID_PHONE,
    INVALID_NATIONAL_ID,
    INVALID_DATE,
    AGE_OUT_OF_RANGE,
    INVALID_CHOICE,
    UNKNOWN_DOCUMENT,
    SUPERSEDED_DOCUMENT,
    INVALID_EMAIL,
    INVALID_CURSOR,
    UNROUTABLE_ID,
    INVALID_DOCUMENT_TYPE,
    OUT_OF_RANGE,
    DOES_NOT_MATCH;

    public Refused refuse() {
        return new Refused(this);
    }

    /** Thrown by the rule for one value; whoever knows the field's name catches it. */
    public static final class Refused extends RuntimeException {
        private final Flaw flaw;

        private Refused(Flaw flaw) {
            super(flaw.name(), null, false, false);
            this.flaw = flaw;
        }

        public Flaw flaw() {
            return flaw;
        }
    }
}
