package usersauth.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.lambda.LambdaClient;
import software.amazon.awssdk.services.lambda.model.InvokeResponse;
import usersauth.aws.Aws;
import usersauth.net.Transport;
import usersauth.support.Json;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.stack.AwsResources;
import usersauth.tools.support.Loopback;

/** What only the local stack serves. Invoke is held to the AWS SDK's own client. */
class LocalRoutesIT {
    @RegisterExtension
    static final TestStack stack = new TestStack(Map.of("TEST_AUTH_BYPASS", "true"));

    private final String url = stack.stack().info().apiUrl();

    @Test
    void seededPeopleAreThereAtOnceAndTheBypassTakesTheIdsOfThoseWhoHaveSignedUp() {
        JsonNode users = post("/local/seed", url, """
                {'users':[{'email':'In@example.com','clerk_id':'user_in'},{'email':'waits@example.com'}]}""").expect(200).json().get("users");
        String id = users.at("/0/id").asText();

        assertThat(Trees.column(users, "email")).containsExactly("in@example.com", "waits@example.com");
        assertThat(as(id, "GET").expect(200).json().get("clerkId").asText()).isEqualTo("user_in");
        as(users.at("/1/id").asText(), "GET").expect(401);
        assertThat(post("/local/seed", "", "{'users':[{'id':'other','email':'in@example.com'}]}")
                        .json()
                        .at("/warnings/0")
                        .asText())
                .contains("cannot be kept", id);
        post("/local/seed", "", "{'users':[{'email':'nope'}]}").expect(400);
        as(id, "DELETE").expect(200);
        as(id, "GET").expect(401);
    }

    @ParameterizedTest
    @ValueSource(strings = {"https://elsewhere.example", "null", "http://127.0.0.1:1"})
    void anotherOriginsPageIsRefused(String origin) {
        stack.table.assertUnchangedBy(() -> {
            post("/local/seed", origin, "{'users':[{'email':'page@example.com'}]}")
                    .expect(403);
            post(
                            "/2015-03-31/functions/OrganizationsFunction/invocations",
                            origin,
                            "{'action':'put','organizationId':'o','name':'N'}")
                    .expect(403);
        });
    }

    @Test
    void theSdkGetsAnswersFunctionErrorsAndLambdasOwnErrors() {
        try (Transport transport = new Transport()) {
            LambdaClient lambda = Aws.local(transport, AwsResources.REGION, URI.create(url), "local")
                    .client(LambdaClient.builder());
            BiFunction<String, String, InvokeResponse> invoke = (name, event) -> lambda.invoke(
                    request -> request.functionName(name).payload(SdkBytes.fromUtf8String(Trees.quoted(event))));

            InvokeResponse gym =
                    invoke.apply("OrganizationsFunction:live", "{'action':'put','organizationId':'sdk','name':'מכון'}");
            InvokeResponse refused = invoke.apply("AuthorizerFunction", "{'headers':{}}");

            assertThat(gym.functionError()).isNull();
            assertThat(gym.payload().asUtf8String()).contains("מכון");
            assertThat(refused.statusCode()).isEqualTo(200);
            assertThat(refused.functionError()).isEqualTo("Unhandled");
            assertThat(Json.parse(refused.payload().asUtf8String()).text("errorMessage"))
                    .isEqualTo("Unauthorized");
            assertThat(lambda.invoke(request ->
                                    request.functionName("LookupFunction").invocationType("Event"))
                            .statusCode())
                    .isEqualTo(202);
            assertThatThrownBy(() -> invoke.apply("Nothing", "{}"))
                    .isInstanceOf(software.amazon.awssdk.services.lambda.model.ResourceNotFoundException.class);
            assertThatThrownBy(() -> invoke.apply("LookupFunction", "{"))
                    .isInstanceOf(software.amazon.awssdk.services.lambda.model.InvalidRequestContentException.class);
        }
    }

    private static Reply as(String id, String method) {
        return stack.call(method, "/users/me", Map.of("x-test-user-id", id), "");
    }

    private Reply post(String path, String origin, String body) {
        return new Reply(Loopback.send(
                "POST",
                url + path,
                origin.isEmpty() ? Map.of() : Map.of("Origin", origin),
                Trees.quoted(body).getBytes(UTF_8)));
    }
}
