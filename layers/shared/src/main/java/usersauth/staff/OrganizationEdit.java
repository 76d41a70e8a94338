package usersauth.staff;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import usersauth.membership.Organization;
import usersauth.support.Failure;
import usersauth.support.FieldError;
import usersauth.support.FieldErrors;
import usersauth.support.Flaw;
import usersauth.support.Json;
import usersauth.support.Text;

/** A new name, a new locale, or both. Null leaves one as it is, and an empty name clears it. */
public record OrganizationEdit(
        @Nullable String name, @Nullable String locale) {
    private static final int MAX_NAME_LENGTH = 100;
    private static final Set<String> LOCALES = Set.of("en", "he", "ru");
    private static final Set<String> READ_ONLY = Set.of("organizationId", "owners", "members");

    public static OrganizationEdit parse(Json body) {
        FieldErrors errors = new FieldErrors();
        String name = null;
        String locale = null;
        for (String field : body.values().keySet()) {
            switch (field) {
                case "name" -> name = errors.check(field, () -> name(body.get(field)));
                case "locale" -> locale = errors.check(field, () -> locale(body.text(field, "")));
                default -> errors.add(field, READ_ONLY.contains(field) ? Flaw.READ_ONLY : Flaw.UNKNOWN_FIELD);
            }
        }
        if (body.values().isEmpty()) {
            errors.add("name", Flaw.REQUIRED);
        }
        errors.throwIfAny();
        return new OrganizationEdit(name, locale);
    }

    /** For a service or an operator. A null is no value, and neither may clear the name: the gym could cease to exist. */
    public static OrganizationEdit ofPut(@Nullable Object name, @Nullable Object locale) {
        if (name instanceof String text && Text.clean(text).isEmpty()) {
            throw nameRequired();
        }
        Map<String, Object> body = Json.object("name", name, "locale", locale);
        body.values().removeIf(Objects::isNull);
        return body.isEmpty() ? new OrganizationEdit(null, null) : parse(new Json(body));
    }

    static Failure nameRequired() {
        return Failure.invalid(List.of(new FieldError("name", Flaw.REQUIRED)));
    }

    Organization applyTo(Organization gym) {
        String next = name == null ? gym.name() : name.isEmpty() ? null : name;
        return new Organization(
                gym.organizationId(), next, locale == null ? gym.locale() : locale, gym.revision(), gym.closedAt());
    }

    private static String name(@Nullable Object value) {
        if (value != null && !(value instanceof String)) {
            throw Flaw.INVALID_TYPE.refuse();
        }
        return Text.line(Text.clean(Objects.toString(value, "")), MAX_NAME_LENGTH);
    }

    private static String locale(String code) {
        if (!LOCALES.contains(code)) {
            throw Flaw.INVALID_CHOICE.refuse();
        }
        return code;
    }
}
