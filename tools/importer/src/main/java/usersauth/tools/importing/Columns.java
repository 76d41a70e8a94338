package usersauth.tools.importing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.support.Text;
import usersauth.tools.importing.sheet.Row;
import usersauth.tools.support.Stop;

/** Which column each field is read from. Whatever could be another person's, or either of two, stops the import. */
final class Columns {
    private final Header header;
    private final Map<Integer, Field> mapped;
    private final boolean mappedByLetter;
    private final boolean withoutEmail;
    private final boolean children;
    private final List<Heading> headings;
    private final Neighbours neighbours;
    private final List<String> doubts = new ArrayList<>();
    private final Family family;
    private final Map<Field, List<Integer>> byField = new EnumMap<>(Field.class);

    Columns(Header header, Mapping mapping, Hints hints) {
        this.header = header;
        this.mapped = mapping.byColumn(header);
        this.mappedByLetter = mapping.usesLetters(header.titles());
        this.withoutEmail = hints.takesContacts();
        this.children = hints.children;
        this.headings = Headings.of(header, mapped, children);
        this.neighbours = new Neighbours(header, headings);
        for (Field field : Field.values()) {
            byField.put(field, field == Field.IGNORE ? List.of() : choose(field));
        }
        if (all(Field.BIRTH_DATE).isEmpty()) {
            byField.keySet().removeIf(Field::isPartOfDate);
        }
        this.family = new Family(this, neighbours);
        checkForKey();
        checkOwnership();
        if (children && firstNames().isEmpty()) {
            doubt(
                    "--children needs the member's own first name, and no header that we know has it; name its column, as in --map \"%s=first_name\", or full_name for a whole name"
                            .formatted(likelyName()));
        }
    }

    /** Each column that the headers leave in doubt, with the option that settles it. */
    List<String> doubts() {
        return doubts;
    }

    Family family() {
        return family;
    }

    Header header() {
        return header;
    }

    /** The number of columns, up to the last that has a header. */
    int width() {
        return headings.size();
    }

    Heading heading(int index) {
        return headings.get(index);
    }

    boolean isMapped(int index) {
        return mapped.containsKey(index);
    }

    boolean isMappedByTitle(int index) {
        return isMapped(index) && !mappedByLetter;
    }

    /** Best first. Only addresses, phones and statuses have more than one. */
    List<Integer> all(Field field) {
        return byField.getOrDefault(field, List.of());
    }

    @Nullable
    Integer first(Field field) {
        return all(field).isEmpty() ? null : all(field).get(0);
    }

    /** In a file without addresses the phone's column, which then says who a row is. */
    int email() {
        return (all(Field.EMAIL).isEmpty() ? phones() : all(Field.EMAIL)).get(0);
    }

    /** The member's own, and then the parents'. */
    List<Integer> phones() {
        return Stream.concat(all(Field.PHONE).stream(), all(Field.PARENT_PHONE).stream())
                .toList();
    }

    /** For the end of a message about a missing phone. */
    String adviceOnParents() {
        return !children && headings.stream().anyMatch(Heading::isParentsPhone)
                ? "; --children reads a parent's phone"
                : "";
    }

    /** The column that has this row's address: the first that is filled. */
    int email(Row row) {
        return all(Field.EMAIL).stream()
                .filter(column -> !Cells.isUnknown(Field.EMAIL, cell(Field.EMAIL, row, column)))
                .findFirst()
                .orElse(email());
    }

    /** Cleaned, and for a birth date joined with its other columns. */
    String cell(Field field, Row row, int column) {
        String cell = Cells.of(field, row, column);
        return field == Field.BIRTH_DATE
                ? DateParts.join(cell, part(Field.BIRTH_MONTH, row), part(Field.BIRTH_YEAR, row))
                : cell;
    }

    private @Nullable String part(Field field, Row row) {
        Integer column = first(field);
        return column == null ? null : Cells.of(field, row, column);
    }

    /** What the column is read as. */
    Field field(int index) {
        return all(heading(index).field()).contains(index) ? heading(index).field() : Field.IGNORE;
    }

    List<Field> fields() {
        return IntStream.range(0, width()).mapToObj(this::field).toList();
    }

    String title(int index) {
        return header.titles().cell(index);
    }

    /** As a spreadsheet shows it, with its header. */
    String name(int index) {
        String title = Text.asLine(title(index).replace('\n', ' '), 60);
        return "column " + Row.letters(index) + (title.isEmpty() ? "" : " (" + title + ")");
    }

    /** As an option would name it. */
    String handle(int index) {
        String key = Vocabulary.key(title(index));
        boolean isPlain = title(index).matches("[\\p{L}\\p{N} ._-]{1,60}")
                && header.titles().filled().stream()
                                .filter(title -> Vocabulary.key(title).equals(key))
                                .count()
                        == 1;
        return isPlain ? title(index) : Row.letters(index);
    }

    /** For a column whose cells belie its header. */
    void giveUp(int index) {
        Field field = field(index);
        byField.put(field, all(field).stream().filter(other -> other != index).toList());
        checkForKey();
    }

    boolean namesSomeoneElse(int index) {
        return neighbours.namesSomeoneElse(index);
    }

    List<Integer> firstNames() {
        return Stream.concat(all(Field.FIRST_NAME).stream(), all(Field.FULL_NAME).stream())
                .toList();
    }

