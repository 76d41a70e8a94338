package usersauth.tools.resilience;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import usersauth.dynamo.Key;
import usersauth.support.Backoff;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

/** What real DynamoDB does and the emulator does not: it cancels transactions that meet, and shows reads half of one. */
final class Turbulence implements Function<Wiretap.Call, Wiretap.Fault> {
    private static final Wiretap.Fault CONFLICT = Wiretap.Fault.reply(
            400,
            "{\"__type\":\"TransactionCanceledException\",\"CancellationReasons\":[{\"Code\":\"TransactionConflict\"}]}");
    private static final Duration LANDING = Duration.ofMillis(4);

    final AtomicInteger conflicts = new AtomicInteger();
    final AtomicInteger halfReads = new AtomicInteger();

    private final TestStack stack;
    private final Random random;

    /** Some items of the transaction that is landing, as they were before it. A missing node is one that was absent. */
    private volatile Map<Key, JsonNode> notYetSeen = Map.of();

    Turbulence(TestStack stack, long seed) {
        this.stack = stack;
        this.random = new Random(seed);
    }

    @Override
    public Wiretap.Fault apply(Wiretap.Call call) {
        if (!call.is("dynamodb TransactWriteItems")) {
            Map<Key, JsonNode> old = notYetSeen;
            return old.isEmpty() || !call.is("dynamodb") ? null : upstream -> halfSeen(upstream.get(), old);
        } else if (random.nextInt(10) == 0) {
            conflicts.incrementAndGet();
            return CONFLICT;
        }
        return upstream -> land(Trees.parse(call.body()), upstream);
    }

    /** One at a time, since DynamoDB keeps other transactions off the items of one that is landing. */
    private synchronized Wiretap.Answer land(JsonNode transaction, Supplier<Wiretap.Answer> upstream) {
        List<Key> keys = transaction.findParents("pk").stream()
                .filter(item -> random.nextBoolean())
                .map(Turbulence::keyOf)
                .toList();
        Map<Key, JsonNode> before = stack.table.dump(keys);
        Wiretap.Answer answer = upstream.get();
        if (answer.status() == 200) {
            notYetSeen = before;
            Backoff.sleep(LANDING);
            notYetSeen = Map.of();
        }
        return answer;
    }

    private Wiretap.Answer halfSeen(Wiretap.Answer answer, Map<Key, JsonNode> old) {
        ObjectNode body = (ObjectNode) Trees.parse(answer.body());
        UnaryOperator<JsonNode> seen = item -> old.getOrDefault(keyOf(item), item);
        List<JsonNode> lists = new ArrayList<>(body.findValues("Items"));
        body.path("Responses").forEach(lists::add);
        for (JsonNode list : lists) {
            List<JsonNode> items = Trees.list(list).stream()
                    .map(seen)
                    .filter(item -> !item.isMissingNode())
                    .toList();
            ((ArrayNode) list).removeAll().addAll(items);
        }
        Optional.ofNullable(body.remove("Item"))
                .map(seen)
                .filter(item -> !item.isMissingNode())
                .ifPresent(item -> body.set("Item", item));
        if (!body.equals(Trees.parse(answer.body()))) {
            halfReads.incrementAndGet();
        }
        return new Wiretap.Answer(answer.status(), Map.of(), body.toString());
    }

    private static Key keyOf(JsonNode item) {
        return new Key(item.at("/pk/S").asText(), item.at("/sk/S").asText());
    }
}
