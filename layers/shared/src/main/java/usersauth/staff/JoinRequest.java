package usersauth.staff;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import usersauth.support.Digests;
import usersauth.support.FieldErrors;
import usersauth.support.Flaw;
import usersauth.support.Json;
import usersauth.support.Text;

/**
 * The body of {@code POST /users/me/join}. An absent birth date is empty.
 *
 * @param child a child's id or {@link #NEW_CHILD}; null if the caller joins as themselves
 */
public record JoinRequest(
        String tokenDigest,
        boolean preview,
        String birthDate,
        @Nullable String child) {
    static final String NEW_CHILD = "new";
    private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");
    private static final Pattern TOKEN = Pattern.compile("[\\p{L}\\p{N}](?:.*[\\p{L}\\p{N}])?");

    public JoinRequest(String tokenDigest, boolean preview, String birthDate) {
        this(tokenDigest, preview, birthDate, null);
    }

    public static JoinRequest parse(Json body) {
        FieldErrors errors = new FieldErrors();
        errors.allowOnly(
                Set.of("token", "preview", "birthDate", "child"), body.values().keySet());
        String token = Text.clean(body.text("token", ""));
        if (token.isEmpty()) {
            errors.add(
                    "token",
                    body.get("token") == null || body.text("token") != null ? Flaw.REQUIRED : Flaw.INVALID_TYPE);
        }
        if (body.get("preview") != null && !(body.get("preview") instanceof Boolean)) {
            errors.add("preview", Flaw.INVALID_TYPE);
        }
        if (body.get("birthDate") != null && body.text("birthDate") == null) {
            errors.add("birthDate", Flaw.INVALID_TYPE);
        }
        String child = body.get("child") == null ? null : errors.check("child", () -> Text.id(body.get("child")));
        errors.throwIfAny();
        return new JoinRequest(
                Digests.sha256(bare(token)), body.isTrue("preview"), Text.figures(body.text("birthDate", "")), child);
    }

    /** Without the punctuation and direction marks that a chat sticks to a link, percent-encoded or not. */
    private static String bare(String token) {
        String decoded = ESCAPES.matcher(token)
                .replaceAll(escapes -> Matcher.quoteReplacement(URLDecoder.decode(escapes.group(), UTF_8)));
        Matcher found = TOKEN.matcher(Text.withoutInvisibles(decoded));
        return found.find() ? found.group() : token;
    }

    @Override
    public String toString() {
        return "<join request>";
    }
}
