package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import usersauth.account.Account;
import usersauth.http.MemberView;
import usersauth.membership.Member;
import usersauth.staff.Authority;
import usersauth.tools.harness.TestStack;

/**
 * The part of the model that is about join links and gyms' records. Two places have a link each, and a value of their own.
 * Another gym may have one of the two people too, and give a value.
 */
final class LinkPromises {
    static final String GYM = "linking";
    static final String OTHER_GYM = "unlinked";
    static final String OTHER_GYMS_VALUE = "GivenByAnotherGym";

    /** By the value in the link's record. */
    private final Map<String, Set<String>> admitted = new HashMap<>();

    private final Set<String> detached = new HashSet<>();

    synchronized boolean joined(String value, String clerkId) {
        return admitted.computeIfAbsent(value, key -> new HashSet<>()).add(clerkId);
    }

    synchronized boolean detached(String value) {
        return detached.add(value);
    }

    /** The values that links have given this person, and that were not taken back. */
    synchronized List<String> valuesOf(String clerkId) {
        return admitted.keySet().stream()
                .filter(value -> admitted.get(value).contains(clerkId) && !detached.contains(value))
                .toList();
    }

    synchronized void check(List<JsonNode> items, TestStack stack) {
        assertThat(admitted.values()).as("one person for each link").allMatch(people -> people.size() == 1);
        for (JsonNode user : Promises.ofType(items, "user")) {
            String clerkId = user.path("clerk_id").textValue();
            List<String> gyms = Promises.ofType(items, "membership").stream()
                    .filter(each -> each.get("user_id").equals(user.get("id")))
                    .map(each -> each.get("organization_id").asText())
                    .toList();
            if (clerkId == null && !user.has("deleted_at") && !user.has("merged_into")) {
                gyms.forEach(gym -> checkWhatStaffSee(user.get("id").asText(), gym, stack));
            } else if (clerkId != null) {
                assertThat(user + " " + gyms)
                        .as("nothing of another gym's through a link")
                        .doesNotContain(OTHER_GYMS_VALUE, OTHER_GYM);
                assertThat(detached).as("nothing of a detached place").noneMatch(user.toString()::contains);
                // A deletion in the same round can turn the answer to a join that was made into a 401.
                if (!user.has("deleted_at")) {
                    assertThat(gyms.contains(GYM))
                            .as("a place for whoever a link admitted, and nobody else")
                            .isEqualTo(!valuesOf(clerkId).isEmpty());
                }
            }
        }
    }

    private static void checkWhatStaffSee(String userId, String gym, TestStack stack) {
        Member member = Member.of(stack.wiring().store().get(userId, Account.Scope.SUMMARY), gym)
                .orElseThrow();
        assertThat(MemberView.card(member, Authority.ofOperator(gym)).toString())
                .as("staff of %s read no value that only another gym gave", gym)
                .doesNotContain(gym.equals(GYM) ? OTHER_GYMS_VALUE : History.LINKED_VALUE);
    }
}
