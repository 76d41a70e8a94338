package usersauth.account;

import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import usersauth.profile.Profile;

/**
 * The root of a person's items. Every change to any of them also writes this one, which puts all changes to one user
 * in a single order and lets none slip past a deletion.
 *
 * @param acceptedVersions the newest accepted version of each type of legal document, so that no read needs the ledger
 */
public record User(
        String id, Login login, Profile profile, Map<String, String> acceptedVersions, Lifetime lifetime, long revision)
        implements Stored {

    public static User create(Login login, Profile profile, Instant now) {
        return new User(
                UUID.randomUUID().toString(), login, profile, Map.of(), new Lifetime(now, now, null, null), NEW);
    }

    public boolean isLive() {
        return lifetime.deletedAt() == null;
    }

    public User with(Login next) {
        return new User(id, next, profile, acceptedVersions, lifetime, revision);
    }

    public User with(Profile next) {
        return new User(id, login, next, acceptedVersions, lifetime, revision);
    }

    public User accepting(Map<String, String> versions) {
        return new User(id, login, profile, versions, lifetime, revision);
    }

    public User updatedAt(Instant now) {
        return with(new Lifetime(lifetime.createdAt(), now, lifetime.deletedAt(), lifetime.erasedAt()));
    }

    /** This user as the table holds it once a write of it has committed. */
    public User written() {
        return new User(id, login, profile, acceptedVersions, lifetime, revision + 1);
    }

    User deleted(Instant now) {
        return with(new Profile(profile.values(), null)).with(new Lifetime(lifetime.createdAt(), now, now, null));
    }

    User erased(Instant now) {
        return with(Profile.EMPTY)
                .with(new Login(login.clerkId(), null, null, login.clerkUpdatedAt()))
                .with(new Lifetime(lifetime.createdAt(), now, lifetime.deletedAt(), now));
    }

    private User with(Lifetime next) {
        return new User(id, login, profile, acceptedVersions, next, revision);
    }
}
