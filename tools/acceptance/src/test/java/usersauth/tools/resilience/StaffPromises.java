package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The part of the model that is about owners and the audit trail. */
final class StaffPromises {
    private final Set<String> deletedBefore = new HashSet<>();

    /** Returns the places as they are now. */
    List<Promises.Place> check(List<JsonNode> items, List<Promises.Place> before) {
        Map<String, JsonNode> users = Promises.ofType(items, "user").stream()
                .collect(Collectors.toMap(user -> user.get("id").asText(), user -> user));
        List<JsonNode> memberships = Promises.ofType(items, "membership");
        for (Promises.Place owner :
                before.stream().filter(Promises.Place::isActiveOwner).toList()) {
            boolean anOwnerWasDeleted = memberships.stream()
                    .anyMatch(each -> isIn(each, owner.gym())
                            && each.has("deleted_at")
                            && each.get("role").asText().equals("owner")
                            && !deletedBefore.contains(each.get("id").asText()));
            assertThat(anOwnerWasDeleted
                            || memberships.stream().anyMatch(each -> isIn(each, owner.gym()) && isActiveOwner(each)))
                    .as("only a deletion leaves %s without an active owner", owner.gym())
                    .isTrue();
        }
        memberships.forEach(membership -> checkTrail(membership, items));
        memberships.stream()
                .filter(each -> each.has("deleted_at"))
                .forEach(each -> deletedBefore.add(each.get("id").asText()));
        return memberships.stream()
                .filter(each -> !each.has("deleted_at")
                        && users.get(each.get("user_id").asText()).has("clerk_id"))
                .map(each -> new Promises.Place(
                        users.get(each.get("user_id").asText()).get("clerk_id").asText(),
                        each.get("user_id").asText(),
                        each.get("organization_id").asText(),
                        isActiveOwner(each)))
                .sorted(Comparator.comparing(place -> place.gym() + place.clerkId()))
                .toList();
    }

    /**
     * One entry for each change means that the entries form a chain to the stored value: each value is entered as often
     * as it is left, but for the first and the last. Counting needs no order, which racing clocks do not give.
     */
    private static void checkTrail(JsonNode membership, List<JsonNode> items) {
        List<JsonNode> entries = Promises.ofType(items, "audit").stream()
                .filter(entry -> entry.get("pk")
                                .asText()
                                .equals("AUDIT#ORG#"
                                        + membership.get("organization_id").asText())
                        && entry.get("user_id").equals(membership.get("user_id")))
                .toList();
        if (entries.stream().anyMatch(entry -> entry.get("action").asText().equals("membership_moved"))) {
            return;
        }
        boolean founded = isIn(membership, Promises.FOUNDED)
                && entries.stream()
                        .noneMatch(entry -> entry.get("action").asText().equals("member_invited"));
        Map.of("Role", "owner", "Status", "pending_invitation").forEach((field, founders) -> {
            List<String> entered = new ArrayList<>(founded ? List.of(founders) : List.of());
            List<String> left = new ArrayList<>(
                    List.of(membership.get(field.toLowerCase(Locale.ROOT)).asText()));
            for (JsonNode entry : entries) {
                Stream.ofNullable(entry.at("/transition/new" + field).textValue())
                        .forEach(entered::add);
                Stream.ofNullable(entry.at("/transition/old" + field).textValue())
                        .forEach(left::add);
            }
            assertThat(entered)
                    .as("one entry for each change of %s", membership)
                    .containsExactlyInAnyOrderElementsOf(left);
        });
    }

    private static boolean isIn(JsonNode membership, String gym) {
        return membership.get("organization_id").asText().equals(gym);
    }

    static boolean isActiveOwner(JsonNode membership) {
        return membership.get("role").asText().equals("owner")
                && membership.get("status").asText().equals("active");
    }
}
