package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The part of the model that is about roles that staff offer in the founded gym. It goes by the requests that were
 * acknowledged, never by what the service stored about the giver.
 */
final class OfferPromises {
    private final Map<String, String> giverByGuest = new HashMap<>();
    private final Set<String> raisedThisRound = new HashSet<>();
    private final Set<String> lastOwners = new HashSet<>();
    private Map<String, JsonNode> before = Map.of();

    synchronized void offered(String giverId, String guestAddress) {
        giverByGuest.put(guestAddress, giverId);
    }

    /** Staff made this user an owner, or lifted their suspension, perhaps only for part of the round. */
    synchronized void raised(String userId) {
        raisedThisRound.add(userId);
    }

    /** Every offer is of owner. Within a round the order is unknown, so a right held at any moment of it will do. */
    synchronized void check(List<JsonNode> items) {
        Map<String, JsonNode> now = Promises.ofType(items, "membership").stream()
                .filter(each -> each.get("organization_id").asText().equals(Promises.FOUNDED))
                .collect(Collectors.toMap(each -> each.get("user_id").asText(), each -> each));
        boolean anOwnerStayed =
                before.keySet().stream().anyMatch(id -> isOwner(before.get(id)) && isOwner(now.get(id)));
        now.forEach((id, each) -> {
            if (each.has("deleted_at") && !anOwnerStayed && (isOwner(before.get(id)) || raisedThisRound.contains(id))) {
                lastOwners.add(id);
            }
        });
        now.forEach((id, each) -> {
            String giver = giverByGuest.get(each.path("invited_as").asText());
            boolean waited = before.containsKey(id)
                    && before.get(id).get("status").asText().equals("pending_invitation");
            if (giver != null && waited && isOwner(each)) {
                assertThat(isOwner(before.get(giver)) || raisedThisRound.contains(giver) || lastOwners.contains(giver))
                        .as("an offered role is given only while its giver could grant it")
                        .isTrue();
            }
        });
        raisedThisRound.clear();
        before = now;
    }

    private static boolean isOwner(JsonNode membership) {
        return membership != null && StaffPromises.isActiveOwner(membership);
    }
}
