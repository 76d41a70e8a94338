package usersauth.tools.bench;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import usersauth.lambda.Wiring;
import usersauth.support.Json;
import usersauth.tools.fixture.Seeder;
import usersauth.tools.stack.SampleEvents;
import usersauth.tools.stack.Stack;
import usersauth.tools.stack.StackInfo;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.Home;
import usersauth.tools.support.TextFiles;

/** A stack with the deployed settings and a table of members, and requests from them. Its worker stays idle. */
final class Gym implements AutoCloseable {
    static final String GET_ME = "GetMeFunction";

    private static final int USERS = 40;
    private static final int CONSENTS = 2;
    private static final int DEVICES = 1;
    private static final int TOKENS = 400;

    private final Home home;
    private final Stack stack;
    private final int users;
    private final Map<String, String> tokens = new HashMap<>();
    private final Map<String, Json> samples = new HashMap<>();

    /** The scale multiplies the users, and also the consents and devices of each. */
    Gym(Home home, Path folder, URI aws, int scale) throws IOException {
        this.home = home;
        users = USERS * scale;
        Path state = Files.createDirectories(folder.resolve("scale-" + scale));
        Map<String, String> deployed = Map.of("STAGE", "prod", "LEGAL_CACHE_SECONDS", "15");
        stack = new Stack(
                Exchange.server(0),
                new Stack.Options(home, state, "bench-" + scale, aws, deployed, line -> {}, Clock.systemUTC()));
        info().askStandIn("/dev/webhooks", Map.of("echo", false));
        Map<String, Object> fixture = Map.of(
                "users",
                IntStream.range(0, users)
                        .mapToObj(number -> member(number, scale))
                        .toList(),
                "legal_documents",
                Stream.of("en", "he", "ru")
                        .map(locale ->
                                Map.of("type", "terms", "version", "1", "locale", locale, "url", "https://example.com"))
                        .toList());
        seed(fixture);
    }

    StackInfo info() {
        return stack.info();
    }

    String clerkSecretKey() {
        return TextFiles.readJson(info().state().resolve("clerk.json")).text("secret_key", "");
    }

    String token(String clerkId, Map<String, Object> claims) {
        return info().askStandIn("/dev/token", Map.of("id", clerkId, "claims", claims))
                .text("token", "");
    }

    void seed(Map<String, Object> fixture) {
        try (Wiring wiring = new Wiring(info().allSettings(), line -> {}, Clock.systemUTC())) {
            Seeder.seed(new Json(fixture), wiring, info());
        }
    }

    /** The function's sample event with that token, and with these fields in place of its own. */
    String event(String name, String token, Map<String, Object> fields) {
        Map<String, Object> event = new LinkedHashMap<>(sample(name).values());
        Map<String, String> headers = sample(name).child("headers").texts();
        headers.put("authorization", "Bearer " + token);
        event.replace("headers", headers);
        event.putAll(fields);
        return Json.write(event);
    }

    String userId(int turn) {
        return new UUID(0, turn % users).toString();
    }

    /** One for each token. */
    List<String> getMeEvents() {
        return IntStream.range(0, TOKENS)
                .mapToObj(turn -> event("get-me", turn))
                .toList();
    }

    /** The function's sample event, made into the turn's own: another member, another token, another value. */
    String event(String name, int turn) {
        Json sample = sample(name);
        Map<String, Object> event = new LinkedHashMap<>(sample.values());
        event.replace("pathParameters", Map.of("id", userId(turn)));
        event.replace(
                "body",
                sample.text("body", "")
                        .replace("\"firstName\":\"Maya\",", "")
                        .replace("054-1234567", "054-" + (1_000_000 + turn))
                        .replace("sample", "new" + turn)
                        .replace("tamar", "new" + turn));
        event.replace("userIds", List.of(userId(turn)));
        if (name.equals("authorizer")) {
            event.put("pathParameters", Map.of("organizationId", "org_" + turn % users % 7));
        }
        if (name.equals("clerk-webhook")) {
            return Json.write(SampleEvents.refreshed(new Json(event), info(), ""));
        }
        String clerkId = name.equals("delete-me") ? "user_new" + turn : "user_" + turn % users;
        event.remove("headers");
        return event(name, tokens.computeIfAbsent(clerkId + " " + turn, key -> token(clerkId, Map.of())), event);
    }

    @Override
    public void close() throws IOException {
        stack.close();
    }

    private Json sample(String name) {
        return samples.computeIfAbsent(name, key -> SampleEvents.read(home, name));
    }

    private Map<String, Object> member(int number, int scale) {
        return Json.object(
                "id",
                userId(number),
                "clerk_id",
                "user_" + number,
                "email",
                "member" + number + "@example.com",
                "first_name",
                "נועה",
                "last_name",
                "Levi " + number,
                "phone",
                "+972522345678",
                "birth_date",
                "1990-04-23",
                "gender",
                "female",
                "national_id",
                "123456782",
                "accepted_versions",
                Map.of("terms", Integer.toString(number % 2)),
                "memberships",
                List.of(Map.of("organization_id", "org_" + number % 7)),
                "consents",
                IntStream.range(0, CONSENTS * scale)
                        .mapToObj(i -> Map.of("document_id", "d" + i, "type", "terms", "version", "0", "locale", "en"))
                        .toList(),
                "device_tokens",
                IntStream.range(0, DEVICES * scale)
                        .mapToObj(i -> Map.of("token", number + "-" + i, "platform", "ios"))
                        .toList());
    }
}
