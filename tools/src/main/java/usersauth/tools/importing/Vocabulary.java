package usersauth.tools.importing;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.support.Json;
import usersauth.tools.support.TextFiles;

/** What headers, genders and months are called in English, Hebrew and Russian; the words are in vocabulary.json. */
final class Vocabulary {
    private static final Json WORDS = Json.parse(TextFiles.resource(Vocabulary.class, "vocabulary.json"));
    private static final Pattern NOT_SIGNIFICANT = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Map<String, String> FIELDS = index("headers");
    private static final Map<String, String> GENDERS = index("genders");
    private static final Map<String, String> MONTHS = index("months");

    private Vocabulary() {}

    /** Without case, spaces, punctuation or accents, so that "E-mail", "ת.ז." and "ת״ז" need no entries of their own. */
    static String key(String text) {
        return NOT_SIGNIFICANT
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT)
                .replace('ı', 'i');
    }

    static Set<String> fields() {
        return WORDS.child("headers").values().keySet();
    }

    static @Nullable String field(String header) {
        return FIELDS.get(key(header));
    }

    static @Nullable String gender(String word) {
        return GENDERS.get(key(word));
    }

    /** The month's number, as text. */
    static @Nullable String month(String word) {
        return MONTHS.get(key(word));
    }

    /** Whether a word is long and known enough to prove the encoding that it was read in. */
    static boolean knows(String word) {
        return key(word).length() > 3
                && key(word).length() >= word.length()
                && (field(word) != null || gender(word) != null);
    }

    private static Map<String, String> index(String section) {
        Map<String, String> index = new HashMap<>();
        WORDS.child(section)
                .texts()
                .forEach((meaning, words) ->
                        Stream.of((meaning + "," + words).split(",")).forEach(word -> index.put(key(word), meaning)));
        return index;
    }
}
