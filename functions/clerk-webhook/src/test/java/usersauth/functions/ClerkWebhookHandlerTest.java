package usersauth.functions;

import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.tools.harness.HttpHandlerCases;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.Trees;

class ClerkWebhookHandlerTest extends HttpHandlerCases {
    ClerkWebhookHandlerTest() {
        super("clerk-webhook", ClerkWebhookHandler::new);
    }

    @Test
    void theSampleCreatesItsUserAndIsAcknowledged() {
        Reply reply = answer(stack.event()).expect(200);

        assertThat(reply.json()).isEqualTo(Trees.of(Map.of("received", true)));
        assertThat(stack.wiring().store().identity("user_sample")).isPresent();
    }

    @Test
    void anotherTypeIsAcknowledgedAndIgnored() {
        String body = stack.sample()
                .getBody()
                .replace("user.created", "session.created")
                .replace("user_sample", "user_other")
                .replace("tamar@", "other@");

        stack.assertTableUnchangedBy(() -> answer(stack.eventWith(body)).expect(200));
    }

    @Test
    void aBadSignatureIsRefusedInEnglishWhateverIsAskedFor() {
        APIGatewayV2HTTPEvent event = stack.event();
        event.setBody(event.getBody() + " ");
        event.getHeaders().put("accept-language", "he");

        stack.assertTableUnchangedBy(() -> assertThat(
                        answer(event).expect(400, "invalid_webhook_signature").header("Content-Language"))
                .isEqualTo("en"));
    }

    @Test
    void anEmptyEventLacksTheSignaturesHeaders() {
        answerToMalformed(new APIGatewayV2HTTPEvent()).expect(400, "missing_svix_headers");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[]", "{\"firstName\":\"a\",\"firstName\":\"b\"}"})
    void aBodyThatIsNotOneObjectIsRefused(String body) {
        stack.assertTableUnchangedBy(() -> answer(stack.eventWith(body)).expect(400, "invalid_body"));
    }

    @Test
    void thirtyTwoLevelsAreAllowed() {
        answer(stack.eventWith(nested(32))).expect(200);
        answer(stack.eventWith(nested(33))).expect(400, "invalid_body");
    }

    @Test
    void theBodyIsLimitedInBytes() {
        answer(stack.eventWith(padded(256 * 1024))).expect(200);
        answer(stack.eventWith(padded(256 * 1024 + 1))).expect(413, "body_too_large");
    }

    private static String nested(int depth) {
        return "{\"a\":".repeat(depth) + "1" + "}".repeat(depth);
    }
}
