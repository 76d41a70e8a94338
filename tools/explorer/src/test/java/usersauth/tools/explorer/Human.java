package usersauth.tools.explorer;

import java.util.Locale;
import usersauth.support.Codes;

/** The people of the stories. No two share a value, so that a value says whose it is wherever it turns up. */
enum Human {
    NOA("1990-04-23", "501110001", "123456782"),
    AVI("1981-01-02", "501110002", "023456783"),
    RINA("1975-03-04", "501110003", "000000018"),
    YOSSI("2001-05-06", "501110004", "000000026"),
    DOV("1972-07-08", "501110005", "000000034"),
    /** She is 18 ten days after the start. Gyms have her mother Rina's phone for her. */
    MAYA("2012-06-11", "501110006", "000000042"),
    TAL("2022-09-10", "501110007", "000000059");

    /** Rina's, and gyms also list her son under it. */
    static final String FAMILY_ADDRESS = "family@example.com";

    final String birthDate;
    final String phone;
    final String nationalId;

    Human(String birthDate, String phone, String nationalId) {
        this.birthDate = birthDate;
        this.phone = phone;
        this.nationalId = nationalId;
    }

    String lastName() {
        return this + "son";
    }

    /** The one that gyms have. */
    String address() {
        return Codes.of(this) + "@example.com";
    }

    /** One that no gym has. */
    String privateAddress() {
        return Codes.of(this) + "@private.example";
    }

    /** A value that only this gym's record has. */
    String markOf(String gym) {
        return this + "-of-" + gym;
    }

    /** A value that only they, or a guardian, can have typed. */
    String ownMark() {
        return this + "-own";
    }

    /** The source address of their signature in this gym. */
    String originIn(String gym) {
        return this + "-signed-" + gym;
    }

    /** What a gym's desk types, without the braces. */
    String deskValues(String gym) {
        return "'firstName':'%s','lastName':'%s','phone':'0%s','birthDate':'%s','emergencyContactName':'%s'"
                .formatted(this, lastName(), this == MAYA ? RINA.phone : phone, birthDate, markOf(gym));
    }

    static Human named(String firstName) {
        return valueOf(firstName.toUpperCase(Locale.ROOT));
    }

    @Override
    public String toString() {
        return name().charAt(0) + Codes.of(this).substring(1);
    }
}
