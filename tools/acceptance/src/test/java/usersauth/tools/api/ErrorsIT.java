package usersauth.tools.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Tokens;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

class ErrorsIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @Test
    void anImpersonatorMayLookAndEditButNotDeleteOrConsent() {
        Person person = stack.clerk.signUp();
        String token = Tokens.of(person, edit -> edit.claims.putObject("act").put("sub", "user_support"));
        Map<String, String> headers = Map.of("Authorization", "Bearer " + token);

        stack.getMe(token).expect(200);
        stack.call("PATCH", "/users/me", headers, "{\"gender\":\"male\"}").expect(200);
        stack.table.assertUnchangedBy(() -> {
            stack.call("DELETE", "/users/me", headers, "").expect(403, "impersonation_refused");
            stack.call("POST", "/users/me/consents", headers, "{}").expect(403, "impersonation_refused");
        });
    }

    @Test
    void aTokenForSomebodyWhomClerkDoesNotKnowCreatesNothing() {
        stack.table.assertUnchangedBy(
                () -> stack.getMe(stack.clerk.token("user_nobody")).expect(401, "unauthorized"));
    }

    @Test
    void onlyAWebhookThatFailsVerificationCountsAsRefused() {
        stack.stack().functions().close();
        stack.wiretap.fail("secretsmanager", Wiretap.Fault.OUTAGE);
        stack.clerk.webhook("{}").expect(503);
        stack.wiretap.heal();
        stack.call("POST", "/webhooks/clerk", Map.of(), "{}").expect(400);
        assertThat(stack.transcript.logged("INFO")).noneMatch(line -> line.has("WebhooksRefused"));

        stack.call("POST", "/webhooks/clerk", stack.clerk.signed("{}"), "{ }").expect(400);

        assertThat(stack.transcript.logged("INFO")).anyMatch(line -> line.has("WebhooksRefused"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dynamodb", "kms", "clerk", "jwks", "secretsmanager"})
    void anOutageIsA503ThatNamesNoCause(String service) {
        Person person = stack.clerk.register(TestClerk.newEmail());
        stack.stack().functions().close();
        stack.wiretap.fail(service, Wiretap.Fault.OUTAGE);

        Reply reply = person.patch("{'nationalId':'123456782'}").expect(503, "service_unavailable");

        assertThat(reply.raw().body()).doesNotContainIgnoringCase(service).doesNotContain("Exception");
        assertThat(Trees.column(stack.transcript.logged("ERROR"), "requestId"))
                .containsExactly(reply.text("requestId"));
        stack.wiretap.heal();
        stack.clock.skip(Duration.ofSeconds(1));
        person.patch("{'nationalId':'123456782'}").expect(200);
    }

    @ParameterizedTest
    @CsvSource({
        "500, InternalServerError, 3",
        "400, com.amazonaws.dynamodb.v20120810#ProvisionedThroughputExceededException, 3",
        "400, com.amazon.coral.availability#ThrottlingException, 3",
        "400, com.amazon.coral.service#AccessDeniedException, 1"
    })
    void aReadIsRepeatedOnlyIfItsRefusalMayPass(int status, String type, int tries) {
        Person person = stack.clerk.signUp();
        person.me().expect(200);
        stack.wiretap.fail("dynamodb Query", Wiretap.Fault.reply(status, "{\"__type\":\"" + type + "\"}"));

        assertThat(stack.wiretap.during(() -> person.me().expect(503))).hasSize(tries);
        assertThat(Trees.column(stack.transcript.logged("ERROR"), "reason"))
                .containsExactly("DynamoDB: " + type.replaceFirst(".*#", ""));
    }
}
