package usersauth.tools.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TestTable;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

/** The largest lookup, of 100 people with two devices each: its round trips, and a table that is slow to give them up. */
class LookupReadsIT {
    private static final String QUERY = "dynamodb Query";
    private static final String BATCH = "dynamodb BatchGetItem";
    private static final Wiretap.Fault THROTTLED = Wiretap.Fault.reply(
            400, "{\"__type\":\"com.amazonaws.dynamodb.v20120810#ProvisionedThroughputExceededException\"}");

    @RegisterExtension
    static final TestStack stack = new TestStack(Map.of("LEGAL_CACHE_SECONDS", "3600"));

    private static String[] ids;

    @BeforeAll
    static void seed() {
        ids = IntStream.range(0, 100)
                .mapToObj(i -> stack.table.imported(
                        TestClerk.newEmail(),
                        "'memberships':[{'organization_id':'org_1'}],"
                                + TestTable.many("device_tokens", 2, "{'token':'push-" + i + "-%d','platform':'ios'}")))
                .toArray(String[]::new);
        // The gym's documents are cached from here on.
        new Services(stack).lookUp(ids[0]);
    }

    /** No call is answered until its whole wave has arrived, so fewer at once would never finish. */
    @Test
    void itIsFourWavesOfQueriesAndOneOfBatches() {
        assertComplete();
        AtomicInteger waves = new AtomicInteger();
        CyclicBarrier queries = new CyclicBarrier(25, waves::incrementAndGet);
        CyclicBarrier batches = new CyclicBarrier(2, waves::incrementAndGet);
        stack.wiretap.inject(call -> upstream -> {
            Wiretap.Answer answer = upstream.get();
            arriveAt(call.is(QUERY) ? queries : batches);
            return answer;
        });

        List<Wiretap.Call> calls = stack.wiretap.during(LookupReadsIT::assertComplete);

        assertThat(waves).hasValue(5);
        assertThat(calls).filteredOn(call -> call.is(QUERY)).hasSize(100);
        assertThat(calls)
                .hasSize(102)
                .allMatch(call ->
                        Trees.parse(call.body()).findValue("ConsistentRead").asBoolean());
        stack.wiretap.heal();
        assertThat(stack.wiretap.during(() -> new Services(stack).lookUp(ids))).hasSize(100);
    }

    @Test
    void aThrottledReadIsRepeated() {
        Set<Wiretap.Call> throttled = ConcurrentHashMap.newKeySet();
        stack.wiretap.inject(call -> throttled.add(call) ? THROTTLED : null);

        assertComplete();

        assertThat(throttled).hasSize(102);
    }

    @Test
    void keysThatAreLeftUnprocessedAreAskedForAgain() {
        stack.wiretap.inject(call -> call.is(BATCH) ? processing(30, call) : null);

        assertThat(stack.wiretap.during(LookupReadsIT::assertComplete))
                .filteredOn(call -> call.is(BATCH))
                .hasSize(8);
    }

    @Test
    @Tag("long")
    void oneReadThatKeepsFailingIsAnErrorAndNeverAShorterAnswer() {
        List<Function<Wiretap.Call, Wiretap.Fault>> troubles = List.of(
                call -> call.body().contains(ids[57]) ? THROTTLED : null,
                call -> call.body().contains(ids[99]) ? Wiretap.Fault.OUTAGE : null,
                call -> call.is(BATCH) ? processing(0, call) : null);
        for (Function<Wiretap.Call, Wiretap.Fault> trouble : troubles) {
            stack.wiretap.inject(trouble);

            assertThatThrownBy(() -> new Services(stack).lookUpWithDevices(ids))
                    .cause()
                    .hasMessage("service_unavailable");
        }
        assertThat(stack.transcript.logged("INFO"))
                .filteredOn(line -> line.has("ServerErrors"))
                .hasSize(3);
    }

    private static void assertComplete() {
        JsonNode answer = new Services(stack).lookUpWithDevices(ids);
        assertThat(answer.get("missing")).isEmpty();
        assertThat(Trees.column(answer.get("users"), "id")).containsExactly(ids);
        for (int i = 0; i < ids.length; i++) {
            assertThat(answer.get("users").get(i).findValuesAsText("token"))
                    .containsExactlyInAnyOrder("push-" + i + "-0", "push-" + i + "-1");
        }
    }

    /** As DynamoDB answers when it has the capacity for only that many of a batch's keys. */
    private static Wiretap.Fault processing(int count, Wiretap.Call call) {
        return upstream -> {
            String table = stack.wiring().table().name();
            ObjectNode answer = (ObjectNode) Trees.parse(upstream.get().body());
            List<JsonNode> keys = Trees.list(Trees.parse(call.body()).findValue("Keys"));
            List<JsonNode> left = keys.subList(Math.min(count, keys.size()), keys.size());
            List<JsonNode> items = Trees.list(answer.get("Responses").get(table));
            items.removeIf(item -> left.stream().anyMatch(key -> key.get("pk").equals(item.get("pk"))));
            answer.putObject("Responses").putArray(table).addAll(items);
            if (!left.isEmpty()) {
                answer.putObject("UnprocessedKeys")
                        .putObject(table)
                        .putArray("Keys")
                        .addAll(left);
            }
            return new Wiretap.Answer(200, Map.of(), answer.toString());
        };
    }

    private static void arriveAt(CyclicBarrier wave) {
        try {
            wave.await(10, TimeUnit.SECONDS);
        } catch (InterruptedException | BrokenBarrierException | TimeoutException e) {
            throw new IllegalStateException(e);
        }
    }
}
