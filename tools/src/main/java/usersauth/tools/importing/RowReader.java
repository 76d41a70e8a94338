package usersauth.tools.importing;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import usersauth.account.Email;
import usersauth.http.Language;
import usersauth.profile.NationalId;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Codes;
import usersauth.support.Flaw;
import usersauth.support.Text;
import usersauth.tools.support.Stop;

/** Turns a row into a member by the API's own rules, after undoing what spreadsheets do to cells. */
final class RowReader {
    private static final Pattern NOTHING = Pattern.compile("\\p{Pd}*|(?i:n/a)|NULL|null");
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[A-Z/0]+[!?]|#+)");
    private static final Pattern ROUNDED = Pattern.compile("\\d([.,]\\d+)?[eE]\\+?\\d+");
    private static final Pattern AS_NUMBER = Pattern.compile("(\\d{7,}|\\d{1,3}(?:,\\d{3})+)(?:[.,]00?)?");
    /** Question marks, the replacement character, and UTF-8 that was once read as Western, Hebrew or Russian text. */
    private static final Pattern GARBLED =
            Pattern.compile("\\?\\?|\uFFFD|[ÃÐÑ×][\\x80-\\xBF\\u2010-\\u2122ŒœŠšŽžŸ˜]|(?:׳[^׳]){3}|(?:[РС][^РС]){4}");

    /** A cause never quotes its cell, which could be a national ID in the wrong column. */
    record Defect(int column, String cause) {}

    record Member(Email email, Profile profile, @Nullable NationalId nationalId) {}

    private final Map<Email, Long> firstLines = new HashMap<>();
    private final Columns columns;
    private final Dates dates;
    private final int cellsPerRow;
    private final Instant now;

    RowReader(MemberList list, Instant now) {
        this.columns = list.columns();
        this.dates = list.dates();
        this.cellsPerRow = list.cellsPerRow();
        this.now = now;
    }

    /** Null once the row's defects are added to the list. */
    @Nullable
    Member read(Row row, List<Defect> defects) {
        if (row.cells().size() > cellsPerRow || !row.isEmptyFrom(columns.width())) {
            defects.add(new Defect(
                    columns.width(), "There are more cells than headers, so some may be in the wrong column"));
            return null;
        }
        Email email = null;
        NationalId nationalId = null;
        Profile profile = Profile.EMPTY;
        for (Map.Entry<String, Integer> column : columns.indexByField().entrySet()) {
            String cell = row.cell(column.getValue());
            if (!column.getKey().equals(Columns.EMAIL)
                    && NOTHING.matcher(Text.withoutInvisibles(cell)).matches()) {
                continue;
            }
            try {
                if (column.getKey().equals(Columns.EMAIL)) {
                    email = email(cell, row.line());
                } else if (SPREADSHEET_ERROR.matcher(cell).matches()) {
                    throw new Stop("The cell holds a spreadsheet's error instead of a value");
                } else if (column.getKey().equals(Columns.NATIONAL_ID)) {
                    nationalId = NationalId.parse(digits(cell));
                } else {
                    ProfileField field = Codes.parse(ProfileField.class, column.getKey());
                    profile = profile.with(field, field.normalize(asTheApiTakesIt(field, cell), now));
                }
            } catch (Flaw.Refused refused) {
                defects.add(new Defect(column.getValue(), Language.EN.message(refused.flaw())));
            } catch (Stop stop) {
                defects.add(new Defect(column.getValue(), requireNonNull(stop.getMessage())));
            }
        }
        return defects.isEmpty() ? new Member(requireNonNull(email), profile, nationalId) : null;
    }

    private Email email(String cell, long line) {
        Email email = Email.parse(Text.withoutInvisibles(cell).replaceFirst("(?i)^mailto:", ""))
                .orElseThrow(() ->
                        new Stop(cell.isEmpty() ? "The email address is missing" : "This is not one email address"));
        Long first = firstLines.putIfAbsent(email, line);
        if (first != null) {
            throw new Stop("Line " + first + " has the same email address");
        }
        return email;
    }

    private String asTheApiTakesIt(ProfileField field, String cell) {
        return switch (field) {
            case PHONE, EMERGENCY_CONTACT_PHONE -> digits(cell);
            case BIRTH_DATE ->
                Optional.ofNullable(dates.read(dates.unlessMangled(cell)))
                        .orElseThrow(
                                () -> new Stop("This is not a real date in the column's order, or not in a known form"))
                        .toString();
            case GENDER ->
                Optional.ofNullable(Vocabulary.gender(cell))
                        .orElseThrow(
                                () -> new Stop(
                                        "This is not a gender that we know; write male, female, non_binary or prefer_not_to_say"));
            default -> {
                if (GARBLED.matcher(cell).find()) {
                    throw new Stop("The letters were lost when the file was saved; export it again as UTF-8 or xlsx");
                }
                yield cell;
            }
        };
    }

    private static String digits(String cell) {
        if (ROUNDED.matcher(cell).matches()) {
            throw new Stop(
                    "A spreadsheet rounded this number and its digits are lost; format the column as text and export again");
        }
        Matcher number = AS_NUMBER.matcher(cell);
        return number.matches() ? number.group(1).replace(",", "") : cell;
    }
}
