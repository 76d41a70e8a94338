package usersauth.tools.importing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Email;
import usersauth.http.Language;
import usersauth.profile.Ages;
import usersauth.profile.NationalId;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Codes;
import usersauth.support.Flaw;
import usersauth.tools.importing.sheet.Row;
import usersauth.tools.support.Stop;

/** Turns one row into a member by the API's own rules. */
final class RowReader {
    private static final String UNDER_13 = "This is a child under 13, whom --children takes by first name and phone";

    private static final String NAMED_AS_CHILD =
            "The list names children or their parents, and this row has no adult's birth date, so the address may be a parent's; --children takes the row by first name and phone";

    private static final String PARENTS_DATE =
            "This is an adult's birth date after a parent's name, so it may be the parent's; say with --map %s=ignore, or --map %1$s=birth_date if it is the member's";

    private final Survey survey;
    private final Columns columns;
    private final Row row;
    private final boolean dropBadCells;
    private final boolean withoutEmail;
    private final boolean children;
    private final Instant now;

    private final List<Defect> defects = new ArrayList<>();
    private final List<Defect> dropped = new ArrayList<>();
    private @Nullable Email email;
    private @Nullable Email contactEmail;
    private @Nullable NationalId nationalId;
    private Profile profile = Profile.EMPTY;

    RowReader(Survey survey, Row row, Hints hints, Instant now) {
        this.survey = survey;
        this.columns = survey.columns();
        this.row = row;
        // In a short row, a bad cell is the sign that the others have moved.
        this.dropBadCells = hints.dropBadCells && !survey.isShort(row);
        this.withoutEmail = hints.takesContacts();
        this.children = hints.children;
        this.now = now;
        if (survey.isLong(row)) {
            defects.add(new Defect(
                    columns.width(), "There are more cells than headers, so some may be in the wrong column"));
            return;
        }
        for (Field field : Field.values()) {
            for (int column : columnsOf(field)) {
                if (read(field, column)) {
                    break;
                }
            }
        }
        if (defects.isEmpty() && columns.family().dateFollowsParent(row) && Ages.isAdult(profile, now)) {
            int column = columns.all(Field.BIRTH_DATE).get(0);
            defects.add(new Defect(column, PARENTS_DATE.formatted(Row.letters(column))));
        } else if (defects.isEmpty() && mayBeChild() && !withoutEmail) {
            defects.add(new Defect(columns.email(row), NAMED_AS_CHILD));
        } else if (defects.isEmpty() && !member().hasContact() && (email == null || mayBeChild())) {
            defects.add(new Defect(columnOfGap(), whyAContactIsNeeded()));
        }
    }

    /** Whether the row's address may be a parent's, who would get the child's name and ID by signing up with it. */
    boolean mayBeChild() {
        Family family = columns.family();
        if (Ages.isUnder(Ages.ADULT, profile, now)) {
            return children || family.namesChildren() || family.addressMayBeParents(row);
        }
        return !Ages.isAdult(profile, now)
                && ((children && !family.isExported(row))
                        || family.presumesChildren()
                        || (family.namesChildren() && family.addressMayBeParents(row)));
    }

    private String whyAContactIsNeeded() {
        if (email == null) {
            return "A row without an email address needs a first name and a phone" + columns.adviceOnParents();
        }
        return Ages.isUnder(Ages.OWN_ACCOUNT_FROM, profile, now)
                ? "A child under 13 needs a first name and a phone, which may be a parent's"
                : "A row that may be a child's needs a first name and a phone, since its address may be a parent's; for an adult, add the birth date";
    }

    /** Where the missing first name or phone belongs, if the file has such a column. */
    private int columnOfGap() {
        Stream<Field> missing = get(ProfileField.FIRST_NAME).isEmpty()
                ? Stream.of(Field.FIRST_NAME, Field.FULL_NAME)
                : Stream.of(Field.PHONE, Field.PARENT_PHONE);
        return missing.flatMap(field -> columns.all(field).stream()).findFirst().orElse(columns.email(row));
    }

    /** As much as could be read. */
    Member member() {
        return new Member(email, profile, nationalId, null, contactEmail);
    }

    List<Defect> defects() {
        return defects;
    }

    List<Defect> dropped() {
        return dropped;
    }

    private List<Integer> columnsOf(Field field) {
        if (field == Field.EMAIL) {
            int column = columns.email(row);
            boolean isAbsent = columns.all(field).isEmpty() || Cells.isUnknown(field, columns.cell(field, row, column));
            return withoutEmail && isAbsent ? List.of() : List.of(column);
        } else if (field == Field.PARENT_PHONE && !get(ProfileField.PHONE).isEmpty()) {
            return List.of();
        }
        return field == Field.STATUS || field.isPartOfDate() ? List.of() : columns.all(field);
    }

