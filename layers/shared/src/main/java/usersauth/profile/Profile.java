package usersauth.profile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.support.Text;

/** The part of a user that the person edits. A field without a value is absent from the map. */
public record Profile(Map<ProfileField, String> values, NationalId.@Nullable Sealed nationalId) {
    public static final Profile EMPTY = new Profile(Map.of(), null);
    public static final List<ProfileField> OF_EVERY_CHILD = List.of(ProfileField.FIRST_NAME, ProfileField.BIRTH_DATE);
    private static final String NATIONAL_ID = "nationalId";

    public Profile {
        values = Map.copyOf(values);
    }

    public @Nullable String get(ProfileField field) {
        return values.get(field);
    }

    /** Null and the empty text clear the field. */
    public Profile with(ProfileField field, @Nullable String value) {
        Map<ProfileField, String> next = new HashMap<>(values);
        if (value == null || value.isEmpty()) {
            next.remove(field);
        } else {
            next.put(field, value);
        }
        return new Profile(next, nationalId);
    }

    /** With each of these values. An empty one clears its field. */
    public Profile with(Map<ProfileField, String> edits) {
        Map<ProfileField, String> next = new HashMap<>(values);
        next.putAll(edits);
        next.values().removeIf(String::isEmpty);
        return new Profile(next, nationalId);
    }

    public Profile only(Collection<ProfileField> fields) {
        Map<ProfileField, String> kept = new HashMap<>(values);
        kept.keySet().retainAll(fields);
        return new Profile(kept, null);
    }

    /** The fields have their names in the API. */
    public Profile without(Collection<String> fields) {
        Map<ProfileField, String> kept = new HashMap<>(values);
        kept.keySet().removeIf(field -> fields.contains(field.apiName()));
        return new Profile(kept, fields.contains(NATIONAL_ID) ? null : nationalId);
    }

    /** The API's names of the values that both have. No function can decrypt, so national IDs go by their last digits. */
    public List<String> sharedWith(Profile other) {
        boolean sameId = nationalId != null
                && other.nationalId != null
                && nationalId.lastFour().equals(other.nationalId.lastFour());
        return Stream.concat(
                        values.keySet().stream()
                                .filter(field -> Objects.equals(get(field), other.get(field)))
                                .map(ProfileField::apiName),
                        Stream.of(NATIONAL_ID).filter(name -> sameId))
                .toList();
    }

    public Profile withoutNationalId() {
        return new Profile(values, null);
    }

    /** What is stored wins; only the gaps are filled. */
    public Profile filledFrom(Profile other) {
        Map<ProfileField, String> next = new HashMap<>(other.values);
        next.putAll(values);
        return new Profile(next, nationalId != null ? nationalId : other.nationalId);
    }

    public List<ProfileField> missingFields() {
        List<ProfileField> missing = new ArrayList<>();
        for (ProfileField field : ProfileField.values()) {
            if (field.isNeededForCompleteProfile() && !values.containsKey(field)) {
                missing.add(field);
            }
        }
        return Collections.unmodifiableList(missing);
    }

    /** Whether the first names agree, or one is missing. Families share addresses, so an address alone proves less. */
    public boolean mayBeSamePersonAs(Profile other) {
        String ours = comparableFirstName();
        String theirs = other.comparableFirstName();
        return ours.isEmpty() || theirs.isEmpty() || ours.equals(theirs);
    }

    /** The fields whose values differ. */
    public List<ProfileField> differencesFrom(Profile other) {
        return Stream.of(ProfileField.values())
                .filter(field -> !Objects.equals(get(field), other.get(field)))
                .toList();
    }

    /** The same by their names in the API, and with the national ID. */
    public List<String> changesFrom(Profile other) {
        return Stream.concat(
                        differencesFrom(other).stream().map(ProfileField::apiName),
                        Stream.of(NATIONAL_ID).filter(name -> !Objects.equals(nationalId, other.nationalId)))
                .toList();
    }

    private String comparableFirstName() {
        return Text.foldName(values.getOrDefault(ProfileField.FIRST_NAME, "")).replace('-', ' ');
    }

    @Override
    public String toString() {
        return "<profile>";
    }
}
