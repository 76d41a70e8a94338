package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

/** The model: what the service has acknowledged so far, and what must therefore be true of the table. */
final class Promises {
    /** The gym that everybody owns, and that is not joined through an address. */
    static final String FOUNDED = "founded";

    final OfferPromises offers = new OfferPromises();
    final LinkPromises links = new LinkPromises();

    final FamilyPromises family = new FamilyPromises();
    private final StaffPromises staff = new StaffPromises();
    private final TestStack stack;
    private List<Place> places = List.of();
    private final Map<String, Set<String>> verifiedAddresses = new HashMap<>();
    private final Map<String, Set<String>> verifiedNow = new HashMap<>();
    private final Set<String> goneFromClerk = new HashSet<>();
    private final Set<List<String>> vouchedThisRound = new HashSet<>();
    private final Set<List<String>> gained = new HashSet<>();
    private final Set<String> deletedIdentities = new HashSet<>();
    private final Set<String> deletedUsers = new HashSet<>();
    private final Map<String, Long> newestDelivered = new HashMap<>();
    private final Map<List<String>, Set<String>> possibleValues = new HashMap<>();
    private final Map<List<String>, Set<String>> patchedThisRound = new HashMap<>();
    private final Set<List<String>> invitations = new HashSet<>();

    /** A membership of somebody who has signed up. */
    record Place(String clerkId, String userId, String gym, boolean isActiveOwner) {}

    Promises(TestStack stack) {
        this.stack = stack;
    }

    /** What the person typed, and what links gave them. */
    synchronized List<String> valuesOf(String clerkId) {
        return Stream.concat(
                        links.valuesOf(clerkId).stream(),
                        possibleValues.entrySet().stream()
                                .filter(each -> each.getKey().get(0).equals(clerkId))
                                .flatMap(each -> each.getValue().stream()))
                .toList();
    }

    synchronized List<Place> places() {
        return places;
    }

    static String gymOf(String address, int number) {
        return address.replaceFirst("@.*", "_" + number);
    }

    synchronized void clerkSaid(JsonNode user) {
        Set<String> verified = new HashSet<>();
        for (JsonNode address : user.path("email_addresses")) {
            if (address.at("/verification/status").asText().equals("verified")) {
                verified.add(address.get("email_address").asText());
            }
        }
        verifiedNow.put(user.get("id").asText(), verified);
        verifiedAddresses
                .computeIfAbsent(user.get("id").asText(), id -> new HashSet<>())
                .addAll(verified);
        if (user.has("deleted")) {
            goneFromClerk.add(user.get("id").asText());
        }
    }

    synchronized Set<String> verifiedBy(String clerkId) {
        return verifiedNow.getOrDefault(clerkId, Set.of());
    }

    synchronized boolean vouched(String clerkId, String address) {
        return vouchedThisRound.add(List.of(clerkId, address));
    }

    /** Only what reached a user who existed before counts: without a verified address, an update makes no user. */
    synchronized boolean delivered(JsonNode user) {
        newestDelivered.computeIfPresent(
                user.get("id").asText(),
                (id, known) -> Math.max(known, user.get("updated_at").asLong()));
        return true;
    }

    synchronized boolean patched(String clerkId, String field, String value) {
        String attribute = field.replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
        return patchedThisRound
                .computeIfAbsent(List.of(clerkId, attribute), key -> new HashSet<>())
                .add(value);
    }

    synchronized boolean invited(String userId, String organization) {
        return invitations.add(List.of(userId, organization));
    }

    synchronized boolean deleted(String clerkId) {
        return deletedIdentities.add(clerkId);
    }

    synchronized boolean isDeleted(String clerkId) {
        return deletedIdentities.contains(clerkId);
    }

    synchronized void check(List<JsonNode> items) {
        possibleValues.putAll(patchedThisRound);
        patchedThisRound.clear();
        List<JsonNode> users = ofType(items, "user");
        List<JsonNode> live = users.stream()
                .filter(user -> !user.has("deleted_at") && !user.has("merged_into"))
                .toList();
        stack.table.assertSound();
        checkDeletions(items, users, live);
        checkAcknowledgedWrites(items, users, live);
        checkGains(items, users);
        links.check(items, stack);
        offers.check(items);
        ConsentPromises.check(items);
        family.check(items);
        places = staff.check(items, places);
        vouchedThisRound.clear();
    }