    /** Returns false if the field's next column should be tried. */
    private boolean read(Field field, int column) {
        String cell = columns.cell(field, row, column);
        if (field != Field.EMAIL && (Cells.isUnknown(field, cell) || (field.isOwnName() && isOwnAddress(cell)))) {
            return false;
        }
        try {
            Cells.checkIsValue(cell);
            take(field, cell);
            return true;
        } catch (Flaw.Refused refused) {
            if (refused.flaw() == Flaw.AGE_OUT_OF_RANGE && isChild(cell)) {
                // A child is not let in by forgetting their age.
                return fail(field, new Defect(column, UNDER_13), false);
            }
            return fail(field, new Defect(column, Language.EN.message(refused.flaw())), true);
        } catch (Stop stop) {
            return fail(field, new Defect(column, requireNonNull(stop.getMessage())), true);
        }
    }

    private boolean fail(Field field, Defect defect, boolean optional) {
        if (dropBadCells && optional && field != Field.EMAIL && !field.isOwnName()) {
            dropped.add(new Defect(defect.column(), "Left out. " + defect.cause()));
            return false;
        }
        defects.add(defect);
        return true;
    }

    private void take(Field field, String cell) {
        switch (field) {
            case EMAIL ->
                email = Addresses.read(cell)
                        .orElseThrow(() -> new Stop(
                                Cells.isUnknown(field, cell)
                                        ? "The email address is missing; --without-email takes a row by its first name and phone"
                                        : "This is not one email address"));
            case CONTACT_EMAIL ->
                contactEmail = Addresses.read(cell).orElseThrow(() -> new Stop("This is not one email address"));
            case NATIONAL_ID -> nationalId = NationalId.parse(Cells.digits(cell));
            case PHONE, PARENT_PHONE -> set(ProfileField.PHONE, Cells.phone(cell, children));
            case FULL_NAME -> {
                FullNames.Name known = new FullNames.Name(get(ProfileField.FIRST_NAME), get(ProfileField.LAST_NAME));
                FullNames.Name name = survey.fullNames().complete(Cells.ownName(cell), known);
                set(ProfileField.FIRST_NAME, name.first());
                set(ProfileField.LAST_NAME, name.last());
            }
            case EMERGENCY_CONTACT_LAST_NAME ->
                set(
                        ProfileField.EMERGENCY_CONTACT_NAME,
                        (get(ProfileField.EMERGENCY_CONTACT_NAME) + " " + Cells.words(cell)).strip());
            default -> set(Codes.parse(ProfileField.class, field.code()), asTheApiTakesIt(field, cell));
        }
    }

    private String asTheApiTakesIt(Field field, String cell) {
        return switch (field) {
            case EMERGENCY_CONTACT_PHONE -> Cells.phone(cell);
            case BIRTH_DATE ->
                Optional.ofNullable(survey.dates().read(survey.dates().unlessMangled(cell)))
                        .orElseThrow(
                                () -> new Stop("This is not a real date in the column's order, or not in a known form"))
                        .toString();
            case GENDER ->
                gender(cell)
                        .orElseThrow(
                                () -> new Stop(
                                        "This is not a gender that we know; write male, female, non_binary or prefer_not_to_say"));
            case FIRST_NAME, LAST_NAME -> Cells.ownName(cell);
            default -> Cells.words(cell);
        };
    }

    /** A bilingual form answers "נקבה / Female". */
    private static Optional<String> gender(String cell) {
        List<@Nullable String> said = new ArrayList<>();
        for (String part : cell.split("/", -1)) {
            said.add(Vocabulary.GENDERS.meaning(part));
        }
        return Optional.ofNullable(Vocabulary.GENDERS.meaning(cell))
                .or(() -> said.stream().distinct().count() == 1 ? Optional.ofNullable(said.get(0)) : Optional.empty());
    }

    /** A date in the future or in another century is a slip, not an age. */
    private boolean isChild(String cell) {
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        LocalDate born = survey.dates().read(cell);
        return born != null && !born.isAfter(today) && born.isAfter(today.minusYears(100));
    }

    /** Some products show the address where they have no name. */
    private boolean isOwnAddress(String cell) {
        return email != null && cell.equalsIgnoreCase(email.value());
    }

    private String get(ProfileField field) {
        return requireNonNullElse(profile.get(field), "");
    }

    private void set(ProfileField field, String text) {
        profile = profile.with(
                field, text.isEmpty() ? null : field.normalize(text, now, children ? Ages.ANY : Ages.OWN_ACCOUNT));
    }
}
