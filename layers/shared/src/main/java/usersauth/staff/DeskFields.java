package usersauth.staff;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import usersauth.account.Email;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.profile.Ages;
import usersauth.profile.ProfileField;
import usersauth.support.Failure;
import usersauth.support.FieldError;
import usersauth.support.FieldErrors;
import usersauth.support.Flaw;
import usersauth.support.Json;
import usersauth.support.Problem;
import usersauth.support.Text;

/** The profile fields that staff may give: all but the national ID. */
final class DeskFields {
    static final String CONTACT_EMAIL = "contactEmail";

    /** All that a gym knows somebody by who has no address. */
    private static final List<ProfileField> CONTACT = List.of(ProfileField.FIRST_NAME, ProfileField.PHONE);

    private DeskFields() {}

    /** The body's values, checked; an empty one clears its field. Any other member of the body must be named. */
    static Map<ProfileField, String> parse(Json body, Set<String> others, Instant now, FieldErrors errors) {
        Map<ProfileField, String> values = new EnumMap<>(ProfileField.class);
        Set<String> known = new HashSet<>(others);
        for (ProfileField field : ProfileField.values()) {
            String name = field.apiName();
            known.add(name);
            if (body.get(name) != null && body.text(name) == null) {
                errors.add(name, Flaw.INVALID_TYPE);
            } else if (body.values().containsKey(name)) {
                Optional.ofNullable(errors.check(name, () -> field.normalize(body.text(name, ""), now, Ages.ANY)))
                        .ifPresent(value -> values.put(field, value));
            }
        }
        errors.allowOnly(known, body.values().keySet());
        return values;
    }

    /** Null if the body does not name it, and empty to clear it. */
    static @Nullable String contactEmail(Json body, FieldErrors errors) {
        if (body.get(CONTACT_EMAIL) != null && body.text(CONTACT_EMAIL) == null) {
            errors.add(CONTACT_EMAIL, Flaw.INVALID_TYPE);
        }
        String typed = Text.clean(body.text(CONTACT_EMAIL, ""));
        if (typed.isEmpty()) {
            return body.values().containsKey(CONTACT_EMAIL) ? typed : null;
        }
        return errors.check(
                CONTACT_EMAIL,
                () -> Email.typed(typed).orElseThrow(Flaw.INVALID_EMAIL::refuse).value());
    }

    /** The value is as {@link #contactEmail} gives it, and the membership has a record. */
    static Membership withContactEmail(Membership place, @Nullable String value) {
        return value == null
                ? place
                : place.withRecord(
                        requireNonNull(place.record()).withContactEmail(value.isEmpty() ? null : new Email(value)));
    }

    /** Refuses a member whom staff's values would leave too young for their address or their role. */
    static void requireFit(Member member, Membership.Role role, Instant now) {
        if (!member.fitsItsAge(now)) {
            throw Failure.invalid(List.of(new FieldError("birthDate", Flaw.AGE_OUT_OF_RANGE)));
        } else if (!member.mayHave(role, now)) {
            throw Failure.of(Problem.FORBIDDEN, "a child is never more than a member");
        }
    }

    static void requireContact(Predicate<ProfileField> isMissing, FieldErrors errors) {
        CONTACT.stream().filter(isMissing).forEach(field -> errors.add(field.apiName(), Flaw.REQUIRED));
    }
}
