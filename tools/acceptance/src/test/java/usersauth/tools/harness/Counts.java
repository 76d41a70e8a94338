package usersauth.tools.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Holds the gyms' stored counts to the rest of the table. */
public final class Counts {
    private static final List<String> STATUSES = List.of("active", "suspended", "pending_invitation");

    private Counts() {}

    /** What must hold at every moment, whatever the worker still owes. */
    public static void assertConsistent(List<JsonNode> items) {
        assertThat(stored(items))
                .as("the counts, against who is counted")
                .isEqualTo(tally(items, "counted_member", "counted_as"));
    }

    /** What must hold once the worker is done. */
    public static void assertRight(List<JsonNode> items) {
        assertConsistent(items);
        assertThat(stored(items))
                .as("the counts, against the memberships")
                .isEqualTo(tally(items, "membership", "status"));
    }

    /** Which part counts a user depends on their random id. */
    public static boolean isPart(JsonNode item) {
        return item.get("item_type").asText().equals("member_counts");
    }

    private static Map<String, Long> stored(List<JsonNode> items) {
        Map<String, Long> counts = new TreeMap<>();
        items.stream()
                .filter(Counts::isPart)
                .forEach(part -> STATUSES.forEach(status -> {
                    long count = part.get(status + "_count").asLong();
                    assertThat(count).as(part.toString()).isNotNegative();
                    counts.merge(
                            part.get("pk").asText().substring("COUNTS#".length()) + " " + status, count, Long::sum);
                }));
        counts.values().removeIf(count -> count == 0);
        return counts;
    }

    private static Map<String, Long> tally(List<JsonNode> items, String type, String status) {
        return items.stream()
                .filter(item -> item.get("item_type").asText().equals(type)
                        && STATUSES.contains(item.get(status).asText()))
                .collect(Collectors.groupingBy(
                        item -> item.get("organization_id").asText() + " "
                                + item.get(status).asText(),
                        Collectors.counting()));
    }
}
