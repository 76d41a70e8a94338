package usersauth.membership;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import usersauth.account.Email;
import usersauth.account.User;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;

/**
 * What one gym knows of a person by itself. It lies on the membership, and no other gym reads it.
 *
 * @param takeUp null until somebody has taken up the place
 * @param contactEmail only a note of where staff can send a link: it claims nothing, and never enters a profile
 */
public record GymRecord(
        Profile values,
        Source source,
        Instant since,
        @Nullable TakeUp takeUp,
        @Nullable Email contactEmail) {
    /** Told from an address by identity. */
    private static final Email NOT_GIVEN = new Email("");

    private static final List<ProfileField> NAMES = List.of(ProfileField.FIRST_NAME, ProfileField.LAST_NAME);

    /** How the gym came to have it. */
    public enum Source {
        IMPORT,
        DESK,
        OPERATOR
    }

    /**
     * What went to the person who first took up the place, so that it can be taken back.
     *
     * @param fields the API's names of the values that their profile got
     * @param fromUserId the id under which the place had waited, if that was not theirs
     */
    public record TakeUp(
            Instant at,
            Set<String> fields,
            Set<String> subscriptionIds,
            @Nullable String fromUserId) {}

    public GymRecord(Profile values, Source source, Instant since) {
        this(values, source, since, null, null);
    }

    public GymRecord(Profile values, Source source, Instant since, @Nullable TakeUp takeUp) {
        this(values, source, since, takeUp, NOT_GIVEN);
    }

    /** Whether it is a copy by the constructor that takes no contact address. A write of it then keeps the stored one. */
    @SuppressWarnings("ReferenceEquality")
    public boolean isPartial() {
        return contactEmail == NOT_GIVEN;
    }

    @Override
    public @Nullable Email contactEmail() {
        return isPartial() ? null : contactEmail;
    }

    public GymRecord withContactEmail(@Nullable Email next) {
        return new GymRecord(values, source, since, takeUp, next);
    }

    public GymRecord with(Profile next) {
        return new GymRecord(next, source, since, takeUp, contactEmail);
    }

    public GymRecord with(@Nullable TakeUp next) {
        return new GymRecord(values, source, since, next, contactEmail);
    }

    /** The profile with its gaps filled, unless the first names say that it is somebody else's. */
    public Profile fill(Profile profile) {
        return profile.mayBeSamePersonAs(values) ? profile.filledFrom(values) : profile;
    }

    /** The profile with the record's names in the place of its own. */
    Profile rename(Profile profile) {
        return values.only(NAMES).filledFrom(profile);
    }

    /** The profile without what this record gave it, as far as that is unchanged. */
    public Profile takeBack(Profile profile) {
        Set<String> given = takeUp == null ? Set.of() : takeUp.fields();
        return profile.without(
                profile.sharedWith(values).stream().filter(given::contains).toList());
    }

    /** The same, as far as the profile's rules allow. A child keeps the first name and the birth date. */
    public Profile takeBack(User person) {
        return person.allowedOf(takeBack(person.profile()), since);
    }

    /** False if it gave this profile nothing and has another first name, as a relative's under the same address has. */
    public boolean mayDescribe(Profile profile) {
        return profile.mayBeSamePersonAs(values)
                || (takeUp != null && !takeUp.fields().isEmpty());
    }
}
