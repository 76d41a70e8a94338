package usersauth.tools.importing;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.support.Codes;
import usersauth.support.Json;
import usersauth.tools.support.TextFiles;

/** What things are called in English, Hebrew and Russian. Each instance is one section of vocabulary.json. */
final class Vocabulary<T> {
    /** Words that are no value, or no part of one. */
    enum Word {
        UNKNOWN,
        UNKNOWN_UNLESS_NAME,
        TOTALS,
        TITLES,
        PHONE_LABELS,
        SURNAME_PREFIXES,
        /** In a header, a member who is often a child, and as often an adult. */
        OF_ANY_AGE
    }

    private static final Json SECTIONS = Json.parse(TextFiles.resource(Vocabulary.class, "vocabulary.json"));
    private static final Pattern NOT_SIGNIFICANT = Pattern.compile("[^\\p{L}\\p{N}]");
    /** Also as programs join them: "Guardian_1_Email", "parent.email", "guardian1Phone". */
    private static final Pattern BETWEEN_WORDS =
            Pattern.compile("[\\s/,:()\\[\\]_#\\d]+|(?<=\\p{L}{2})[-.](?=\\p{L}{2})|(?<=\\p{Ll})(?=\\p{Lu})");

    private static final int LONGEST_TEXT = 120;

    static final Vocabulary<Term> HEADERS = new Vocabulary<>("headers", code -> Codes.parse(Term.class, code));
    static final Vocabulary<Standing> STATUSES =
            new Vocabulary<>("statuses", code -> Codes.parse(Standing.class, code));
    static final Vocabulary<Word> WORDS = new Vocabulary<>("words", code -> Codes.parse(Word.class, code));
    static final Vocabulary<String> GENDERS = new Vocabulary<>("genders", code -> code);
    /** A month's number, as text. */
    static final Vocabulary<String> MONTHS = new Vocabulary<>("months", code -> code);

    private final Map<String, T> meanings = new HashMap<>();

    private Vocabulary(String section, Function<String, T> parse) {
        SECTIONS.child(section).texts().forEach((code, phrases) -> {
            T meaning = parse.apply(code);
            Stream.of(phrases.split(",")).map(Vocabulary::key).forEach(key -> {
                T other = meanings.put(key, meaning);
                if (other != null && !other.equals(meaning)) {
                    throw new IllegalStateException(key + " means both " + other + " and " + meaning);
                }
            });
        });
    }

    /** Without case, spaces, punctuation or accents, so that "E-mail", "ת.ז." and "ת״ז" need no entries of their own. */
    static String key(String text) {
        return NOT_SIGNIFICANT
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT)
                .replace('ı', 'i');
    }

    /** Whether a word is long and known enough to prove the encoding that it was read in. */
    static boolean proves(String word) {
        return key(word).length() > 3
                && key(word).length() >= word.length()
                && (HEADERS.meaning(word) != null || GENDERS.meaning(word) != null);
    }

    @Nullable
    T meaning(String phrase) {
        return meanings.get(key(phrase));
    }

    /** The fewest phrases that make up all of the text; none if any part of it is unknown. */
    List<T> phrases(String text) {
        String key = text.length() > LONGEST_TEXT ? "" : key(text);
        Map<Integer, List<T>> upTo = new HashMap<>(Map.of(0, List.of()));
        for (int start = 0; start < key.length(); start++) {
            List<T> before = upTo.get(start);
            for (int end = start + 1; before != null && end <= key.length(); end++) {
                T meaning = meanings.get(key.substring(start, end));
                List<T> best = upTo.get(end);
                if (meaning != null && (best == null || best.size() > before.size() + 1)) {
                    List<T> longer = new ArrayList<>(before);
                    longer.add(meaning);
                    upTo.put(end, longer);
                }
            }
        }
        return upTo.getOrDefault(key.length(), List.of());
    }

    /** Whether some run of up to three words has this meaning, whatever the rest says. */
    boolean mentions(String text, T meaning) {
        List<String> words = BETWEEN_WORDS.splitAsStream(text).limit(20).toList();
        for (int start = 0; start < words.size(); start++) {
            for (int end = start + 1; end <= Math.min(start + 3, words.size()); end++) {
                if (phrases(String.join(" ", words.subList(start, end))).contains(meaning)) {
                    return true;
                }
            }
        }
        return false;
    }
}
