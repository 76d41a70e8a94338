package usersauth.http;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import usersauth.account.Account;
import usersauth.account.Login;
import usersauth.account.User;
import usersauth.legal.Catalogue;
import usersauth.membership.Membership;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Json;

/**
 * The user as callers see it. Each field is named here, so that nothing stored is ever sent by accident. This and what
 * it calls use loops: run once a request, a stream costs getMe some five microseconds.
 */
public final class UserView {
    private UserView() {}

    public static Map<String, Object> of(Account account, Catalogue catalogue) {
        User user = account.user();
        Login login = user.login();
        Profile profile = user.profile();
        List<String> missing = new ArrayList<>();
        for (ProfileField field : profile.missingFields()) {
            missing.add(field.apiName());
        }
        List<Map<String, Object>> memberships = new ArrayList<>();
        for (Membership membership : account.all(Membership.class)) {
            memberships.add(of(membership));
        }
        Map<String, Object> view = Json.object(
                "id", user.id(),
                "clerkId", login.clerkId(),
                "email", login.email() == null ? null : login.email().value(),
                "imageUrl", login.imageUrl());
        for (ProfileField field : ProfileField.values()) {
            view.put(field.apiName(), profile.get(field));
        }
        view.putAll(Json.object(
                "nationalIdMasked",
                        profile.nationalId() == null
                                ? null
                                : profile.nationalId().masked(),
                "profileComplete", missing.isEmpty(),
                "missingProfileFields", missing,
                "pendingLegalConsents", catalogue.isPendingFor(user),
                "memberships", memberships,
                "createdAt", user.lifetime().createdAt(),
                "updatedAt", user.lifetime().updatedAt()));
        return view;
    }

    public static Map<String, Object> of(Membership membership) {
        Map<String, Object> view = Json.object(
                "id", membership.id(),
                "organizationId", membership.organizationId(),
                "role", membership.role(),
                "status", membership.status());
        if (membership.needsAnswer()) {
            view.put("needsAnswer", true);
        }
        return view;
    }
}
