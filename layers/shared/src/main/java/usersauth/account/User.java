package usersauth.account;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.profile.Ages;
import usersauth.profile.NationalId;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;

/**
 * The root of a person's items. Every change to any of them also writes this one, which puts all changes to one user
 * in a single order and lets none slip past a deletion.
 *
 * @param acceptedVersions the newest accepted version of each type of legal document, so that no read needs the ledger
 * @param format of this user's items, by which {@code migrate} finds those that it has yet to do
 */
public record User(
        String id,
        Login login,
        Profile profile,
        Map<String, String> acceptedVersions,
        Lifetime lifetime,
        long revision,
        long format,
        Family family)
        implements Stored {
    /** The table's format 5 left users as they were, so nothing waits for its migration. */
    public static final long CURRENT_FORMAT = 4;

    /** Equal to none, and told from it by identity. */
    private static final Family NOT_GIVEN = new Family(false, Map.of(), Set.of(), null);

    public User(
            String id,
            Login login,
            Profile profile,
            Map<String, String> acceptedVersions,
            Lifetime lifetime,
            long revision) {
        this(id, login, profile, acceptedVersions, lifetime, revision, 1);
    }

    public User(
            String id,
            Login login,
            Profile profile,
            Map<String, String> acceptedVersions,
            Lifetime lifetime,
            long revision,
            long format) {
        this(id, login, profile, acceptedVersions, lifetime, revision, format, NOT_GIVEN);
    }

    public static User create(Login login, Profile profile, Instant now) {
        return new User(
                UUID.randomUUID().toString(),
                login,
                profile,
                Map.of(),
                new Lifetime(now, now, null, null),
                NEW,
                CURRENT_FORMAT,
                Family.NONE);
    }

    /** Whether it comes from a constructor that takes no family. A write of it then keeps the stored one. */
    @SuppressWarnings("ReferenceEquality")
    public boolean isPartial() {
        return family == NOT_GIVEN;
    }

    /** With what an earlier release's program cannot have copied. */
    public User completedFrom(User stored) {
        NationalId.Sealed sealed = stored.profile.nationalId();
        boolean sameId = sealed != null
                && profile.nationalId() != null
                && sealed.ciphertext().equals(profile.nationalId().ciphertext());

        return new User(
                id,
                login,
                sameId ? new Profile(profile.values(), sealed) : profile,
                acceptedVersions,
                lifetime,
                revision,
                format,
                stored.family);
    }

    /** The nearest thing to the wanted profile that this user may have. Every write of a profile goes by it. */
    public Profile allowedOf(Profile wanted, Instant now) {
        return ProfileRules.nearest(this, wanted, now);
    }

    /** Only a detach can take a guardian's birth date. They act for nobody until they give one. */
    public boolean isGuardianOfUnknownAge() {
        return !family.childIds().isEmpty() && profile.get(ProfileField.BIRTH_DATE) == null;
    }

    /** Such a guardian could otherwise pass for the minor. */
    public boolean mayBe(Profile other, Instant now) {
        return !isGuardianOfUnknownAge() || !Ages.isUnder(Ages.ADULT, other, now);
    }

    public boolean isLive() {
        return lifetime.deletedAt() == null && lifetime.mergedInto() == null;
    }

    /** Whether only gyms know the person so far. Their values are then in those gyms' records. */
    public boolean isWaiting() {
        return !login.isLinked() && !isChild();
    }

    /** Whether nobody can sign in for them: they are waiting, or have come of age and have no guardian left. */
    public boolean isLeftToGyms() {
        return !login.isLinked() && family.guardians().isEmpty();
    }

    /** A child has no sign-in either, but in every rule of a gym counts as having signed up. */
    public boolean isChild() {
        return family.child();
    }

    public User with(Family next) {
        return new User(id, login, profile, acceptedVersions, lifetime, revision, format, next);
    }

    /** Whether gyms' values may still lie in the profile, where formats 1 to 3 put them. */
    public boolean awaitsMigration() {
        return format < CURRENT_FORMAT;
    }

    public User with(Login next) {
        return new User(id, next, profile, acceptedVersions, lifetime, revision, format, family);
    }

    public User with(Profile next) {
        return new User(id, login, next, acceptedVersions, lifetime, revision, format, family);
    }

    public User accepting(Map<String, String> versions) {
        return new User(id, login, profile, versions, lifetime, revision, format, family);
    }

    public User updatedAt(Instant now) {
        return with(new Lifetime(
                lifetime.createdAt(), now, lifetime.deletedAt(), lifetime.erasedAt(), lifetime.mergedInto()));
    }

    /** This user as the table holds it once a write of it has committed. */
    public User written() {
        return new User(id, login, profile, acceptedVersions, lifetime, revision + 1, format, family);
    }

    /** The API's names of the fields that differ. */
    public List<String> changesFrom(User before) {
        Map<String, Boolean> same = new LinkedHashMap<>();
        same.put("email", Objects.equals(login.email(), before.login.email()));
        same.put("otherEmails", login.otherEmails().equals(before.login.otherEmails()));
        same.put("imageUrl", Objects.equals(login.imageUrl(), before.login.imageUrl()));
        same.values().removeIf(Boolean::booleanValue);
        return Stream.concat(same.keySet().stream(), profile.changesFrom(before.profile).stream())
                .toList();
    }

    public User migrated() {
        return new User(id, login, profile, acceptedVersions, lifetime, revision, CURRENT_FORMAT, family);
    }

    /** Null makes a merged record a live user again. */
    public User mergedInto(@Nullable String userId) {
        return with(new Login(null, null, null, 0))
                .with(new Lifetime(lifetime.createdAt(), lifetime.updatedAt(), null, lifetime.erasedAt(), userId));
    }

    User deleted(Instant now) {
        return with(new Profile(profile.values(), null)).with(new Lifetime(lifetime.createdAt(), now, now, null));
    }

    User erased(Instant now) {
        return with(Profile.EMPTY)
                .with(new Login(login.clerkId(), null, null, login.clerkUpdatedAt()))
                .with(new Lifetime(lifetime.createdAt(), now, lifetime.deletedAt(), now, lifetime.mergedInto()));
    }

    private User with(Lifetime next) {
        return new User(id, login, profile, acceptedVersions, next, revision, format, family);
    }
}
