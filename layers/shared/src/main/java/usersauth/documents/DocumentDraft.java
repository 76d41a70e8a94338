package usersauth.documents;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import usersauth.support.Failure;
import usersauth.support.FieldError;
import usersauth.support.FieldErrors;
import usersauth.support.Flaw;
import usersauth.support.Json;
import usersauth.support.Text;

/** A document as an owner sends it, and the version that it makes. */
public record DocumentDraft(
        String type, boolean required, @Nullable Integer validMonths, Map<String, Wording> texts) {
    private static final Set<String> LOCALES = Set.of("en", "he", "ru");
    private static final Set<String> FIELDS = Set.of("required", "validMonths", "texts");
    private static final Set<String> READ_ONLY = Set.of("type", "version");
    private static final Pattern TYPE = Pattern.compile("[a-z][a-z0-9_-]{0,63}");
    private static final int MAX_MONTHS = 1200;
    private static final int MAX_TITLE_LENGTH = 200;

    public static DocumentDraft parse(String type, Json body) {
        FieldErrors errors = new FieldErrors();
        if (!TYPE.matcher(type).matches()) {
            errors.add("type", Flaw.INVALID_DOCUMENT_TYPE);
        }
        body.values().keySet().stream()
                .filter(field -> !FIELDS.contains(field))
                .forEach(field -> errors.add(field, READ_ONLY.contains(field) ? Flaw.READ_ONLY : Flaw.UNKNOWN_FIELD));
        errors.check("required", () -> as(Boolean.class, body.get("required")));
        Integer months = body.get("validMonths") == null
                ? null
                : errors.check("validMonths", () -> count(body.get("validMonths"), MAX_MONTHS));
        Map<?, ?> given = errors.check("texts", () -> as(Map.class, body.get("texts")));
        if (given != null && given.isEmpty()) {
            errors.add("texts", Flaw.REQUIRED);
        }
        Map<String, Wording> texts = new TreeMap<>();
        Json.of(given).values().forEach((locale, text) -> {
            if (!LOCALES.contains(locale)) {
                errors.add("texts." + locale, Flaw.UNKNOWN_FIELD);
            } else if (errors.check("texts." + locale, () -> as(Map.class, text)) != null) {
                texts.put(locale, wording("texts." + locale + ".", Json.of(text), errors));
            }
        });
        errors.throwIfAny();
        return new DocumentDraft(type, body.isTrue("required"), months, texts);
    }

    /** Null if the parameter is absent or empty. */
    public static @Nullable String typeInFilter(String parameter, @Nullable String value) {
        if (value != null && !value.isEmpty() && !TYPE.matcher(value).matches()) {
            throw Failure.invalid(List.of(new FieldError(parameter, Flaw.INVALID_DOCUMENT_TYPE)));
        }
        return value == null || value.isEmpty() ? null : value;
    }

    /**
     * Within a version a locale has one wording for ever, even if it was left out for a while.
     *
     * @param current null if the type is new or was deleted
     * @param latest the texts of the highest version that the type ever had
     */
    GymDocument after(@Nullable GymDocument current, List<DocumentText> latest, long highest) {
        List<DocumentText> kept = latest.stream()
                .filter(text -> texts.containsKey(text.id().locale()))
                .toList();
        boolean rises = current == null
                || (required && !current.required())
                || kept.isEmpty()
                || kept.stream()
                        .anyMatch(text ->
                                !text.wording().equals(texts.get(text.id().locale())));
        return new GymDocument(
                type,
                rises ? highest + 1 : highest,
                required,
                validMonths,
                texts.keySet().stream().sorted().toList());
    }

    /** A whole number from 1 on. */
    static int count(@Nullable Object value, int max) {
        int count = as(Integer.class, value);
        if (count < 1 || count > max) {
            throw Flaw.OUT_OF_RANGE.refuse();
        }
        return count;
    }

    private static <T> T as(Class<T> type, @Nullable Object value) {
        if (!type.isInstance(value)) {
            throw (value == null ? Flaw.REQUIRED : Flaw.INVALID_TYPE).refuse();
        }
        return type.cast(requireNonNull(value));
    }

    private static Wording wording(String path, Json text, FieldErrors errors) {
        text.values().keySet().stream()
                .filter(field -> !field.equals("title") && !field.equals("body"))
                .forEach(field -> errors.add(path + field, Flaw.UNKNOWN_FIELD));
        String title = errors.check(path + "title", () -> Text.line(visible(text.get("title")), MAX_TITLE_LENGTH));
        String body = errors.check(path + "body", () -> lines(visible(text.get("body"))));
        return new Wording(requireNonNullElse(title, ""), requireNonNullElse(body, ""));
    }

    /** Direction marks stay, since they decide how a Hebrew sentence reads. */
    private static String visible(@Nullable Object value) {
        String text = Text.trim(as(String.class, value));
        if (Text.trim(Text.withoutInvisibles(text)).isEmpty()) {
            throw Flaw.REQUIRED.refuse();
        }
        return text;
    }

    /** One kind of line break, so that saving the same words from another computer asks nobody again. */
    private static String lines(String text) {
        String plain = text.replaceAll("\\R", "\n");
        Text.line(plain.replace('\n', ' ').replace('\t', ' '), Integer.MAX_VALUE);
        return plain;
    }
}
