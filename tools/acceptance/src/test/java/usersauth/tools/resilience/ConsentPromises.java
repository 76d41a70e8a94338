package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import usersauth.support.Digests;

/** The part of the model that is about a gym's documents. */
final class ConsentPromises {
    private ConsentPromises() {}

    static void check(List<JsonNode> items) {
        List<JsonNode> lines = Promises.ofType(items, "gym_consent");
        Map<String, String> digests = Promises.ofType(items, "document_text").stream()
                .collect(Collectors.toMap(
                        ConsentPromises::textOf,
                        text -> Digests.sha256(text.get("title").asText() + "\n"
                                + text.get("body").asText())));
        lines.forEach(line -> assertThat(line.get("sha256").asText())
                .as("the words of %s", line)
                .isEqualTo(digests.get(textOf(line))));
        assertThat(Promises.ofType(items, "audit"))
                .as("a move neither loses nor doubles a line")
                .filteredOn(entry -> entry.get("pk").asText().startsWith("AUDIT#ORG#")
                        && entry.get("action").asText().startsWith("consent_"))
                .hasSameSizeAs(lines);

        Set<JsonNode> merging = Promises.ofType(items, "user").stream()
                .flatMap(user ->
                        user.has("merged_into") ? Stream.of(user.get("id"), user.get("merged_into")) : Stream.empty())
                .collect(Collectors.toSet());
        for (JsonNode membership : Promises.ofType(items, "membership")) {
            JsonNode decision = membership.at("/decisions/waiver");
            if (decision.path("granted").asBoolean()) {
                assertThat(membership.get("status").asText()).isNotEqualTo("cancelled");
                // A merged user's lines follow in steps.
                Stream<JsonNode> own = lines.stream()
                        .filter(line -> line.get("organization_id").equals(membership.get("organization_id")))
                        .filter(line -> line.get("user_id").equals(membership.get("user_id"))
                                || merging.containsAll(List.of(line.get("user_id"), membership.get("user_id"))));
                assertThat(own)
                        .as("the holder's own evidence for %s", membership)
                        .anyMatch(line -> line.get("granted").asBoolean()
                                && line.get("at").equals(decision.get("at")));
            }
        }
    }

    private static String textOf(JsonNode item) {
        return Stream.of("organization_id", "type", "version", "locale")
                .map(name -> item.get(name).asText())
                .collect(Collectors.joining(" "));
    }
}
