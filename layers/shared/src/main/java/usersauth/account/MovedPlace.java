package usersauth.account;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Says where a user's place in a gym went without them, by a join link or a detach. Billing goes on naming the old id.
 *
 * @param subscriptions for each subscription that went with a place, the user who got it
 */
public record MovedPlace(
        String userId, String organizationId, String toUserId, Map<String, String> subscriptions, long revision)
        implements Stored {

    /** The account's item for this gym once the place and these subscriptions have gone to that user. */
    public static MovedPlace of(Account from, String organizationId, String toUserId, Set<String> subscriptionIds) {
        Optional<MovedPlace> earlier = from.movedPlace(organizationId);
        Map<String, String> subscriptions =
                new HashMap<>(earlier.map(MovedPlace::subscriptions).orElse(Map.of()));
        subscriptionIds.forEach(id -> subscriptions.put(id, toUserId));
        return new MovedPlace(from.user().id(), organizationId, toUserId, subscriptions, Stored.revisionOf(earlier));
    }
}
