package usersauth.tools.resilience;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.profile.ProfileField;
import usersauth.tools.harness.LambdaRuntime;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Tokens;
import usersauth.tools.harness.Trees;

/** Seeded properties: whatever is sent, the answer is never a 5xx. */
@Tag("long")
class HostileInputIT {
    private static final int TRIES = 400;
    private static final List<String> VALUES = List.of(
            "null",
            "true",
            "0",
            "-1",
            "1e999",
            "99999999999999999999999",
            "1.5",
            "[]",
            "{}",
            "[null]",
            "[[1]]",
            "{\"\":null}",
            "\"\"",
            "\" \"",
            "\"\\u0000\"",
            "\"\\ud800\"",
            "\"\\u202eשלום\"",
            "\"٠٥٢٢٣٤٥٦٧٨\"",
            "\"+++\"",
            "\"+972\"",
            "\"00000\"",
            "\"0000-00-00\"",
            "\"9999-12-31\"",
            "\"../..\"",
            "\"%s%n\\r\\n\"",
            "\"a@b.c\"",
            "\"" + "9".repeat(3000) + "\"",
            "\"" + "ü".repeat(1100) + "@x.example\"");

    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Random random = new Random(20_260_105);

    @Test
    void bodies() {
        Person person = stack.clerk.signUp();
        Map<String, String> headers = Map.of("Authorization", "Bearer " + person.token());
        List<String> fields = Stream.concat(
                        Stream.of(ProfileField.values()).map(ProfileField::apiName), Stream.of("nationalId"))
                .toList();
        Set<Integer> statuses = new TreeSet<>();
        for (int i = 0; i < TRIES; i++) {
            String patch = "{\"" + pick(fields) + "\":" + pick(VALUES) + "}";
            statuses.add(stack.call("PATCH", "/users/me", headers, sometimesDamaged(patch))
                    .status());
            String consent = "{\"documentIds\":" + pick(List.of("%s", "[%s]")).formatted(pick(VALUES)) + "}";
            statuses.add(stack.call("POST", "/users/me/consents", headers, sometimesDamaged(consent))
                    .status());
            String device =
                    "{\"token\":" + pick(VALUES) + ",\"platform\":" + pick(List.of("\"ios\"", pick(VALUES))) + "}";
            statuses.add(
                    stack.call(pick(List.of("PUT", "DELETE")), "/users/me/devices", headers, sometimesDamaged(device))
                            .status());
        }
        assertThat(statuses).containsExactly(200, 204, 400);
    }

    @Test
    void tokens() {
        Person person = stack.clerk.signUp();
        Set<Integer> statuses = new TreeSet<>();
        for (int i = 0; i < TRIES; i++) {
            String signed = Tokens.of(person, token -> {
                if (random.nextBoolean()) {
                    token.claims.putRawValue(
                            pick(List.of("iss", "sub", "sid", "exp", "iat", "nbf", "azp", "act", "aud", "jti")), raw());
                } else {
                    token.header.putRawValue(
                            pick(List.of("alg", "kid", "typ", "crit", "zip", "b64", "jwk", "x5c", "enc", "cty")),
                            raw());
                }
            });
            String token = new String(sometimesDamaged(signed), UTF_8);
            Map<String, String> headers = Map.of("authorization", "Bearer " + token);
            int status = status("GetMeFunction", headers, "");
            new Services(stack).authorize(headers, null).expect(status);
            statuses.add(status);
        }
        assertThat(statuses).containsExactly(200, 401);
    }

    @Test
    void webhooks() {
        Set<Integer> statuses = new TreeSet<>();
        for (int i = 0; i < TRIES; i++) {
            ObjectNode message = (ObjectNode) Trees.parse(Trees.quoted(
                    """
                    {'type':'%s','data':{'id':'user_%d','first_name':'A','image_url':null,'updated_at':%d,
                     'primary_email_address_id':'a','email_addresses':[
                     {'id':'a','email_address':'h%2$d@example.com','verification':{'status':'verified'}}]}}""".formatted(pick(List.of("user.created", "user.updated", "user.deleted")), i / 2, i)));
            ObjectNode target = (ObjectNode) message.at(pick(List.of("", "/data", "/data", "/data/email_addresses/0")));
            List<String> names = new ArrayList<>();
            target.fieldNames().forEachRemaining(names::add);
            String name = pick(names);
            // Ids are logged, so one that is also somebody's name would look like a leak.
            target.putRawValue(
                    name,
                    name.equals("id")
                            ? new RawValue(pick(VALUES).replace("0", "1").replace("-12-", ""))
                            : raw());
            String body = new String(sometimesDamaged(message.toString()), UTF_8);
            Map<String, String> headers = stack.clerk.signed(body);
            if (random.nextInt(5) == 0) {
                headers.put(
                        pick(List.of("svix-id", "svix-timestamp", "svix-signature")),
                        pick(VALUES) + pick(List.of("", ",", " ,")));
            }
            statuses.add(status("ClerkWebhookFunction", headers, body));
        }
        assertThat(statuses).containsExactly(200, 400);
    }

    /** In a JVM with a 128 MB heap. Making no outside call is what makes the refusal quick. */
    @ParameterizedTest
    @ValueSource(strings = {"PatchMeFunction", "ClerkWebhookFunction"})
    void inputPastTheLimitsIsRefusedBeforeAnyOutsideCall(String function) throws IOException {
        String huge = "[".repeat(5_900_000);
        try (LambdaRuntime lambda = LambdaRuntime.of(stack, function, Map.of("CLERK_WEBHOOK_SECRET", "whsec_AAAA"))) {
            List<Integer> statuses = new ArrayList<>();

            assertThat(stack.wiretap.during(() -> Stream.of(
                                    Map.of("body", huge),
                                    Map.of("body", huge, "isBase64Encoded", true),
                                    Map.of("body", "א".repeat(2_900_000)),
                                    Map.of(
                                            "headers",
                                            Map.of(
                                                    "authorization",
                                                    "Bearer " + huge,
                                                    "accept-language",
                                                    "he,".repeat(9999))))
                            .forEach(event -> statuses.add(
                                    lambda.invoke(event).path("statusCode").asInt()))))
                    .isEmpty();

            assertThat(statuses).containsExactly(413, 413, 413, function.startsWith("Patch") ? 401 : 400);
        }
    }

    private static int status(String function, Map<String, String> headers, String body) {
        return Trees.parse(stack.invoke(function, Map.of("headers", headers, "body", body)))
                .get("statusCode")
                .intValue();
    }

    private RawValue raw() {
        return new RawValue(pick(VALUES));
    }

    private byte[] sometimesDamaged(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        int position = random.nextInt(bytes.length);
        return switch (random.nextInt(8)) {
            case 0 -> Arrays.copyOf(bytes, position);
            case 1 -> {
                bytes[position] = (byte) random.nextInt(256);
                yield bytes;
            }
            default -> bytes;
        };
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
