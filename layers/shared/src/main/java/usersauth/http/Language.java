package usersauth.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import usersauth.support.Codes;
import usersauth.support.Json;

/** The languages of our messages. Loaded only once there is an error to word. */
public enum Language {
    EN,
    HE,
    RU;

    private static final int MAX_RANGES = 32;
    private static final Pattern RANGE =
            Pattern.compile("\\s*([a-z]+|\\*)(?:[-_][\\w-]*)?\\s*(?:;\\s*q\\s*=\\s*(0(?:\\.\\d*)?|1(?:\\.0*)?))?\\s*");
    private static final Map<String, Language> BY_TAG = Map.of("en", EN, "he", HE, "iw", HE, "ru", RU);
    private static final Map<Language, Json> MESSAGES = new ConcurrentHashMap<>();

    /** The best of ours by an Accept-Language header. {@link Locale.LanguageRange} would refuse it for one bad entry. */
    public static Language preferredBy(String header) {
        Map<Language, Double> weights = new LinkedHashMap<>();
        double others = 0;
        for (String entry : header.toLowerCase(Locale.ROOT).split(",", MAX_RANGES)) {
            Matcher range = RANGE.matcher(entry);
            if (range.matches()) {
                double weight = range.group(2) == null ? 1 : Double.parseDouble(range.group(2));
                Language language = BY_TAG.get(range.group(1));
                if (language != null) {
                    weights.merge(language, weight, Math::max);
                } else if (range.group(1).equals("*")) {
                    others = weight;
                }
            }
        }
        for (Language language : values()) {
            weights.putIfAbsent(language, others);
        }
        return weights.entrySet().stream()
                .filter(entry -> entry.getValue() > 0)
                .reduce((best, next) -> next.getValue() > best.getValue() ? next : best)
                .map(Map.Entry::getKey)
                .orElse(EN);
    }

    /** The wording of a {@link Problem} or a {@link Flaw}. */
    public String message(Enum<?> code) {
        String text = MESSAGES.computeIfAbsent(this, Language::load).text(Codes.of(code));
        return requireNonNull(text != null || this == EN ? text : EN.message(code), code.name());
    }

    private Json load() {
        try (InputStream in = Language.class.getResourceAsStream("messages/" + Codes.of(this) + ".json")) {
            return Json.parse(new String(requireNonNull(in).readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
