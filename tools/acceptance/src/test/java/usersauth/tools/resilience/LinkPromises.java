package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The part of the model that is about join links. Two records have one each: one that a gym has alone, and one that
 * another gym has too, and gave a value.
 */
final class LinkPromises {
    static final String GYM = "linking";
    static final String OTHER_GYM = "unlinked";
    static final String OTHER_GYMS_VALUE = "GivenByAnotherGym";

    private final Map<String, Set<String>> admittedByToken = new HashMap<>();

    synchronized boolean joined(String token, String clerkId) {
        return admittedByToken.computeIfAbsent(token, key -> new HashSet<>()).add(clerkId);
    }

    synchronized void check(List<JsonNode> items) {
        assertThat(admittedByToken.values()).as("one person for each link").allMatch(people -> people.size() == 1);
        for (JsonNode user : Promises.ofType(items, "user")) {
            String clerkId = user.path("clerk_id").textValue();
            if (clerkId != null) {
                List<String> gyms = Promises.ofType(items, "membership").stream()
                        .filter(each -> each.get("user_id").equals(user.get("id")))
                        .map(each -> each.get("organization_id").asText())
                        .toList();
                assertThat(user + " " + gyms)
                        .as("nothing of another gym's through a link")
                        .doesNotContain(OTHER_GYMS_VALUE, OTHER_GYM);
                boolean admitted = admittedByToken.values().stream().anyMatch(people -> people.contains(clerkId));
                // A deletion in the same round can turn the answer to a join that was made into a 401.
                if (!user.has("deleted_at")) {
                    assertThat(gyms.contains(GYM))
                            .as("a place for whoever a link admitted, and nobody else")
                            .isEqualTo(admitted);
                }
            }
        }
    }
}
