package usersauth.tools.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import usersauth.lambda.Wiring;
import usersauth.support.Json;
import usersauth.tools.stack.Stack;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.Home;
import usersauth.tools.support.Loopback;
import usersauth.tools.support.TextFiles;

/**
 * The local stack with the built jars, a table of its own, and a wiretap on every outside call. The worker runs only
 * when a test asks, so that the test decides the order of things.
 */
public final class TestStack implements AutoCloseable, AfterEachCallback, AfterAllCallback {
    public final TestClock clock = new TestClock();
    public final Wiretap wiretap;
    public final TestClerk clerk;
    public final TestTable table;
    public final Transcript transcript;
    private final Audit audit = new Audit();
    private final Stack stack;
    private final Wiring wiring;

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
        Queue<String> log = new ConcurrentLinkedQueue<>();
        Path state = SharedEmulator.scratch("stack");
        ClerkKey.putIn(state);
        stack = new Stack(
                server,
                new Stack.Options(
                        Home.current(), state, state.getFileName().toString(), emulator, settings, log::add, clock));
        stack.info().write();
        Map<String, String> direct = stack.info().allSettings();
        direct.put("LOCAL_AWS_ENDPOINT", emulator.toString());
        wiring = new Wiring(direct, log::add, clock);
        Json secrets = TextFiles.readJson(state.resolve("clerk.json"));
        clerk = new TestClerk(this, secrets);
        table = new TestTable(wiring, stack.info());
        transcript = new Transcript(stack, log, audit, secrets);
    }

    public Stack stack() {
        return stack;
    }

    /** The layer, bypassing the wiretap. */
    public Wiring wiring() {
        return wiring;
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

    /** Billing's event, straight to the worker. The fields have single quotes. */
    public String subscriptionChanged(String userId, String fields) {
        return invoke(
                "WorkerFunction",
                Trees.quoted("{'detail-type':'SUBSCRIPTION_CHANGED','detail':{'userId':'" + userId
                        + "','subscriptionId':'sub_1','organizationId':'org_1'," + fields + "}}"));
    }

    /** Lets the worker take what is on the stream, and then what is due after that much time. */
    public void sweepAfter(Duration time) {
        stack.worker().settle();
        clock.skip(time);
        stack.worker().sweep();
        stack.worker().settle();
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

    public void wipe() {
        table.become(Map.of());
        clerk.empty();
        transcript.empty();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        wiretap.heal();
        transcript.emptyLog();
        wiretap.assertEveryHookFired();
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
            transcript.emptyLog();
            transcript.auditEvents();
            audit.assertWithinPolicies();
            wiretap.assertEveryHookFired();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs {@code invite} with these words, and returns its lines. */
    public List<JsonNode> invite(String words) {
        return cli(("invite " + words).split(" ", -1)).expect(0).lines();
    }
}
