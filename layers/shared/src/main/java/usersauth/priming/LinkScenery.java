package usersauth.priming;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import usersauth.account.Lifetime;
import usersauth.account.Login;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.dynamo.Key;
import usersauth.membership.GymRecord;
import usersauth.membership.JoinLink;
import usersauth.membership.Membership;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Digests;

/**
 * The rehearsal's walk-in, with a join link in each of two gyms. The scenery stores nothing, so a join can only succeed
 * as the repeat of one that has happened.
 */
final class LinkScenery {
    private static final String OTHER_GYM = "other_gym";

    /** So that the links have not expired, whenever priming runs. */
    private static final Instant LATER = Instant.parse("2200-01-01T00:00:00Z");

    static final GymRecord RECORD =
            new GymRecord(Profile.EMPTY.with(ProfileField.FIRST_NAME, "שם"), GymRecord.Source.DESK, LATER);

    private static final JoinLink OPEN = link(OTHER_GYM, Rehearsal.OPEN_LINK);
    private static final JoinLink USED =
            link(Rehearsal.USER_ID, Rehearsal.USED_LINK).afterUseBy(Rehearsal.USER_ID);

    private static final List<Stored> WALK_IN = List.of(
            place(Rehearsal.USER_ID),
            place(OTHER_GYM),
            new User(Rehearsal.WALK_IN, Login.EMPTY, Profile.EMPTY, Map.of(), new Lifetime(LATER, LATER, null, null), 1)
                    .migrated());

    private LinkScenery() {}

    /** Empty unless the request names the walk-in or a link. */
    static Optional<List<Stored>> itemsAt(String request) {
        if (request.contains("\"LINKS#")) {
            return Optional.of(List.of(request.contains(OTHER_GYM) ? OPEN : USED));
        } else if (request.contains("\"LINK#")) {
            return Optional.of(List.of((request.contains(OPEN.tokenDigest()) ? OPEN : USED).pointer(true)));
        }
        return request.contains(Key.USER + Rehearsal.WALK_IN) ? Optional.of(WALK_IN) : Optional.empty();
    }

    private static Membership place(String gym) {
        return Membership.pending(Rehearsal.WALK_IN, gym, Membership.Role.MEMBER, LATER)
                .withRecord(RECORD);
    }

    private static JoinLink link(String gym, String token) {
        JoinLink.Maker maker = new JoinLink.Maker(Membership.BY_OPERATOR, 1);
        return new JoinLink(
                Rehearsal.WALK_IN, gym, Digests.sha256(token), Membership.Role.MEMBER, 1, maker, LATER, 0, null, 1);
    }
}
