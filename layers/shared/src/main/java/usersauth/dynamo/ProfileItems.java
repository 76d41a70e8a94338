package usersauth.dynamo;

import java.util.HashMap;
import java.util.Map;
import usersauth.profile.NationalId;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Codes;

/** The stored format of a profile's values, both ways. A user and a gym's record have them under the same names. */
final class ProfileItems {
    private ProfileItems() {}

    static Item write(Profile profile, Item item) {
        profile.values().forEach((field, value) -> item.with(Codes.of(field), value));
        NationalId.Sealed nationalId = profile.nationalId();
        return nationalId == null
                ? item
                : item.with("national_id_encrypted", nationalId.ciphertext())
                        .with("national_id_last_four", nationalId.lastFour())
                        .with("national_id_bound_to", nationalId.boundTo());
    }

    static Profile read(Item item) {
        Map<ProfileField, String> values = new HashMap<>();
        for (ProfileField field : ProfileField.values()) {
            String value = item.optionalText(Codes.of(field));
            if (value != null) {
                values.put(field, value);
            }
        }
        String ciphertext = item.optionalText("national_id_encrypted");
        return new Profile(
                values,
                ciphertext == null
                        ? null
                        : new NationalId.Sealed(
                                ciphertext,
                                item.text("national_id_last_four"),
                                item.optionalText("national_id_bound_to")));
    }
}
