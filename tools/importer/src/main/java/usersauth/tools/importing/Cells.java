package usersauth.tools.importing;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.profile.ProfileField;
import usersauth.support.Flaw;
import usersauth.support.Text;
import usersauth.tools.importing.sheet.Row;
import usersauth.tools.support.Stop;

/** Undoes what spreadsheets and exports do to a cell, or says why it cannot be undone. */
final class Cells {
    static final String UNSAVED =
            "The cell is a formula with no saved value; open the workbook in a spreadsheet, save it, and import that";

    private static final int LONGEST = 1000;
    private static final Pattern NOTHING = Pattern.compile("[\\p{Pd}_.*/\\s]*|\\?|(?i:n/a)|NULL|null|NaN|\\\\N");
    private static final Pattern ZEROS = Pattern.compile("[-+().,\\s0]+");
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|Н/Д|[A-ZА-Я/0]+[!?]|#+)");
    private static final Pattern SCIENTIFIC = Pattern.compile("(\\d)(?:[.,](\\d+))?[eE]\\+?(\\d{1,3})");
    private static final Pattern AS_NUMBER = Pattern.compile("(\\d{7,}|\\d{1,3}(?:,\\d{3})+)(?:[.,]00?)?");
    /** Question marks, the replacement character, and UTF-8 that was once read as Western, Hebrew or Russian text. */
    private static final Pattern GARBLED =
            Pattern.compile("\\?\\?|\uFFFD|[ÃÐÑ×][\\x80-\\xBF\\u2010-\\u2122ŒœŠšŽžŸ˜]|(?:׳[^׳]){3}|(?:[РС][^РС]){4}");

    private static final Pattern BETWEEN_PHONES = Pattern.compile("(?i):::|[,;/|\\r\\n]| (?:or|או|или) ");
    private static final Pattern LABELLED =
            Pattern.compile("(?s)(\\(?\\p{L}[^\\d+]*?)?(\\(?[+\\d].*?)([-\\s(]+\\p{L}\\D*)?");
    private static final Pattern SPACED_PHONES = Pattern.compile("([+0][-\\d]{8,15}) +[+0][-+ \\d]{8,}");
    private static final Pattern NUMBER = Pattern.compile("[-+()./:,…\\s]*\\d[-+()./:,\\s\\d]*");
    private static final Pattern LONG_NUMBER = Pattern.compile("(?<![\\p{L}\\d])\\d(?:[-./]?\\d){6}");
    /** With a plus, as every Israeli number has once it is normalized, or as long as a foreign one is without. */
    private static final Pattern WHOLE_PHONE = Pattern.compile("\\+\\d{8,15}|\\d{10,13}");

    private static final int DIGITS_OF_A_PHONE = 7;

    private Cells() {}

    /** Cleaned as the API cleans that field. */
    static String of(Field field, Row row, int column) {
        return switch (field) {
            case PHONE, PARENT_PHONE, EMERGENCY_CONTACT_PHONE, BIRTH_DATE, BIRTH_MONTH, BIRTH_YEAR, NATIONAL_ID ->
                Text.figures(row.cell(column));
            default -> Text.clean(row.cell(column));
        };
    }

    /** Whether the cell is empty, or somebody's way of saying so. */
    static boolean isUnknown(Field field, String cell) {
        String text = Text.withoutInvisibles(cell);
        if (text.length() > LONGEST || SPREADSHEET_ERROR.matcher(text).matches()) {
            return false;
        }
        Vocabulary.Word word = Vocabulary.WORDS.meaning(text);
        return NOTHING.matcher(text).matches()
                || word == Vocabulary.Word.UNKNOWN
                || (word == Vocabulary.Word.UNKNOWN_UNLESS_NAME && !field.isName())
                // Where genders or statuses are codes, zero is one of them.
                || (field != Field.GENDER
                        && field != Field.STATUS
                        && ZEROS.matcher(text).matches())
                || (field == Field.BIRTH_DATE && Dates.isUnknown(text));
    }

    static void checkIsValue(String cell) {
        if (cell.equals(Row.UNSAVED_FORMULA)) {
            throw new Stop(UNSAVED);
        } else if (cell.length() > LONGEST) {
            throw new Stop("The cell is too long for this field");
        } else if (SPREADSHEET_ERROR.matcher(cell).matches()) {
            throw new Stop("The cell holds a spreadsheet's error instead of a value");
        }
    }

