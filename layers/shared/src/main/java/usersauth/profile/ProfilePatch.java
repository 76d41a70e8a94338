package usersauth.profile;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.support.FieldErrors;
import usersauth.support.Flaw;
import usersauth.support.Json;
import usersauth.support.Text;

/** A checked edit. An empty value clears its field; so does a null national ID that is {@code touched}. */
public record ProfilePatch(
        Map<ProfileField, String> values,
        boolean nationalIdTouched,
        @Nullable NationalId nationalId) {
    private static final String NATIONAL_ID = "nationalId";
    private static final Set<String> READ_ONLY = Set.of(
            "id",
            "clerkId",
            "email",
            "imageUrl",
            "nationalIdMasked",
            "profileComplete",
            "missingProfileFields",
            "pendingLegalConsents",
            "memberships",
            "guardians",
            "createdAt",
            "updatedAt");
    private static final Map<String, ProfileField> EDITABLE =
            Stream.of(ProfileField.values()).collect(Collectors.toMap(ProfileField::apiName, field -> field));

    /** Refuses the whole body, naming every bad field, if there is one. */
    public static ProfilePatch parse(Json body, Instant now) {
        return parse(body, now, Ages.OWN_ACCOUNT);
    }

    /** A child cannot be without a first name or a birth date. */
    public static ProfilePatch parse(Json body, Instant now, Ages ages) {
        FieldErrors errors = new FieldErrors();
        Map<ProfileField, String> values = new EnumMap<>(ProfileField.class);
        NationalId nationalId = null;
        for (String name : body.values().keySet()) {
            ProfileField field = EDITABLE.get(name);
            String text = Text.clean(body.text(name, ""));
            if (field == null && !name.equals(NATIONAL_ID)) {
                errors.add(name, READ_ONLY.contains(name) ? Flaw.READ_ONLY : Flaw.UNKNOWN_FIELD);
            } else if (body.get(name) != null && body.text(name) == null) {
                errors.add(name, Flaw.INVALID_TYPE);
            } else if (ages == Ages.CHILD
                    && text.isEmpty()
                    && field != null
                    && Profile.OF_EVERY_CHILD.contains(field)) {
                errors.add(name, Flaw.REQUIRED);
            } else if (field != null) {
                values.put(field, errors.check(name, () -> field.normalize(text, now, ages)));
            } else if (!text.isEmpty()) {
                nationalId = errors.check(name, () -> NationalId.parse(text));
            }
        }
        errors.throwIfAny();
        return new ProfilePatch(values, body.values().containsKey(NATIONAL_ID), nationalId);
    }

    /** The API's names of the fields that this would change. A national ID that is given always counts as one. */
    public List<String> changesTo(Profile profile) {
        return applyTo(profile, nationalId == null ? null : new NationalId.Sealed("", ""))
                .changesFrom(profile);
    }

    public Profile applyTo(Profile profile, NationalId.@Nullable Sealed sealed) {
        return (nationalIdTouched ? new Profile(profile.values(), sealed) : profile).with(values);
    }
}
