package usersauth.account;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Says where a user's place in a gym went without them, by a join link or a detach. Billing goes on naming the old id.
 *
 * @param subscriptions for each subscription that went with a place, the user who got it
 * @param freed whether the place was only waiting under this user's address, and was taken off it
 */
public record MovedPlace(
        String userId,
        String organizationId,
        String toUserId,
        Map<String, String> subscriptions,
        long revision,
        boolean freed)
        implements Stored {
    public MovedPlace(
            String userId, String organizationId, String toUserId, Map<String, String> subscriptions, long revision) {
        this(userId, organizationId, toUserId, subscriptions, revision, false);
    }

    public MovedPlace freed(boolean next) {
        return new MovedPlace(userId, organizationId, toUserId, subscriptions, revision, next);
    }

    /** The account's item for this gym once the place and these subscriptions have gone to that user. */
    public static MovedPlace of(Account from, String organizationId, String toUserId, Set<String> subscriptionIds) {
        Optional<MovedPlace> earlier = from.movedPlace(organizationId);
        Map<String, String> subscriptions =
                new HashMap<>(earlier.map(MovedPlace::subscriptions).orElse(Map.of()));
        subscriptionIds.forEach(id -> subscriptions.put(id, toUserId));
        return new MovedPlace(
                from.user().id(),
                organizationId,
                toUserId,
                subscriptions,
                Stored.revisionOf(earlier),
                earlier.filter(MovedPlace::freed).isPresent());
    }
}
