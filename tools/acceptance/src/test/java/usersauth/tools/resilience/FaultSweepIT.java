package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.StackPool;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TestTable;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

/**
 * Fails each outside call of each operation in turn, the worker's included. Then the client retries, the worker sweeps,
 * and the table, Clerk and the bus must be as they are after a run without faults. {@code -Doperations=REGEX} picks some.
 * Several runs go on at once, each on its own stack, so an operation keeps no state outside its set-up.
 */
@Tag("long")
class FaultSweepIT {
    private static final Pattern UUIDS = Pattern.compile("[\\da-f]{8}(-[\\da-f]{4}){3}-[\\da-f]{12}");
    private static final Pattern TIMES = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z");
    private static final Pattern KEY_PREFIXES = Pattern.compile("\"[A-Z_]+[#\"]");
    private static final AtomicInteger OPERATIONS = new AtomicInteger();
    private static final AtomicInteger CALLS = new AtomicInteger();
    private static final AtomicInteger RUNS = new AtomicInteger();
    private static final boolean EXHAUSTIVE = Boolean.getBoolean("exhaustive");
    private static final PrintStream OUT = System.out;
    private static final PrintStream ERR = System.err;

    /** More than there are cores, because a run spends much of its time in the pauses between retries. */
    @RegisterExtension
    static final StackPool stacks = new StackPool(Integer.getInteger("stacks", 4));

    enum Failing {
        /** The call is refused, and so are the client's own retries of it. */
        BEFORE_EFFECT(false, false),
        /** The call takes effect, but no reply to it, or to a retry of it, arrives. */
        AFTER_EFFECT(true, false),
        /** The call takes effect and nothing after it does, as when the function dies. */
        DEATH_AFTER_EFFECT(true, true);

        final boolean takesEffect;
        final boolean fatal;

        Failing(boolean takesEffect, boolean fatal) {
            this.takesEffect = takesEffect;
            this.fatal = fatal;
        }
    }

    record Outcome(List<String> items, List<String> clerk, Collection<String> events) {}

    @TestFactory
    List<DynamicTest> everyCallOfEveryOperation() {
        List<DynamicTest> tests = Stream.of(
                        // First, so that other tests use the processor while the commands pause.
                        OperatorOperations.all(),
                        AccountOperations.all(),
                        StaffOperations.all(),
                        DeskOperations.all(),
                        DocumentOperations.all(),
                        FamilyOperations.all(),
                        JoinOperations.all(),
                        ServiceOperations.all())
                .flatMap(List::stream)
                .filter(operation -> operation.name().matches(System.getProperty("operations", ".*")))
                .map(operation -> DynamicTest.dynamicTest(operation.name(), () -> sweep(operation)))
                .toList();
        assertThat(tests).as("operations that -Doperations picks").isNotEmpty();
        return tests;
    }

    @BeforeAll
    static void silenceTheCommands() {
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        System.setErr(System.out);
    }

    @AfterAll
    static void report() {
        System.setOut(OUT);
        System.setErr(ERR);
        OUT.printf("Fault sweep: %d operations, %d calls, %d faulty runs%n", OPERATIONS.get(), CALLS.get(), RUNS.get());
    }

    private static void sweep(Operation operation) {
        List<Wiretap.Call> calls = new CopyOnWriteArrayList<>();
        SetUps setUps = new SetUps(operation);
        Outcome expected = stacks.start(stack -> run(stack, setUps, call -> {
                    calls.add(call);
                    return null;
                }))
                .join();
        assertThat(calls).isNotEmpty();
        OPERATIONS.incrementAndGet();
        List<Integer> indexes = withoutTheMiddleOfLoops(calls);
        CALLS.addAndGet(indexes.size());
        OUT.printf("Fault sweep of %s: %d calls%n", operation.name(), indexes.size());
        List<CompletableFuture<?>> runs = new ArrayList<>();
        for (int index : indexes) {
            for (Failing failing : waysToFail(calls.get(index))) {
                runs.add(startFaultyRun(setUps, index, failing, expected));
            }
        }
        RUNS.addAndGet(runs.size());
        CompletableFuture.allOf(runs.toArray(CompletableFuture[]::new)).join();
    }

    /** A read of the table has no effect, and dying at one leaves what dying after the write before it does. */
    private static List<Failing> waysToFail(Wiretap.Call call) {
        return !EXHAUSTIVE && call.toString().matches("dynamodb (Query|Scan|GetItem|BatchGetItem)")
                ? List.of(Failing.BEFORE_EFFECT)
                : List.of(Failing.values());
    }

    /**
     * A loop over gyms or partitions repeats a pair of calls on the same kinds of key. Its first two turns and its
     * last stand for the rest.
     */
    private static List<Integer> withoutTheMiddleOfLoops(List<Wiretap.Call> calls) {
        Map<String, List<Integer>> turns = new HashMap<>();
        String before = "";
        for (int index = 0; index < calls.size(); index++) {
            Wiretap.Call call = calls.get(index);
            String shape = call.caller()
                    + call
                    + KEY_PREFIXES
                            .matcher(call.body())
                            .results()
                            .map(MatchResult::group)
                            .distinct()
                            .sorted()
                            .toList();
            turns.computeIfAbsent(before + shape, pair -> new ArrayList<>()).add(index);
            before = shape;
        }
        return turns.values().stream()
                .flatMap(all -> all.size() <= 3 || EXHAUSTIVE
                        ? all.stream()
                        : Stream.of(all.get(0), all.get(1), all.get(all.size() - 1)))
                .sorted()
                .toList();
    }

