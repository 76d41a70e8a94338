package usersauth.membership;

import java.util.List;
import org.jspecify.annotations.Nullable;
import usersauth.account.Email;
import usersauth.account.User;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;

/**
 * The names, phone and main address that a gym could see when a place that was held ended. The profile never updates
 * them. Staff's later values go here too if the record has another first name.
 */
public record FormerMember(Profile values, @Nullable Email address) {

    public static FormerMember of(User user) {
        return new FormerMember(
                user.profile().only(List.of(ProfileField.FIRST_NAME, ProfileField.LAST_NAME, ProfileField.PHONE)),
                user.login().email());
    }

    public FormerMember with(Profile next) {
        return new FormerMember(next, address);
    }
}
