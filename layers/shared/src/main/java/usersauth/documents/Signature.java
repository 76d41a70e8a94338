package usersauth.documents;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import usersauth.support.Failure;
import usersauth.support.FieldError;
import usersauth.support.FieldErrors;
import usersauth.support.Flaw;
import usersauth.support.Json;
import usersauth.support.Problem;
import usersauth.support.Text;

/** Names the words that somebody has read. */
public record Signature(long version, String locale) {
    public static Signature parse(Json body) {
        FieldErrors errors = new FieldErrors();
        errors.allowOnly(Set.of("version", "locale"), body.values().keySet());
        Integer version = errors.check("version", () -> DocumentDraft.count(body.get("version"), Integer.MAX_VALUE));
        String locale = errors.check("locale", () -> Text.id(body.get("locale")));
        errors.throwIfAny();
        return new Signature(requireNonNull(version), requireNonNull(locale));
    }

    /** Refuses any text but one that the gym offers now. */
    DocumentText.Id textOf(GymDocument document) {
        if (version < document.version()) {
            throw Failure.of(Problem.DOCUMENT_CHANGED);
        } else if (version > document.version()) {
            throw Failure.invalid(List.of(new FieldError("version", Flaw.UNKNOWN_DOCUMENT)));
        } else if (!document.locales().contains(locale)) {
            throw Failure.invalid(List.of(new FieldError("locale", Flaw.INVALID_CHOICE)));
        }
        return document.textIn(locale);
    }
}
