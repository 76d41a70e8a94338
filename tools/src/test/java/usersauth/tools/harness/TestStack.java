package usersauth.tools.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpServer;
import com.svix.Webhook;
import com.svix.exceptions.EmptyWebhookSecretException;
import com.svix.exceptions.WebhookSigningException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.WriteRequest;
import usersauth.account.Email;
import usersauth.lambda.Wiring;
import usersauth.support.Json;
import usersauth.tools.clerk.StandIn;
import usersauth.tools.fixture.Fixture;
import usersauth.tools.fixture.Seeder;
import usersauth.tools.stack.Stack;
import usersauth.tools.stack.StackInfo;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.Home;
import usersauth.tools.support.Loopback;
import usersauth.tools.support.TextFiles;

/**
 * The local stack with the built jars, a table of its own, and a wiretap on every outside call. The worker runs only
 * when a test asks, and the stand-in sends no webhook unasked, so that a test decides the order of things.
 */
public final class TestStack implements AutoCloseable, AfterEachCallback, AfterAllCallback {
    private static final AtomicInteger NUMBERS = new AtomicInteger();

    public final TestClock clock = new TestClock();
    public final Wiretap wiretap;
    private final Queue<String> log = new ConcurrentLinkedQueue<>();
    private final Audit audit = new Audit();
    private final Map<String, String> tokens = new ConcurrentHashMap<>();
    private final Stack stack;
    private final Wiring wiring;
    private final Json secrets;

    public TestStack() {
        this(Map.of());
    }

    public TestStack(Map<String, String> given) {
        HttpServer server = Exchange.server(0);
        URI emulator = SharedEmulator.endpoint();
        wiretap = new Wiretap(emulator, Exchange.urlOf(server), audit::hear);
        Map<String, String> settings = new HashMap<>(Map.of(
                "STAGE",
                "test",
                "LOCAL_AWS_ENDPOINT",
                wiretap.url(),
                "LOCAL_JWKS_URL",
                wiretap.url() + "/clerk/.well-known/jwks.json",
                "CLERK_API_URL",
                wiretap.url() + "/clerk/v1"));
        settings.putAll(given);
        Path state = SharedEmulator.scratch("stack");
        stack = new Stack(
                server,
                new Stack.Options(
                        Home.current(), state, state.getFileName().toString(), emulator, settings, log::add, clock));
        stack.info().write();
        Map<String, String> direct = stack.info().allSettings();
        direct.put("LOCAL_AWS_ENDPOINT", emulator.toString());
        wiring = new Wiring(direct, log::add, clock);
        secrets = TextFiles.readJson(state.resolve("clerk.json"));
        clerk("POST", "/dev/webhooks", "{\"echo\":false}").expect(200);
    }

    public Stack stack() {
        return stack;
    }

    /** The layer, bypassing the wiretap. */
    public Wiring wiring() {
        return wiring;
    }

    /** The stand-in's signing_key, secret_key or webhook_secret. */
    public String secret(String name) {
        return secrets.text(name);
    }

    public Audit audit() {
        return audit;
    }

    public Reply call(String method, String path, Map<String, String> headers, String body) {
        Map<String, String> all = new HashMap<>(Map.of("Content-Type", "application/json"));
        all.putAll(headers);
        return call(method, path, all, body.getBytes(UTF_8));
    }

    public Reply call(String method, String path, Map<String, String> headers, byte[] body) {
        Reply reply = new Reply(Loopback.send(method, stack.info().apiUrl() + path, headers, body));
        OpenApi.assertDescribes(method, path, reply);
        return reply;
    }

    public Reply getMe(String token) {
        return call("GET", "/users/me", Map.of("Authorization", "Bearer " + token), "");
    }

    public Reply clerk(String method, String path, String body) {
        return call(method, StandIn.PATH + path, Map.of("Authorization", "Bearer " + secret("secret_key")), body);
    }

    /** One that outlasts any time that a test skips. */
    public String token(String clerkId) {
        return tokens.computeIfAbsent(
                clerkId,
                id -> stack.info()
                        .askStandIn(
                                "/dev/token",
                                Map.of(
                                        "id",
                                        id,
                                        "seconds",
                                        Duration.ofDays(3650).toSeconds()))
                        .text("token"));
    }

    public Map<String, String> signed(String body) {
        long now = Instant.now().getEpochSecond();
        String id = "msg_" + NUMBERS.incrementAndGet();
        try {
            return new HashMap<>(Map.of(
                    "svix-id", id,
                    "svix-timestamp", Long.toString(now),
                    "svix-signature", new Webhook(secret("webhook_secret")).sign(id, now, body)));
        } catch (EmptyWebhookSecretException | WebhookSigningException e) {
            throw new IllegalStateException(e);
        }
    }

    public Reply webhook(String type, JsonNode data) {
        return webhook("{\"type\":\"" + type + "\",\"object\":\"event\",\"data\":" + data + "}");
    }

    public Reply webhook(String body) {
        return call("POST", "/webhooks/clerk", signed(body), body);
    }

    public static String newEmail() {
        return "person" + NUMBERS.incrementAndGet() + "@example.com";
    }

    /** Somebody whom Clerk knows and we do not yet. */
    public Person register(String email) {
        return register(email, "{}");
    }

    public Person register(String email, String fields) {
        ObjectNode body = ((ObjectNode) Trees.parse(Trees.quoted(fields)))
                .put("email", email)
                .put("webhook", false);
        return new Person(
                this, clerk("POST", "/dev/sign-up", body.toString()).expect(200).text("id"), email);
    }

    public Person signUp() {
        return register(newEmail()).announced();
    }

    /** The fixture is JSON with single quotes. */
    public void seed(String fixture) {
        Seeder.seed(Json.parse(Trees.quoted(fixture)), wiring, stack.info());
    }

