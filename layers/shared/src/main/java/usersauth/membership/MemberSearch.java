package usersauth.membership;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import usersauth.support.Text;

/**
 * Where to look for a query, and who matches it. Of several words, only one is looked up; the others are checked against
 * the name of each member whom that one finds.
 */
public final class MemberSearch {
    /** As DynamoDB orders keys, but a phone's last digits come first: as the start of a number, 9725 is every mobile. */
    private static final Comparator<String> ORDER = Comparator.comparing(
                    (String start) -> !Positions.isByLastDigits(start))
            .thenComparing(start -> start.getBytes(UTF_8), Arrays::compareUnsigned);

    private final List<String> words;
    private final List<String> asAWhole;
    private final List<String> byWord;

    /** @param lead the number, among {@link #words}, of the word to look up */
    public MemberSearch(String query, boolean addressesToo, int lead) {
        words = words(query);
        asAWhole = Positions.search(query, addressesToo);
        byWord = lead < words.size() ? Positions.ofWord(words.get(lead)) : List.of();
    }

    /** The groups of a phone's digits are no words. */
    public static List<String> words(String query) {
        List<String> words = Positions.words(Text.foldName(query));
        return words.size() > 1 && Positions.isPhone(query) ? List.of() : words;
    }

    /** The start of the positions of those whose first or last name starts with the word. */
    public static String startOfName(String word) {
        return Positions.ofWord(word).get(0);
    }

    /** In their order, and none inside another. */
    public List<String> starts() {
        List<String> all =
                Stream.concat(asAWhole.stream(), byWord.stream()).distinct().toList();
        return all.stream()
                .filter(start -> all.stream().noneMatch(other -> !other.equals(start) && start.startsWith(other)))
                .sorted(ORDER)
                .toList();
    }

    /** Somebody who matches in several ways is shown for this position alone, whichever pages the others fall on. */
    public Optional<String> firstMatch(Member member) {
        List<String> name = Positions.wordsOf(member);
        boolean hasEveryWord = words.stream().allMatch(word -> name.stream().anyMatch(own -> own.startsWith(word)));
        return Positions.of(member).stream()
                .filter(position -> asAWhole.stream().anyMatch(position::startsWith)
                        || (hasEveryWord && byWord.stream().anyMatch(position::startsWith)))
                .min(ORDER);
    }

    /** Whether a page that ended at this position has read all that lies under the start. */
    public static boolean isPast(String position, String start) {
        return !position.startsWith(start) && ORDER.compare(position, start) > 0;
    }
}
