package usersauth.http;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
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
 * The user as callers see it. Each field is named here, so that nothing stored is ever sent by accident. It uses loops and not streams, because each stream would add about five microseconds to {@code GET /users/me}.
 */
public final class UserView {
    private UserView() {}

    /** @deprecated Without the time, it shows no invitation as expired. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static Map<String, Object> of(Account account, Catalogue catalogue) {
        return of(account, catalogue, Instant.EPOCH);
    }

    public static Map<String, Object> of(Account account, Catalogue catalogue, Instant now) {
        User user = account.user();
        Login login = user.login();
        Profile profile = account.profile();
        List<String> missing = new ArrayList<>();
        for (ProfileField field : profile.missingFields()) {
            if (!user.isChild() || field == ProfileField.LAST_NAME || Profile.OF_EVERY_CHILD.contains(field)) {
                missing.add(field.apiName());
            }
        }
        List<Map<String, Object>> memberships = new ArrayList<>();
        for (Membership membership : account.all(Membership.class)) {
            memberships.add(of(membership, now));
        }
        Map<String, Object> view = Json.object(
                "id", user.id(),
                "clerkId", login.clerkId(),
                "email", login.email() == null ? null : login.email().value(),
                "imageUrl", login.imageUrl());
        view.putAll(of(profile));
        view.putAll(Json.object(
                "profileComplete", missing.isEmpty(),
                "missingProfileFields", missing,
                "pendingLegalConsents", catalogue.isPendingFor(user),
                "memberships", memberships,
                "createdAt", user.lifetime().createdAt(),
                "updatedAt", user.lifetime().updatedAt()));
        return view;
    }

    /** @deprecated Without the time, it shows no invitation as expired. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static Map<String, Object> of(Membership membership) {
        return of(membership, Instant.EPOCH);
    }

    public static Map<String, Object> of(Membership membership, Instant now) {
        Map<String, Object> view = Json.object(
                "id", membership.id(),
                "organizationId", membership.organizationId(),
                "role", membership.role(),
                "status", membership.status());
        if (membership.status() == Membership.Status.PENDING_INVITATION && !membership.isOffered(now)) {
            view.put("expired", true);
        } else if (membership.needsAnswer()) {
            view.put("needsAnswer", true);
        } else if (membership.file().history().left()) {
            view.put("endedByMember", true);
        }
        return view;
    }

    static Map<String, Object> of(Profile profile) {
        Map<String, Object> view = new LinkedHashMap<>();
        for (ProfileField field : ProfileField.values()) {
            view.put(field.apiName(), profile.get(field));
        }
        view.put(
                "nationalIdMasked",
                profile.nationalId() == null ? null : profile.nationalId().masked());
        return view;
    }
}