    /** Never a parent's name, which would give the parent the child's birth date. */
    private String likelyName() {
        return IntStream.range(0, width())
                .filter(i -> field(i) == Field.IGNORE && !isMapped(i) && !namesSomeoneElse(i))
                .filter(i -> Vocabulary.HEADERS.mentions(title(i), Term.FIRST_NAME))
                .mapToObj(this::handle)
                .findFirst()
                .orElse("HEADER");
    }

    private List<Integer> choose(Field field) {
        List<Integer> found = IntStream.range(0, width())
                .filter(i -> heading(i).field() == field)
                .boxed()
                .sorted(Comparator.comparing(i -> heading(i).rank()))
                .toList();
        if (field == Field.STATUS || field == Field.PARENT_PHONE) {
            return found;
        }
        List<Integer> spare =
                found.stream().filter(i -> isSpare(i, found.get(0))).toList();
        return Stream.concat(
                        withoutTies(
                                field,
                                found.stream().filter(i -> !spare.contains(i)).toList())
                                .stream(),
                        spare.stream()
                                .filter(i -> !neighbours.followsSomeoneElse(i) && !neighbours.isUnderStrangeGroup(i)))
                .sorted(Comparator.comparing(i -> heading(i).rank()))
                .toList();
    }

    /** A further address, or a phone under a postal address or a messenger's name. It only fills gaps, so a doubt drops it and stops nothing. */
    private boolean isSpare(int index, int best) {
        Heading heading = heading(index);
        return !isMapped(index)
                && (heading.field() == Field.EMAIL
                        ? heading.rank() > heading(best).rank()
                        : heading.has(Term.ADDRESS) || heading.has(Term.MESSENGER));
    }

    private List<Integer> withoutTies(Field field, List<Integer> found) {
        int used = field == Field.PHONE ? found.size() : Math.min(1, found.size());
        for (int i = 1; i < found.size(); i++) {
            int one = found.get(field == Field.PHONE ? i - 1 : 0);
            int other = found.get(i);
            if (heading(one).rank() == heading(other).rank() || isMapped(one)) {
                Field guess = field == Field.PHONE && neighbours.followsContact(other)
                        ? Field.EMERGENCY_CONTACT_PHONE
                        : Field.IGNORE;
                doubt("%s and %s both look like %s; say what each holds by its letter, as in --map %s=%3$s --map %s=%s"
                        .formatted(
                                name(one),
                                name(other),
                                field.code(),
                                Row.letters(one),
                                Row.letters(other),
                                guess.code()));
            }
        }
        return found.subList(0, used);
    }

    private void checkForKey() {
        if (!all(Field.EMAIL).isEmpty()) {
            return;
        } else if (!withoutEmail) {
            throw stop(
                    "no column holds the member's own email address; name one by its letter, as in --map C=email, or pass --without-email"
                            + adviceOnParents());
        } else if (phones().isEmpty() || firstNames().isEmpty()) {
            throw stop(
                    "without addresses, a list needs the member's own first name and phone; name them by their letters,"
                            + " as in --map A=first_name --map C=phone" + adviceOnParents());
        }
    }

    private void checkOwnership() {
        for (int i = 0; i < width(); i++) {
            Header.Group group = header.groups().get(i);
            if (isMapped(i)
                    || List.of(Field.IGNORE, Field.STATUS, Field.PARENT_PHONE).contains(field(i))) {
                continue;
            }
            if (field(i) == Field.PHONE
                    && neighbours.followsContact(i)
                    && all(Field.EMERGENCY_CONTACT_PHONE).isEmpty()
                    && !String.join("", doubts).contains(name(i))) {
                doubt(
                        "%s could be the member's or the emergency contact's; say which with --map %s=phone or --map %2$s=%s"
                                .formatted(name(i), Row.letters(i), Field.EMERGENCY_CONTACT_PHONE.code()));
            } else if (field(i) == Field.NATIONAL_ID
                    && (children || family.namesChildren())
                    && neighbours.parentBefore(i).isPresent()) {
                doubt(
                        "%s could be the child's or the parent's; say which with --map %s=national_id or --map %2$s=ignore"
                                .formatted(name(i), Row.letters(i)));
            } else if (List.of(Field.NATIONAL_ID, Field.BIRTH_DATE, Field.GENDER)
                            .contains(field(i))
                    && neighbours.followsUnreadChild(i)) {
                doubt(
                        "%s follows the name of a child who is not the member; say whose it is with --map %s=%s or --map %2$s=ignore"
                                .formatted(name(i), Row.letters(i), field(i).code()));
            } else if (group != null
                    && !group.equals(header.groups().get(email()))
                    && neighbours.isUnderStrangeGroup(i)) {
                doubt("%s stands under \"%s\", so it may not be the member's; say with --map %s=%s or --map %3$s=ignore"
                        .formatted(name(i), Text.asLine(group.label(), 40), Row.letters(i), field(i).code()));
            }
        }
    }

    private void doubt(String cause) {
        doubts.add("line " + header.titles().line() + ": " + cause);
    }

    /** With the doubts so far. */
    private Stop stop(String cause) {
        doubt(cause);
        return stopFor(doubts);
    }

    static Stop stopFor(List<String> doubts) {
        return new Stop(String.join(". Also, ", doubts));
    }
}