    static String words(String cell) {
        if (GARBLED.matcher(cell).find()) {
            throw new Stop("The letters were lost when the file was saved; export it again as UTF-8 or xlsx");
        } else if (NUMBER.matcher(Text.withoutInvisibles(cell)).matches() || Addresses.isOne(cell)) {
            throw new Stop("A number or an address stands where a name should, so a cell may be missing or misplaced");
        }
        return cell;
    }

    /** A member's own name goes to Clerk and to staff, so a phone or an ID must not ride along in it. */
    static String ownName(String cell) {
        if (LONG_NUMBER.matcher(words(cell)).find()) {
            throw new Stop("The name has a long number in it");
        }
        return cell;
    }

    static boolean isRounded(String cell) {
        return SCIENTIFIC.matcher(inFull(cell)).matches();
    }

    /** Writes out a number in scientific form, if that shows every digit: a missing one need not have been a zero. */
    static String inFull(String cell) {
        Matcher number = SCIENTIFIC.matcher(cell);
        if (!number.matches()) {
            return cell;
        }
        String digits = number.group(1) + requireNonNullElse(number.group(2), "");
        int length = Integer.parseInt(number.group(3)) + 1;
        return digits.length() >= length && digits.substring(length).matches("0*") ? digits.substring(0, length) : cell;
    }

    static String digits(String cell) {
        if (isRounded(cell)) {
            throw new Stop(
                    "A spreadsheet rounded this number and its digits are lost; format the column as text and export again");
        }
        Matcher number = AS_NUMBER.matcher(cell);
        return number.matches() ? number.group(1).replace(",", "") : inFull(cell);
    }

    static String phone(String labelled) {
        return phone(labelled, false);
    }

    /** Of several, the first. With {@code orParents}, its label may name a parent. */
    static String phone(String labelled, boolean orParents) {
        String cell = withoutLabel(labelled, orParents);
        if (Dates.isWrittenInFull(cell)) {
            throw new Stop("A date stands where a phone should, so a cell may be missing or misplaced");
        }
        List<String> parts = Stream.of(BETWEEN_PHONES.split(digits(cell)))
                .map(Text::trim)
                .map(part -> withoutLabel(part, orParents))
                .filter(part -> !part.isEmpty())
                .toList();
        if (parts.size() > 1 && parts.stream().allMatch(Cells::hasDigitsOfPhone)) {
            return parts.get(0);
        }
        Matcher spaced = SPACED_PHONES.matcher(cell);
        return spaced.matches() ? spaced.group(1) : digits(cell);
    }

    static boolean hasDigitsOfPhone(String cell) {
        return cell.chars().filter(Character::isDigit).count() >= DIGITS_OF_A_PHONE;
    }

    /** By the cell alone, so stricter than what a column of phones may hold: a date or a card's number must not pass. */
    static boolean looksLikePhone(String cell) {
        if (isRounded(cell)) {
            return true;
        }
        try {
            return cell.length() <= LONGEST
                    && hasDigitsOfPhone(cell)
                    && WHOLE_PHONE
                            .matcher(ProfileField.PHONE
                                    .normalize(phone(cell), Instant.EPOCH)
                                    .replaceAll("[^+\\d]", ""))
                            .matches();
        } catch (Stop | Flaw.Refused other) {
            return false;
        }
    }

    /** Drops "tel:" or "(mobile)". A label that we do not know stays, since it may name somebody else. */
    private static String withoutLabel(String cell, boolean orParents) {
        Matcher phone = LABELLED.matcher(cell);
        return phone.matches() && isLabel(phone.group(1), orParents) && isLabel(phone.group(3), orParents)
                ? phone.group(2)
                : cell;
    }

    private static boolean isLabel(@Nullable String text, boolean orParents) {
        return text == null
                || Vocabulary.WORDS.meaning(text) == Vocabulary.Word.PHONE_LABELS
                || (orParents && Heading.of(text + " phone").isParentsPhone())
                || (!Heading.of(text).terms().isEmpty()
                        && Heading.of(text + " phone").field() == Field.PHONE);
    }
}
