package usersauth.tools.importing;

import static usersauth.tools.importing.Term.ACTIVE;
import static usersauth.tools.importing.Term.ADDRESS;
import static usersauth.tools.importing.Term.BIRTH;
import static usersauth.tools.importing.Term.BIRTH_DATE;
import static usersauth.tools.importing.Term.CHILD;
import static usersauth.tools.importing.Term.CLIENT;
import static usersauth.tools.importing.Term.CONTACT;
import static usersauth.tools.importing.Term.CONTACT_PERSON;
import static usersauth.tools.importing.Term.DAY;
import static usersauth.tools.importing.Term.EMAIL;
import static usersauth.tools.importing.Term.EMERGENCY;
import static usersauth.tools.importing.Term.FILLER;
import static usersauth.tools.importing.Term.FIRST;
import static usersauth.tools.importing.Term.FIRST_NAME;
import static usersauth.tools.importing.Term.FULL_NAME;
import static usersauth.tools.importing.Term.GENDER;
import static usersauth.tools.importing.Term.HOME;
import static usersauth.tools.importing.Term.ID;
import static usersauth.tools.importing.Term.INACTIVE;
import static usersauth.tools.importing.Term.LANDLINE;
import static usersauth.tools.importing.Term.LAST;
import static usersauth.tools.importing.Term.LAST_NAME;
import static usersauth.tools.importing.Term.MEMBER;
import static usersauth.tools.importing.Term.MEMBERSHIP;
import static usersauth.tools.importing.Term.MESSENGER;
import static usersauth.tools.importing.Term.MOBILE;
import static usersauth.tools.importing.Term.MONTH;
import static usersauth.tools.importing.Term.NAME;
import static usersauth.tools.importing.Term.NATIONAL_ID;
import static usersauth.tools.importing.Term.NUMBER;
import static usersauth.tools.importing.Term.PARENT;
import static usersauth.tools.importing.Term.PATRONYMIC;
import static usersauth.tools.importing.Term.PHONE;
import static usersauth.tools.importing.Term.PRIMARY;
import static usersauth.tools.importing.Term.RELATIONSHIP;
import static usersauth.tools.importing.Term.SECOND;
import static usersauth.tools.importing.Term.STATUS;
import static usersauth.tools.importing.Term.SUBSCRIPTION;
import static usersauth.tools.importing.Term.SURNAME_FIRST;
import static usersauth.tools.importing.Term.WORK;
import static usersauth.tools.importing.Term.YEAR;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One header cell, understood. Every word of it must be known and fit the field, so "Mobile / נייד 1" is a phone, and
 * "Mother's phone" is nothing.
 *
 * @param ordinal 2 for "Phone 2" or "Other phone"
 */
record Heading(Field field, int ordinal, List<Term> terms) {
    static final Heading NONE = new Heading(Field.IGNORE, 1, List.of());

    /** A number in front counts the questions of a form. */
    private static final Pattern QUESTION_NUMBER = Pattern.compile("^[^\\p{L}\\d]*[qQ]?\\d+");

    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final Set<Term> NAMES =
            EnumSet.of(FIRST_NAME, LAST_NAME, FIRST, LAST, PATRONYMIC, NAME, FULL_NAME, SURNAME_FIRST);
    private static final Set<Term> PHONES = EnumSet.of(PHONE, MOBILE, LANDLINE);
    private static final Set<Term> DATE_PARTS = EnumSet.of(YEAR, MONTH, DAY);
    private static final Set<Term> FIT_ANY_FIELD = EnumSet.of(CLIENT, MEMBER, PRIMARY, SECOND);

    static Heading of(String title) {
        return of(title, false);
    }

    static Heading of(String title, boolean underEmergency) {
        String text = QUESTION_NUMBER.matcher(title).replaceFirst("").replace("#", " no ");
        Matcher number = DIGITS.matcher(text);
        String digits = number.find() ? number.group() : "1";
        List<Term> terms = new ArrayList<>(Vocabulary.HEADERS.phrases(number.replaceAll("")));
        terms.removeIf(FILLER::equals);
        if (terms.isEmpty() || digits.length() > 1) {
            return NONE;
        }
        if (underEmergency) {
            terms.add(EMERGENCY);
        }
        Field field = terms.contains(EMERGENCY) ? ofEmergencyContact(terms) : ofMember(terms);
        return new Heading(field, Math.max(Integer.parseInt(digits), terms.contains(SECOND) ? 2 : 1), terms);
    }

    Heading as(Field other) {
        return new Heading(other, ordinal, terms);
    }

    /** Whether a header or a group's label names a parent, a coach or the like, whatever else it says. */
    static boolean namesAnother(String text) {
        return Vocabulary.HEADERS.mentions(text, PARENT) || Vocabulary.HEADERS.mentions(text, Term.SOMEONE_ELSE);
    }

    boolean isParentsPhone() {
        return has(PARENT) && without(PARENT).field() == Field.PHONE;
    }

    /** "Child's name" as the member's name. */
    Heading ofChild() {
        return has(CHILD) ? without(CHILD) : this;
    }

    /** What it would be if it did not say whose it is. */
    Heading without(Term whose) {
        List<Term> rest = terms.stream().filter(term -> term != whose).toList();
        return new Heading(ofMember(rest), ordinal, rest);
    }

    boolean has(Term term) {
        return terms.contains(term);
    }