    private void checkDeletions(List<JsonNode> items, List<JsonNode> users, List<JsonNode> live) {
        assertThat(live)
                .as("a deleted user never returns")
                .noneMatch(user -> deletedUsers.contains(user.get("id").asText())
                        || deletedIdentities.contains(user.path("clerk_id").asText()));
        users.stream()
                .filter(user -> user.has("deleted_at"))
                .forEach(user -> deletedUsers.add(user.get("id").asText()));
        assertThat(ofType(items, "membership"))
                .as("no live child under a deleted user")
                .noneMatch(child -> deletedUsers.contains(child.get("user_id").asText()) && !child.has("deleted_at"));
    }

    private void checkAcknowledgedWrites(List<JsonNode> items, List<JsonNode> users, List<JsonNode> live) {
        possibleValues.forEach((key, values) -> assertThat(users)
                .as("an acknowledged PATCH of %s", key)
                .anyMatch(user -> user.path("clerk_id").asText().equals(key.get(0))
                        && values.contains(user.path(key.get(1)).asText())));
        invitations.forEach(invitation -> assertThat(ofType(items, "membership"))
                .as("an acknowledged invitation")
                .anyMatch(membership ->
                        survivor(membership.get("user_id").asText(), users).equals(survivor(invitation.get(0), users))
                                && membership.get("organization_id").asText().equals(invitation.get(1))));
        for (JsonNode user : live) {
            if (user.has("clerk_id")) {
                long stored = user.get("clerk_updated_at").asLong();
                assertThat(stored)
                        .as("an acknowledged webhook")
                        .isGreaterThanOrEqualTo(newestDelivered.getOrDefault(
                                user.get("clerk_id").asText(), 0L));
                newestDelivered.put(user.get("clerk_id").asText(), stored);
            }
        }
    }

    /** Clerk changes only between rounds, so what it lists now is what it listed when the membership was gained. */
    private void checkGains(List<JsonNode> items, List<JsonNode> users) {
        for (JsonNode user : users) {
            String clerkId = user.path("clerk_id").textValue();
            if (clerkId == null) {
                continue;
            }
            assertThat(addressesOf(user))
                    .as("no address that was never verified")
                    .allMatch(verifiedAddresses.get(clerkId)::contains);
            for (JsonNode membership : ofType(items, "membership")) {
                String gym = membership.get("organization_id").asText();
                if (membership.get("user_id").equals(user.get("id"))
                        && !gym.equals(FOUNDED)
                        && !gym.equals(LinkPromises.GYM)
                        && gained.add(List.of(clerkId, gym))) {
                    String address = gym.replaceFirst("_.*", "@example.com");
                    // An identity that Clerk has deleted cannot sign in, and Clerk can say nothing more about it.
                    boolean gone = (goneFromClerk.contains(clerkId) || user.has("deleted_at"))
                            && verifiedAddresses.get(clerkId).contains(address);
                    assertThat(verifiedBy(clerkId).contains(address)
                                    || vouchedThisRound.contains(List.of(clerkId, address))
                                    || gone)
                            .as("%s gains %s only through an address that is theirs now", clerkId, gym)
                            .isTrue();
                }
            }
        }
    }

    private static Stream<String> addressesOf(JsonNode user) {
        return Stream.concat(
                Stream.ofNullable(user.path("email").textValue()),
                Trees.list(user.path("other_emails")).stream().map(JsonNode::asText));
    }

    private static String survivor(String userId, List<JsonNode> users) {
        return users.stream()
                .filter(user -> user.get("id").asText().equals(userId) && user.has("merged_into"))
                .map(user -> user.get("merged_into").asText())
                .findFirst()
                .orElse(userId);
    }

    static List<JsonNode> ofType(List<JsonNode> items, String type) {
        return items.stream()
                .filter(item -> item.get("item_type").asText().equals(type))
                .toList();
    }
}