    private static CompletableFuture<?> startFaultyRun(SetUps setUps, int index, Failing failing, Outcome expected) {
        return stacks.start(stack -> {
            AtomicReference<Wiretap.Call> hit = new AtomicReference<>();
            Outcome outcome = run(stack, setUps, faultAt(index, failing, hit));
            String what = "call " + index + " (" + hit.get() + ") " + failing;
            assertThat(hit.get()).as(what).isNotNull();
            assertThat(outcome).as(what).isEqualTo(expected);
            return outcome;
        });
    }

    private static Function<Wiretap.Call, Wiretap.Fault> faultAt(
            int index, Failing failing, AtomicReference<Wiretap.Call> hit) {
        AtomicInteger seen = new AtomicInteger();
        return call -> {
            if (seen.getAndIncrement() == index) {
                hit.set(call);
            } else if (hit.get() != null && failing.fatal) {
                // Unlike a 500, the SDK does not wait and retry after this one.
                return Wiretap.Fault.reply(403, "{\"__type\":\"FunctionIsDead\"}");
            }
            return !call.equals(hit.get())
                    ? null
                    : failing.takesEffect ? Wiretap.Fault.LOST_REPLY : Wiretap.Fault.OUTAGE;
        };
    }

    private static Outcome run(TestStack stack, SetUps setUps, Function<Wiretap.Call, Wiretap.Fault> faults) {
        Operation operation = setUps.operation;
        BooleanSupplier request = setUps.prepare(stack);
        // New instances, so that no cache, not even one that forget() misses, can hide a call from the sweep.
        stack.stack().functions().close();

        stack.wiretap.inject(faults);
        boolean acknowledged = request.getAsBoolean();
        boolean workerSurvived =
                Operation.survives(stack.stack().worker()::settle).getAsBoolean();
        stack.wiretap.heal();

        stack.clock.skip(Duration.ofSeconds(2));
        assertThat(acknowledged || request.getAsBoolean()).as("the retry").isTrue();
        stack.stack().worker().settle();
        List<JsonNode> items = stack.table.items();
        if (!workerSurvived
                || !TestTable.backlogIn(items).isEmpty()
                || operation.name().equals("erasure")) {
            stack.sweepAfter(Duration.ofMinutes(1));
            items = stack.table.items();
        }
        assertThat(TestTable.backlogIn(items)).isEmpty();
        return outcome(stack, operation, items);
    }

    /** Without what differs between any two runs: random ids, times and revisions. */
    private static Outcome outcome(TestStack stack, Operation operation, List<JsonNode> items) {
        stack.table.assertSound();
        Map<String, String> names = new HashMap<>();
        items.stream()
                .filter(item -> item.get("item_type").asText().equals("user"))
                .forEach(user ->
                        names.put(user.get("id").asText(), user.path("clerk_id").asText("imported")));
        Function<JsonNode, String> general = node -> {
            ObjectNode copy = node.deepCopy();
            copy.remove(List.of("revision", "carried_revisions", "changed_in", "demoted_in", "disowned_in"));
            copy.remove(List.of("clerk_updated_at", "ttl", "day"));
            if (copy.path("item_type").asText().matches("(join|family)_link.*")) {
                copy.remove(List.of("pk", "token_digest"));
            }
            if (copy.has("guardians")) {
                ObjectNode sorted = copy.objectNode();
                copy.get("guardians").properties().stream()
                        .sorted(Comparator.comparing(guardian -> names.get(guardian.getKey())))
                        .forEach(guardian -> sorted.set(guardian.getKey(), guardian.getValue()));
                copy.set("guardians", sorted);
            }
            if (copy.has("earlier_ids")) {
                copy.put(
                        "earlier_ids",
                        Trees.list(copy.get("earlier_ids")).stream()
                                .map(id -> names.get(id.asText()))
                                .sorted()
                                .toList()
                                .toString());
            }
            if (!copy.path("actor_type").asText().equals("user")
                    || copy.path("action").asText().equals("membership_moved")
                    || operation.name().equals(FamilyOperations.ORPHAN)) {
                // What a webhook, an operator, a merge or a deletion leaves unfinished, the worker finishes in its own
                // name.
                copy.remove(List.of("actor_type", "actor_id"));
            }
            copy.remove(
                    copy.has("kind") ? List.of("pk", "sk") : copy.has("action") ? List.of("sk") : List.<String>of());
            String text = copy.toString().replaceAll("(national_id_encrypted\":\")[^\"]+", "$1");
            text = text.replaceAll("(\"(guardian|self)\":\")[^\"]+", "$1");
            text = UUIDS.matcher(text).replaceAll(id -> names.getOrDefault(id.group(), "id"));
            return TIMES.matcher(text).replaceAll("time");
        };
        List<String> events = stack.transcript.events().stream()
                .distinct()
                .map(general)
                .sorted()
                .toList();
        boolean repeats = operation.name().equals(AccountOperations.NATIONAL_ID);
        Set<String> once = new HashSet<>();
        return new Outcome(
                // A reading or a link whose answer was lost has still been made, so it may have two entries.
                items.stream()
                        // Which part counts a user depends on their random id.
                        .filter(item -> !item.get("item_type").asText().equals("member_counts"))
                        .map(general)
                        .filter(item -> !(repeats || item.matches(".*(profile_read|data_exported|joinLink).*"))
                                || once.add(item))
                        .sorted()
                        .toList(),
                Stream.concat(
                                Trees.list(stack.clerk
                                                .call("GET", "/dev/users", "")
                                                .json()
                                                .get("users"))
                                        .stream()
                                        .map(user -> user.get("id") + " " + user.get("first_name") + " "
                                                + general.apply(user.get("public_metadata"))),
                                stack.clerk.invitations().stream())
                        .toList(),
                repeats ? Set.copyOf(events) : events);
    }
}
