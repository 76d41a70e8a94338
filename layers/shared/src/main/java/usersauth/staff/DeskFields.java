package usersauth.staff;

import java.time.Instant;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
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

/** The profile fields that staff may give: all but the national ID. */
final class DeskFields {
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
