package usersauth.tools.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import usersauth.support.Json;
import usersauth.tools.stack.Functions;
import usersauth.tools.stack.Gateway;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.Home;
import usersauth.tools.support.Loopback;

/**
 * A released commit's functions and command line, on a stack's table. The stack's own functions go on serving, as they
 * do during a deployment. Skips the test where git lacks that commit.
 */
public final class OldRelease implements AutoCloseable {
    private final TestStack stack;
    private final Home home;
    private final Functions functions;
    private final HttpServer gateway;

    public OldRelease(TestStack stack, Released release) {
        this.stack = stack;
        home = release.home();
        if (release == Released.FORMAT_1) {
            stack.transcript.expectFormat1sWorker();
        }
        Template template = Template.of(home);
        functions = new Functions(home, template, stack.stack().info()::settingsOf, stack.transcript::log, stack.clock);
        gateway = Exchange.server(0);
        gateway.createContext("/", Exchange.handler(new Gateway(template, Set.of(), functions, stack.transcript::log)));
        gateway.start();
    }

    /** Any of the release's routes, with the person's token. The body has single quotes. */
    public Reply request(Person person, String method, String path, String body) {
        Map<String, String> headers =
                Map.of("Authorization", "Bearer " + person.token(), "Content-Type", "application/json");
        return new Reply(Loopback.send(
                method,
                Exchange.urlOf(gateway) + path,
                headers,
                Trees.quoted(body).getBytes(UTF_8)));
    }

    public JsonNode invoke(String function, String event) {
        return Trees.parse(functions.invoke(function, event));
    }

    /** Through the test bypass. The body has single quotes, and the answer must be a 200. */
    public JsonNode call(String function, Person person, String body) {
        return http(function, Map.of("x-test-user-id", person.clerkId()), Trees.quoted(body));
    }

    public void webhook(String type, JsonNode data) {
        String body = "{\"type\":\"" + type + "\",\"data\":" + data + "}";
        http("ClerkWebhookFunction", stack.clerk.signed(body), body);
    }

    public void sweep() {
        invoke("WorkerFunction", "{}");
    }

    public Ran cli(String... arguments) {
        List<String> command =
                new ArrayList<>(List.of(home.built().resolve("users-auth").toString()));
        command.addAll(List.of(arguments));
        command.addAll(List.of("--state", stack.stack().info().state().toString()));
        return Ran.program(home.built(), Map.of(), command.toArray(String[]::new))
                .expect(0);
    }

    @Override
    public void close() {
        gateway.stop(0);
        functions.close();
    }

    private JsonNode http(String function, Map<String, String> headers, String body) {
        JsonNode answer = invoke(function, Json.write(Map.of("headers", headers, "body", body)));
        assertThat(answer.get("statusCode").asInt()).as(answer.toString()).isEqualTo(200);
        return Trees.parse(answer.get("body").asText());
    }
}
