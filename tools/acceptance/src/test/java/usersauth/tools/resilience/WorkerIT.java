package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.support.Json;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

class WorkerIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @BeforeEach
    void startEmpty() {
        stack.wipe();
    }

    @Test
    void aRetriedRenameSendsTheCurrentNames() {
        Person person = stack.clerk.signUp();
        stack.wiretap.fail("clerk PATCH", 1, Wiretap.Fault.OUTAGE);
        person.patch("{'firstName':'Older'}").expect(200);
        person.patch("{'firstName':'Newer'}").expect(200);

        assertThat(renamesWithin(Duration.ofMinutes(1)))
                .singleElement()
                .asString()
                .contains("Newer");

        assertThat(stack.table.backlog()).isEmpty();
    }

    @Test
    void retryAfterIsHonoured() {
        Person person = stack.clerk.signUp();
        stack.wiretap.fail("clerk PATCH", 1, upstream -> new Wiretap.Answer(429, Map.of("Retry-After", "600"), "{}"));
        person.patch("{'firstName':'Patient'}").expect(200);

        assertThat(renamesWithin(Duration.ofMinutes(9))).isEmpty();
        assertThat(renamesWithin(Duration.ofSeconds(63))).hasSize(1);
    }

    @Test
    void pausesGrowAndAnOperatorCanCutOneShort() {
        Person person = stack.clerk.signUp();
        stack.wiretap.fail("clerk DELETE", Wiretap.Fault.reply(404, "<html>a proxy's page</html>"));
        person.delete().expect(200);
        for (int sweep = 0; sweep < 11; sweep++) {
            stack.sweepAfter(Duration.ofMinutes(16));
        }

        JsonNode task = stack.table.backlog().get(0);
        assertThat(Duration.between(
                        stack.clock.instant(), Instant.parse(task.get("due_at").asText())))
                .isBetween(Duration.ofMinutes(3), Duration.ofMinutes(16));
        assertThat(stack.transcript.logged("INFO"))
                .filteredOn(line -> line.has("OutboxAge"))
                .last()
                .satisfies(line -> {
                    assertThat(line.get("OutboxAge").asLong()).isGreaterThan(10 * 16 * 60);
                    assertThat(line.at("/_aws/CloudWatchMetrics/0/Metrics/0/Name")
                                    .asText())
                            .isEqualTo("OutboxAge");
                });
        assertThat(stack.cli("outbox", "list").lines()).singleElement().satisfies(line -> {
            assertThat(line.get("failures").asInt()).isEqualTo(12);
            assertThat(line.get("lastError").asText()).isEqualTo("Clerk: HTTP 404");
        });

        stack.wiretap.heal();
        stack.cli("outbox", "retry").expect(0);
        stack.sweepAfter(Duration.ZERO);

        assertThat(Trees.column(stack.cli("outbox", "list", "--all").lines(), "kind"))
                .containsExactly("erase");
        stack.clerk.call("GET", "/v1/users/" + person.clerkId(), "").expect(404);
    }

    @Test
    void anEventThatTheBusDropsFromABatchIsSentAgainAlone() {
        stack.clerk.signUp();
        stack.clerk.signUp();
        stack.wiretap.fail(
                "events",
                1,
                Wiretap.Fault.reply(
                        200,
                        Trees.quoted(
                                "{'FailedEntryCount':1,'Entries':[{'EventId':'1'},{'ErrorCode':'InternalFailure'}]}")));
        stack.stack().worker().settle();
        assertThat(stack.table.backlog()).hasSize(1);
        String dropped = stack.table.backlog().get(0).get("id").asText();

        stack.sweepAfter(Duration.ofMinutes(1));

        assertThat(Trees.column(stack.transcript.events(), "eventId")).containsExactly(dropped);
    }

    @Test
    void onlyARecordThatWasNeitherDoneNorPostponedIsReportedAsFailed() {
        stack.clerk.signUp().announceDeleted();
        List<JsonNode> tasks = stack.table.backlog();
        List<Map<String, Object>> records = tasks.stream()
                .map(task -> Json.object(
                        "dynamodb",
                        Map.of(
                                "SequenceNumber", task.get("kind").asText(),
                                "Keys",
                                        Map.of(
                                                "pk", Map.of("S", task.get("pk").asText()),
                                                "sk", Map.of("S", task.get("sk").asText())))))
                .toList();
        stack.wiretap.fail("dynamodb TransactWriteItems", Wiretap.Fault.OUTAGE);

        assertThat(stack.invoke("WorkerFunction", Map.of("Records", records)))
                .isEqualTo(Trees.quoted("{'batchItemFailures':[{'itemIdentifier':'finish_deletion'}]}"));

        stack.wiretap.heal();
        assertThat(stack.invoke("WorkerFunction", Map.of("Records", records))).isEqualTo("{\"batchItemFailures\":[]}");
        assertThat(Trees.column(stack.transcript.events(), "type"))
                .containsExactlyInAnyOrder("USER_CREATED", "USER_DELETED");
    }

    @Test
    void aSweepTakesWhatTheStreamMissed() {
        stack.clerk.signUp();

        stack.stack().worker().sweep();

        assertThat(stack.table.backlog()).isEmpty();
        assertThat(stack.transcript.events())
                .singleElement()
                .satisfies(event -> assertThat(event.fieldNames())
                        .toIterable()
                        .containsExactlyInAnyOrder("type", "eventId", "occurredAt", "userId", "clerkId"));
    }

    private static List<String> renamesWithin(Duration time) {
        return stack.wiretap.during(() -> stack.sweepAfter(time)).stream()
                .filter(call -> call.is("clerk PATCH"))
                .map(Wiretap.Call::body)
                .toList();
    }
}
