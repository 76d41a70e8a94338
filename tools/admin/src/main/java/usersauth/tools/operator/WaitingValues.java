package usersauth.tools.operator;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.function.UnaryOperator;
import usersauth.account.User;
import usersauth.membership.GymRecord;
import usersauth.membership.Membership;
import usersauth.membership.Offer;
import usersauth.profile.Profile;

/** Where an operator's values for somebody who has not signed up belong: in the records that their gyms' staff see. */
public final class WaitingValues {
    private WaitingValues() {}

    /** A gym whose staff only invited the address, or that has cancelled the person, learns nothing new. */
    public static boolean reach(Membership place) {
        return place.status() != Membership.Status.CANCELLED
                && (place.record() != null || place.offer().kind() == Offer.Kind.VOUCHED);
    }

    /** The membership with the edit in its record, which also takes what the user's own profile has held so far. */
    public static Membership give(Membership place, User user, UnaryOperator<Profile> edit, Instant now) {
        GymRecord record =
                requireNonNullElse(place.record(), new GymRecord(Profile.EMPTY, GymRecord.Source.OPERATOR, now));
        return place.withRecord(record.with(edit.apply(record.values().filledFrom(user.profile()))));
    }
}
