package usersauth.legal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.Comparator;
import java.util.Locale;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.support.FieldErrors;
import usersauth.support.Flaw;

/**
 * One version of one of the product's documents, in one locale.
 *
 * @param retiredAt since when nobody is asked for this version; null until then
 */
public record LegalDocument(
        String type,
        String version,
        String locale,
        String url,
        Instant publishedAt,
        long revision,
        @Nullable Instant retiredAt)
        implements Stored {

    /** Runs of digits compare as numbers, so version 10 follows 9, and 1.10 follows 1.9. */
    public static final Comparator<String> VERSION_ORDER =
            Comparator.comparing(LegalDocument::padded).thenComparing(Comparator.naturalOrder());

    private static final int MAX_VERSION_LENGTH = 32;

    public LegalDocument(String type, String version, String locale, String url, Instant publishedAt, long revision) {
        this(type, version, locale, url, publishedAt, revision, null);
    }

    public LegalDocument retired(Instant now) {
        return new LegalDocument(type, version, locale, url, publishedAt, revision, now);
    }

    /** Checks what an operator typed. None of the parts may hold the "#" that joins them in the key. */
    public static LegalDocument of(String type, String version, String locale, String url, Instant now) {
        FieldErrors errors = new FieldErrors();
        BiConsumer<String, Boolean> require = (field, holds) -> {
            if (!holds) {
                errors.add(field, Flaw.INVALID_CHOICE);
            }
        };
        require.accept("type", type.matches("[a-z][a-z0-9_-]{0,63}"));
        require.accept("version", version.matches("[\\w.-]{1," + MAX_VERSION_LENGTH + "}"));
        require.accept("locale", locale(locale).matches("[a-z]{2,3}(-[a-z0-9]{2,8})?"));
        // Pages put it in a link, where a javascript: URL would run.
        require.accept("url", url.matches("https?://[^\\s\\p{C}]{1,2000}"));
        errors.throwIfAny();
        return new LegalDocument(type, version, locale(locale), url, now, NEW);
    }

    /** A language tag as it is stored: in lower case, and with Hebrew's old code replaced. */
    public static String locale(String tag) {
        return tag.toLowerCase(Locale.ROOT).replace('_', '-').replaceFirst("^iw\\b", "he");
    }

    /** The same in every stage, and whenever the document is published again. */
    public String id() {
        return UUID.nameUUIDFromBytes((type + "#" + version + "#" + locale).getBytes(UTF_8))
                .toString();
    }

    /** A later version counts too: the catalogue that this document came from may be a few seconds old. */
    public boolean isAcceptedBy(User user) {
        String accepted = user.acceptedVersions().get(type);
        return accepted != null && (accepted.equals(version) || VERSION_ORDER.compare(accepted, version) > 0);
    }

    /** Without a regular expression: every answer to a person with a pending document comes through here. */
    private static String padded(String version) {
        StringBuilder padded = new StringBuilder();
        int digits = 0;
        for (int i = 0; i <= version.length(); i++) {
            if (i < version.length() && Character.isDigit(version.charAt(i))) {
                digits++;
            } else if (digits > 0) {
                padded.insert(padded.length() - digits, "0".repeat(Math.max(0, MAX_VERSION_LENGTH - digits)));
                digits = 0;
            }
            padded.append(version, i, Math.min(i + 1, version.length()));
        }
        return padded.toString();
    }
}