    /** Seeds a user with no Clerk identity, and returns the id. */
    public String imported(String email, String fields) {
        seed("{'users':[{'email':'" + email + "'" + (fields.isEmpty() ? "" : "," + fields) + "}]}");
        return wiring.store().holderOf(Email.parse(email).orElseThrow()).orElseThrow();
    }

    public JsonNode user(String id) {
        return Trees.of(Fixture.of(wiring.table(), id).orElseThrow());
    }

    public List<JsonNode> items() {
        return wiring
                .table()
                .client()
                .scanPaginator(scan -> scan.tableName(wiring.table().name()).consistentRead(true))
                .items()
                .stream()
                .map(item -> Trees.of(Fixture.plain(item)))
                .sorted(Comparator.comparing(
                        item -> item.get("pk").asText() + " " + item.get("sk").asText()))
                .toList();
    }

    public List<JsonNode> items(String type) {
        return items().stream()
                .filter(item -> item.get("item_type").asText().equals(type))
                .toList();
    }

    public List<JsonNode> usersWith(String email) {
        return items("user").stream()
                .filter(user -> user.path("email").asText().equals(email))
                .toList();
    }

    /** Empties the table, the stand-in and the record of events. */
    public void wipe() {
        List<WriteRequest> deletes = items().stream()
                .map(item -> WriteRequest.builder()
                        .deleteRequest(delete -> delete.key(Map.of(
                                "pk", AttributeValue.fromS(item.get("pk").asText()),
                                "sk", AttributeValue.fromS(item.get("sk").asText()))))
                        .build())
                .toList();
        for (int from = 0; from < deletes.size(); from += 25) {
            List<WriteRequest> batch = deletes.subList(from, Math.min(deletes.size(), from + 25));
            wiring.table()
                    .client()
                    .batchWriteItem(request ->
                            request.requestItems(Map.of(wiring.table().name(), batch)));
        }
        for (JsonNode user : clerk("GET", "/dev/users", "").json().get("users")) {
            new Person(this, user.get("id").asText(), "").vanishFromClerk();
        }
        clerk("DELETE", "/dev/invitations", "").expect(200);
        checkLog();
        audit.assertNothingLeaked(eventLines(), secrets);
        TextFiles.write(StackInfo.eventLog(stack.info().state()), "");
    }

    /** Clerk's invitations, each as its address and status. */
    public List<String> invitationsInClerk() {
        return Trees.list(clerk("GET", "/dev/invitations", "").json().get("invitations")).stream()
                .map(invitation -> invitation.get("email_address").asText() + " "
                        + invitation.get("status").asText())
                .toList();
    }

    /** The tasks that are waiting, other than erasures. */
    public List<JsonNode> backlog() {
        return items("task").stream()
                .filter(task -> !task.get("kind").asText().equals("erase"))
                .toList();
    }

    /** Billing's event, straight to the worker. The fields have single quotes. */
    public String subscriptionChanged(String userId, String fields) {
        return invoke(
                "WorkerFunction",
                Trees.quoted("{'detail-type':'SUBSCRIPTION_CHANGED','detail':{'userId':'" + userId
                        + "','subscriptionId':'sub_1','organizationId':'org_1'," + fields + "}}"));
    }

    /** A fixture's list of that many items; the template's %d is each one's number. */
    public static String many(String list, int count, String template) {
        return IntStream.range(0, count)
                .mapToObj(number -> template.formatted(number))
                .collect(Collectors.joining(",", "'" + list + "':[", "]"));
    }

    public void assertUnchangedBy(Runnable work) {
        List<JsonNode> before = items();
        work.run();
        assertThat(items()).isEqualTo(before);
    }

    /** Lets the worker take what is on the stream, and then what is due after that much time. */
    public void sweepAfter(Duration time) {
        stack.worker().settle();
        clock.skip(time);
        stack.worker().sweep();
        stack.worker().settle();
    }

    public List<JsonNode> events() {
        stack.worker().settle();
        return eventLines().stream().map(Trees::parse).toList();
    }

    /** The types of the events about one user, sorted: the bus promises no order. */
    public List<String> eventsOf(String userId) {
        return events().stream()
                .filter(event -> event.path("userId").asText().equals(userId))
                .map(event -> event.get("type").asText())
                .sorted()
                .toList();
    }

    /** The log lines of this test so far. */
    public List<JsonNode> logged(String level) {
        return log.stream()
                .map(Trees::parse)
                .filter(line -> line.path("level").asText().equals(level))
                .toList();
    }

    public String invoke(String function, Object event) {
        return stack.functions().invoke(function, event instanceof Map ? Json.write(event) : event.toString());
    }

    /** Runs a command in this JVM, against this stack. */
    public Ran cli(String... arguments) {
        return Ran.inProcess(Stream.concat(
                        Stream.of(arguments),
                        Stream.of("--state", stack.info().state().toString()))
                .toArray(String[]::new));
    }

    @Override
    public void afterEach(ExtensionContext context) {
        wiretap.heal();
        checkLog();
    }

    @Override
    public void afterAll(ExtensionContext context) {
        close();
    }

    @Override
    public void close() {
        try (stack;
                wiring;
                wiretap) {
            wiretap.heal();
            stack.worker().settle();
            checkLog();
            audit.assertNothingLeaked(eventLines(), secrets);
            audit.assertWithinPolicies();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void checkLog() {
        List<String> lines = List.copyOf(log);
        log.clear();
        audit.assertNothingLeaked(lines, secrets);
    }

    private List<String> eventLines() {
        Path file = StackInfo.eventLog(stack.info().state());
        return Files.exists(file) ? TextFiles.read(file).lines().toList() : List.of();
    }
}
