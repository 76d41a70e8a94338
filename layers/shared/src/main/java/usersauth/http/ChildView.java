package usersauth.http;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import usersauth.account.Account;
import usersauth.account.User;
import usersauth.legal.Catalogue;
import usersauth.profile.Ages;
import usersauth.profile.ProfileField;
import usersauth.support.Json;

/** A child as a guardian sees them, and guardians as others see them. */
public final class ChildView {
    private ChildView() {}

    /** Of one who has come of age, only the name. */
    public static Map<String, Object> of(Account child, List<User> guardians, Catalogue catalogue, Instant now) {
        if (Ages.isAdult(child.user().profile(), now)) {
            Map<String, Object> view = name("id", child.user());
            view.put("adult", true);
            return view;
        }
        Map<String, Object> view = UserView.of(child, catalogue, now);
        view.put("guardians", names(guardians));
        return view;
    }

    public static List<Map<String, Object>> names(List<User> users) {
        return users.stream().map(user -> name("userId", user)).toList();
    }

    /** For the staff of a gym in which the child holds a place. */
    public static List<Map<String, Object>> contacts(List<User> guardians) {
        return guardians.stream()
                .map(guardian -> {
                    Map<String, Object> view = name("userId", guardian);
                    view.putAll(Json.object("phone", guardian.profile().get(ProfileField.PHONE)));
                    return view;
                })
                .toList();
    }

    private static Map<String, Object> name(String idField, User user) {
        return Json.object(
                idField,
                user.id(),
                "firstName",
                user.profile().get(ProfileField.FIRST_NAME),
                "lastName",
                user.profile().get(ProfileField.LAST_NAME));
    }
}
