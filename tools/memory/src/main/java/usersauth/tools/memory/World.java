package usersauth.tools.memory;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import usersauth.account.Account;
import usersauth.account.Change;
import usersauth.account.ClerkUser;
import usersauth.account.Email;
import usersauth.account.IdentitySync;
import usersauth.account.Stored;
import usersauth.account.TableFormat;
import usersauth.internal.clients.Clients;
import usersauth.lambda.Wiring;
import usersauth.net.Transport;
import usersauth.outbox.Outbox;
import usersauth.outbox.OutboxWorker;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.subscription.Subscription;
import usersauth.support.Actor;
import usersauth.support.Failure;
import usersauth.support.Invocation;
import usersauth.support.Json;
import usersauth.support.Problem;
import usersauth.support.Times;

/**
 * The whole service in memory, and what people do to it. Bodies are JSON with single quotes, and a refusal is thrown
 * as the rule's {@link Failure}. The clock moves only when it is told to, and the worker runs only in {@link #settle}.
 */
public final class World {
    public static final Instant START = Instant.parse("2030-06-01T10:00:00Z");

    /** Nothing calls it: the wiring only needs one to be built. */
    private static final Transport UNUSED = new Transport();

    private static final int MAX_ROUNDS = 1000;

    /** All that a step can change. */
    public record Snapshot(MemoryTable table, FakeClerk clerk, Instant now) {}

    public final MemoryTable table = new MemoryTable();
    public final FakeClerk clerk = new FakeClerk();
    public final Wiring wiring;
    private final FakeBus bus = new FakeBus();
    private final List<String> log = Collections.synchronizedList(new ArrayList<>());
    private final OutboxWorker worker;
    private volatile Instant now = START;
    private int signUps;

    public World() {
        this(Map.of());
    }

    public World(Map<String, String> given) {
        this(given, table -> table);
    }

    /** The operator can stand between the rules and the table. */
    public World(Map<String, String> given, UnaryOperator<DynamoDbClient> between) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "STAGE", "test",
                "AWS_REGION", "eu-central-1",
                "LOCAL_AWS_ENDPOINT", "http://127.0.0.1:9",
                "TABLE_NAME", "memory",
                "EVENT_BUS_NAME", "memory",
                "NATIONAL_ID_KEY_ID", "memory",
                "LEGAL_CACHE_SECONDS", "0",
                "JOIN_URL", "http://127.0.0.1/{locale}/join"));
        settings.putAll(given);
        wiring = new Wiring(
                settings, log::add, () -> now, UNUSED, new Clients(between.apply(table), new FakeKms(), bus, clerk));
        worker = wiring.outboxWorker();
        wiring.store().commit(new Change(now).put(new TableFormat(TableFormat.CURRENT, Stored.NEW)));
    }

    public static Json json(String singleQuoted) {
        return Json.parse(singleQuoted.replace('\'', '"'));
    }

    public Instant now() {
        return now;
    }

    /** The birth date of somebody who is that old, and has their next birthday in two days. */
    public String aged(int years) {
        return LocalDate.ofInstant(now, ZoneOffset.UTC)
                .plusDays(2)
                .minusYears(years + 1L)
                .toString();
    }

    public void skip(Duration time) {
        now = now.plus(time);
    }

    /** Lets that time pass, and the worker do what has fallen due. */
    public void settleAfter(Duration time) {
        settle();
        skip(time);
        settle();
    }

    /** Runs the worker until nothing is due. A task that fails is a fault of the test or of the service. */
    public void settle() {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            List<Outbox.Address> due = table.tasks().stream()
                    .filter(task -> !Times.parse(task.text("due_at")).isAfter(now))
                    .map(task -> new Outbox.Address(task.key().pk(), task.key().sk()))
                    .toList();
            if (due.isEmpty()) {
                return;
            }
            int logged = log.size();
            as(new Actor(Actor.Type.SERVICE, "users-auth", null), () -> worker.takeNew(due));
            for (String line : List.copyOf(log.subList(logged, log.size()))) {
                if (line.contains("task failed")) {
                    throw new IllegalStateException(line);
                }
            }
        }
        throw new IllegalStateException("the worker does not come to an end");
    }

    /** The kinds of the tasks that still wait, other than erasures. */
    public List<String> backlog() {
        return table.tasks().stream()
                .map(task -> task.text("kind"))
                .filter(kind -> !kind.startsWith("erase"))
                .toList();
    }

    /** For a race: the other thing happens in the moment before the next transaction. */
    public void beforeNextWrite(Runnable other) {
        table.beforeEachWrite(request -> {
            table.beforeEachWrite(later -> {});
            other.run();
        });
    }

    /** Each as its id and status. */
    public List<String> subscriptionsOf(String userId) {
        return account(userId).all(Subscription.class).stream()
                .map(each -> each.id() + " " + each.status())
                .toList();
    }

    /** The detail of each event that the worker has published. */
    public List<Json> events() {
        return bus.entries.stream().map(entry -> Json.parse(entry.detail())).toList();
    }

    public List<String> eventTypesOf(String userId) {
        return bus.entries.stream()
                .filter(entry -> userId.equals(Json.parse(entry.detail()).text("userId")))
                .map(entry -> entry.detailType())
                .toList();
    }

    public List<String> log() {
        return List.copyOf(log);
    }

    public Snapshot snapshot() {
        return new Snapshot(table.copy(), clerk.copy(), now);
    }

    /** Also forgets the events and the log. */
    public void goBackTo(Snapshot snapshot) {
        table.become(snapshot.table());
        clerk.become(snapshot.clerk());
        now = snapshot.now();
        bus.entries.clear();
        log.clear();
    }

    /** As in a request. Outside one, the rules take the caller for an operator. */
    public <T> T as(Actor actor, Supplier<T> work) {
        // In a race, one request runs inside another on the same thread.
        Actor outer = Actor.current();
        try {
            return Invocation.run("request", Duration.ofMinutes(10), () -> {
                actor.takeOver();
                return work.get();
            });
        } finally {
            if (outer != null) {
                outer.takeOver();
            }
        }
    }

    /** An open gym, with an owner. */
    public Gym gym(String id) {
        return new Gym(this, id);
    }

    /** Somebody signs up with these verified addresses, and Clerk's webhook arrives. The name may be empty. */
    public Person signUp(String firstName, String... addresses) {
        String clerkId = "user_" + ++signUps;
        return new Person(this, sync(clerkId, Profile.EMPTY.with(ProfileField.FIRST_NAME, firstName), addresses));
    }

    /** With all of their items. */
    public Account account(String userId) {
        return wiring.store().get(userId, Account.Scope.EVERYTHING);
    }

    String sync(String clerkId, Profile names, String... addresses) {
        ClerkUser source =
                clerk.put(clerkId, names, Stream.of(addresses).map(Email::new).toList());
        IdentitySync.Result result = as(
                new Actor(Actor.Type.CLERK, clerkId, null),
                () -> wiring.identitySync().apply(source));
        if (result.userId() == null) {
            throw Failure.of(Problem.EMAIL_IN_USE);
        }
        return result.userId();
    }
}