    /** Among the columns of one field, the lowest comes first: the mobile before the landline, and a phone under an address last. */
    int rank() {
        int kind;
        if (has(CONTACT) && !has(EMERGENCY) && !has(MOBILE)) {
            kind = 6;
        } else if (has(WORK) || terms.equals(List.of(CLIENT))) {
            kind = 5;
        } else if (has(MESSENGER)) {
            kind = 3;
        } else if (has(MOBILE)) {
            kind = 0;
        } else if (has(HOME) || has(LANDLINE) || has(DAY) || isBareName() || (has(ID) && !has(NATIONAL_ID))) {
            kind = 4;
        } else {
            kind = has(PRIMARY) ? 1 : 2;
        }
        return (has(ADDRESS) ? 100 : 0) + ordinal * 10 + kind;
    }

    boolean isBareName() {
        return has(NAME) && terms.stream().filter(NAMES::contains).allMatch(NAME::equals);
    }

    /** "Year", which could be that of any date. */
    boolean isBareDatePart() {
        return terms.size() == 1 && DATE_PARTS.contains(terms.get(0));
    }

    /** "Shipping name" */
    boolean isAddressee() {
        return has(ADDRESS) && !Collections.disjoint(terms, NAMES);
    }

    boolean couldBeValue() {
        return field == Field.STATUS || terms.equals(List.of(CLIENT)) || terms.equals(List.of(MESSENGER));
    }

    /** "Membership" may head statuses or the names of plans. */
    boolean isBareMembership() {
        return terms.equals(List.of(MEMBERSHIP));
    }

    boolean putsSurnameFirst() {
        List<Term> names = terms.stream().filter(NAMES::contains).toList();
        return has(SURNAME_FIRST) || (!names.isEmpty() && (names.get(0) == LAST_NAME || names.get(0) == LAST));
    }

    /** The gym's own number for the person. */
    boolean isMemberNumber() {
        return any(terms, NUMBER, ID)
                && any(terms, CLIENT, MEMBER, MEMBERSHIP)
                && only(terms, Set.of(NUMBER, ID), MEMBERSHIP);
    }

    private static Field ofMember(List<Term> terms) {
        if (terms.contains(EMAIL) && only(terms, Set.of(EMAIL), HOME, WORK, CONTACT)) {
            return Field.EMAIL;
        } else if (any(terms, PHONE, MOBILE, LANDLINE, MESSENGER)
                && only(terms, PHONES, MESSENGER, NUMBER, HOME, WORK, CONTACT, ADDRESS)) {
            return Field.PHONE;
        } else if (any(terms, BIRTH_DATE, BIRTH) && only(terms, DATE_PARTS, BIRTH_DATE, BIRTH)) {
            return ofBirth(terms);
        } else if (terms.contains(GENDER) && only(terms, Set.of(GENDER))) {
            return Field.GENDER;
        } else if ((terms.contains(NATIONAL_ID) && only(terms, Set.of(NATIONAL_ID), ID, NUMBER))
                || terms.equals(List.of(ID, NUMBER))) {
            return Field.NATIONAL_ID;
        } else if (terms.contains(RELATIONSHIP) && only(terms, Set.of(RELATIONSHIP), CONTACT, CONTACT_PERSON)) {
            return Field.EMERGENCY_CONTACT_RELATIONSHIP;
        } else if (any(terms, STATUS, ACTIVE, INACTIVE)
                && only(terms, Set.of(STATUS, ACTIVE, INACTIVE), MEMBERSHIP, SUBSCRIPTION)) {
            return Field.STATUS;
        } else if (terms.equals(List.of(MEMBERSHIP))) {
            return Field.STATUS;
        } else if (terms.equals(List.of(CLIENT))) {
            return Field.FULL_NAME;
        }
        boolean fits = any(terms, FIRST, LAST) ? only(terms, NAMES) : only(terms, NAMES, CONTACT);
        return fits ? ofName(terms) : Field.IGNORE;
    }

    private static Field ofBirth(List<Term> terms) {
        boolean year = terms.contains(YEAR);
        boolean month = terms.contains(MONTH);
        if (terms.contains(DAY) || (!year && !month && terms.contains(BIRTH_DATE))) {
            return Field.BIRTH_DATE;
        }
        return year == month ? Field.IGNORE : year ? Field.BIRTH_YEAR : Field.BIRTH_MONTH;
    }

    private static Field ofName(List<Term> terms) {
        boolean last = any(terms, LAST_NAME, LAST);
        boolean first = any(terms, FIRST_NAME, FIRST);
        if (any(terms, FULL_NAME, SURNAME_FIRST) || (last && (first || terms.contains(NAME)))) {
            return Field.FULL_NAME;
        } else if (last || first) {
            return last ? Field.LAST_NAME : Field.FIRST_NAME;
        }
        return terms.contains(NAME) ? Field.FULL_NAME : Field.IGNORE;
    }

    private static Field ofEmergencyContact(List<Term> all) {
        List<Term> terms = all.stream()
                .filter(term -> term != EMERGENCY && term != CONTACT && term != CONTACT_PERSON)
                .toList();
        if (only(terms, PHONES, NUMBER, HOME, WORK) && !only(terms, Set.of())) {
            return Field.EMERGENCY_CONTACT_PHONE;
        } else if (terms.contains(RELATIONSHIP) && only(terms, Set.of(RELATIONSHIP))) {
            return Field.EMERGENCY_CONTACT_RELATIONSHIP;
        } else if (!only(terms, NAMES) || terms.equals(List.of(PATRONYMIC))) {
            return Field.IGNORE;
        }
        return ofName(terms) == Field.LAST_NAME ? Field.EMERGENCY_CONTACT_LAST_NAME : Field.EMERGENCY_CONTACT_NAME;
    }

    private static boolean any(List<Term> terms, Term... wanted) {
        return Stream.of(wanted).anyMatch(terms::contains);
    }

    private static boolean only(List<Term> terms, Set<Term> own, Term... others) {
        return terms.stream()
                .allMatch(term -> own.contains(term)
                        || FIT_ANY_FIELD.contains(term)
                        || List.of(others).contains(term));
    }
}
