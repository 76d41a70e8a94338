package usersauth.staff;

import java.util.Set;
import usersauth.support.Digests;
import usersauth.support.FieldErrors;
import usersauth.support.Flaw;
import usersauth.support.Json;
import usersauth.support.Text;

/** The body of {@code POST /users/me/join}. An absent birth date is empty. */
public record JoinRequest(String tokenDigest, boolean preview, String birthDate) {
    public static JoinRequest parse(Json body) {
        FieldErrors errors = new FieldErrors();
        errors.allowOnly(Set.of("token", "preview", "birthDate"), body.values().keySet());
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
        errors.throwIfAny();
        return new JoinRequest(Digests.sha256(token), body.isTrue("preview"), Text.figures(body.text("birthDate", "")));
    }

    @Override
    public String toString() {
        return "<join request>";
    }
}
