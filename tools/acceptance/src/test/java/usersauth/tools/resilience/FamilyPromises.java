package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The part of the model that is about children. Guardians are named by their Clerk ids, and children by ours. */
final class FamilyPromises {
    /** Whoever added the child or held a link for them, and has not been removed in an earlier round. */
    private final Set<List<String>> entitled = new HashSet<>();

    private final Set<List<String>> removedThisRound = new HashSet<>();
    private final Set<List<String>> entitledThisRound = new HashSet<>();
    private final Set<List<String>> actedThisRound = new HashSet<>();
    private final Map<String, String> admitted = new HashMap<>();
    private Map<String, List<String>> guardians = Map.of();

    /** Of each live child, as the last round left them, in an order that the seed fixes. */
    synchronized Map<String, List<String>> guardians() {
        return guardians;
    }

    synchronized boolean entitled(String childId, String clerkId) {
        return entitledThisRound.add(List.of(childId, clerkId));
    }

    synchronized boolean removed(String childId, String clerkId) {
        return removedThisRound.add(List.of(childId, clerkId));
    }

    synchronized boolean acted(String childId, String clerkId) {
        return actedThisRound.add(List.of(childId, clerkId));
    }

    synchronized boolean admitted(String token, String childId, String clerkId) {
        assertThat(admitted.computeIfAbsent(token, any -> clerkId))
                .as("one guardian for each link")
                .isEqualTo(clerkId);
        return entitled(childId, clerkId);
    }

    synchronized void check(List<JsonNode> items) {
        Map<String, JsonNode> users = Promises.ofType(items, "user").stream()
                .collect(Collectors.toMap(user -> user.get("id").asText(), user -> user));
        entitled.addAll(entitledThisRound);
        assertThat(actedThisRound).as("nobody but a guardian acts for a child").allMatch(entitled::contains);
        removedThisRound.removeAll(entitledThisRound);
        entitled.removeAll(removedThisRound);
        guardians = new LinkedHashMap<>();
        users.values().stream()
                .filter(user -> user.has("child") && !user.has("deleted_at"))
                .sorted(Comparator.comparing(child -> child.get("first_name").asText()))
                .forEach(child -> {
                    String id = child.get("id").asText();
                    List<String> live = child.path("guardians").properties().stream()
                            .map(each -> users.get(each.getKey()))
                            .filter(guardian -> !guardian.has("deleted_at"))
                            .map(guardian -> guardian.get("clerk_id").asText())
                            .sorted()
                            .toList();
                    assertThat(live).as("the live guardians of %s", child).isNotEmpty();
                    live.forEach(clerkId ->
                            assertThat(entitled).as("who may be a guardian").contains(List.of(id, clerkId)));
                    guardians.put(id, live);
                });
        Stream.of(entitledThisRound, removedThisRound, actedThisRound).forEach(Set::clear);
    }
}
