package usersauth.tools.importing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;
import usersauth.support.Text;
import usersauth.tools.support.Stop;

/** Splits the names of one column, all in the same order. */
final class FullNames {
    enum Order {
        GIVEN_FIRST,
        SURNAME_FIRST
    }

    /** Takes any usual way to say which part comes first: surname-first, last-first, family. */
    static final class OrderOption implements ITypeConverter<Order> {
        @Override
        public Order convert(String typed) {
            return switch (typed.toLowerCase(Locale.ROOT).split("[-_, ]", 2)[0]) {
                case "given", "first" -> Order.GIVEN_FIRST;
                case "surname", "last", "family" -> Order.SURNAME_FIRST;
                default -> throw new TypeConversionException("expected given-first or surname-first");
            };
        }
    }

    /** Either may be empty. */
    record Name(String first, String last) {}

    private static final int SAMPLES = 3;
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Zs}]+");
    private static final Pattern PATRONYMIC =
            Pattern.compile("(?iu).+(вич|ьич|мич|кич|тич|вна|ична|vich|ovna|evna|ichna)|.*(оглы|кызы)");
    private static final Pattern SUFFIX = Pattern.compile("(?i)(jr|sr|ii|iii|phd|md)\\.?");

    private final Order order;
    private final boolean given;
    private final List<String> samples = new ArrayList<>();
    private int againstOrder;
    private int withOrder;
    private long firstLineAgainst;

    FullNames(@Nullable Order given, Heading heading) {
        this.given = given != null;
        this.order = given != null ? given : heading.putsSurnameFirst() ? Order.SURNAME_FIRST : Order.GIVEN_FIRST;
    }

    void observe(String cell, long line) {
        List<String> words = words(cell);
        if (words.size() == 3 && !cell.contains(",") && cell.matches("[\\p{IsCyrillic}\\P{L}]+")) {
            boolean against = isPatronymic(words.get(2)) && !isPatronymic(words.get(1));
            againstOrder += against ? 1 : 0;
            withOrder += against ? 0 : 1;
            firstLineAgainst = against && firstLineAgainst == 0 ? line : firstLineAgainst;
        }
        if (samples.size() < SAMPLES && words.size() > 1 && cell.matches("[^\\d@]+")) {
            Name name = split(cell);
            samples.add("first name \"%s\", last name \"%s\""
                    .formatted(Text.asLine(name.first(), 40), Text.asLine(name.last(), 40)));
        }
    }

    /** Shows the split, which only a person can judge. */
    List<String> settle(String column) {
        if (!given && order == Order.GIVEN_FIRST && againstOrder > withOrder) {
            throw new Stop(("line %d, %s: the names seem to end in a patronymic, and so to start with the surname;"
                            + " pass --name-order surname-first or given-first")
                    .formatted(firstLineAgainst, column));
        }
        boolean surnameFirst = order == Order.SURNAME_FIRST;
        return samples.isEmpty()
                ? List.of()
                : List.of("Splitting %s with the %s first: %s. If that is wrong, pass --name-order %s."
                        .formatted(
                                column,
                                surnameFirst ? "surname" : "given name",
                                String.join("; ", samples),
                                surnameFirst ? "given-first" : "surname-first"));
    }

    /** Where another column has one of the parts, the rest of the full name is the other. */
    Name complete(String cell, Name known) {
        List<String> part = words(known.first() + " " + known.last());
        if (part.isEmpty()) {
            return split(cell);
        } else if (!known.first().isEmpty() && !known.last().isEmpty()) {
            return known;
        }
        List<String> words = words(cell.replace(',', ' '));
        int at = Collections.indexOfSubList(keys(words), keys(part));
        if (at < 0) {
            throw new Stop("This does not contain the name in the other column, so it may be somebody else's;"
                    + " say what the column holds with --map");
        }
        List<String> rest = at > 0 ? words.subList(0, at) : words.subList(part.size(), words.size());
        return known.first().isEmpty()
                ? new Name(givenNames(rest), known.last())
                : new Name(known.first(), String.join(" ", rest));
    }

    private static List<String> keys(List<String> words) {
        return words.stream().map(Vocabulary::key).toList();
    }

    private Name split(String cell) {
        String[] halves = cell.split(",", 2);
        if (halves.length == 2
                && !halves[1].isBlank()
                && !SUFFIX.matcher(halves[1].strip()).matches()
                && !(given && order == Order.GIVEN_FIRST)) {
            return new Name(givenNames(words(halves[1])), String.join(" ", words(halves[0])));
        }
        List<String> words = words(cell.replace(',', ' '));
        int count = words.size();
        if (count == 0) {
            return new Name("", "");
        } else if (count == 3
                && isPatronymic(words.get(1))
                && (order == Order.GIVEN_FIRST || !isPatronymic(words.get(2)))) {
            return new Name(words.get(0), words.get(2));
        } else if (order == Order.GIVEN_FIRST) {
            return new Name(words.get(0), String.join(" ", words.subList(1, count)));
        }
        int surname = 1;
        while (surname < count - 1 && is(Vocabulary.Word.SURNAME_PREFIXES, words.get(surname - 1))) {
            surname++;
        }
        // A maiden name stands in brackets after the surname.
        surname += surname < count - 1 && words.get(surname).startsWith("(") ? 1 : 0;
        return new Name(givenNames(words.subList(surname, count)), String.join(" ", words.subList(0, surname)));
    }

    /** The profile has no place for a patronymic. */
    private static String givenNames(List<String> words) {
        boolean drop = words.size() == 2 && isPatronymic(words.get(1));
        return String.join(" ", drop ? words.subList(0, 1) : words);
    }

    private static List<String> words(String text) {
        List<String> words = Stream.of(SPACES.split(text))
                .filter(word -> !Text.withoutInvisibles(word).isEmpty())
                .toList();
        // Without its full stop or quote, a short word may be a name: דר is one, and ד"ר is not.
        boolean titled = words.size() > 1
                && is(Vocabulary.Word.TITLES, words.get(0))
                && (words.get(0).matches(".*\\P{L}.*") || words.get(0).matches("\\p{IsLatin}+"));
        return titled ? words.subList(1, words.size()) : words;
    }

    private static boolean isPatronymic(String word) {
        return PATRONYMIC.matcher(word).matches();
    }

    private static boolean is(Vocabulary.Word kind, String word) {
        return Vocabulary.WORDS.meaning(word) == kind;
    }
}
