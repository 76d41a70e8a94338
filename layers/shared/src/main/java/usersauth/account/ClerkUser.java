package usersauth.account;

import org.jspecify.annotations.Nullable;
import usersauth.profile.Profile;

/** What Clerk says of a person, in a webhook or through its API. */
public record ClerkUser(
        String id,
        @Nullable Email primaryEmail,
        boolean emailVerified,
        Profile names,
        @Nullable String imageUrl,
        long updatedAt) {

    /** The only address that may be acted on: anyone can type an address that is not theirs. */
    public @Nullable Email verifiedEmail() {
        return emailVerified ? primaryEmail : null;
    }
}
