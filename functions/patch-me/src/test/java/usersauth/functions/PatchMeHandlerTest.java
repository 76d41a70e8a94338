package usersauth.functions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.SignedInHandlerCases;

class PatchMeHandlerTest extends SignedInHandlerCases {
    PatchMeHandlerTest() {
        super("patch-me", PatchMeHandler::new);
    }

    @Test
    void theSampleIsAnsweredWithTheEditedUserWhomNoCacheMayKeep() {
        Reply reply = answer(stack.event()).expect(200);

        assertThat(reply.text("phone")).isEqualTo("+972541234567");
        assertThat(reply.header("Cache-Control")).isEqualTo("no-store");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[]", "{\"firstName\":\"a\",\"firstName\":\"b\"}"})
    void aBodyThatIsNotOneObjectIsRefused(String body) {
        stack.assertTableUnchangedBy(() -> answer(stack.eventWith(body)).expect(400, "invalid_body"));
    }

    @Test
    void brokenUtf8IsRefused() {
        APIGatewayV2HTTPEvent event =
                stack.eventWith(Base64.getEncoder().encodeToString("{\"firstName\":\"José\"}".getBytes(ISO_8859_1)));
        event.setIsBase64Encoded(true);

        answer(event).expect(400, "invalid_body");
    }

    @Test
    void theBodyIsLimitedInBytes() {
        answer(stack.eventWith(padded(16 * 1024))).expect(200);
        answer(stack.eventWith(padded(16 * 1024 + 1))).expect(413, "body_too_large");
        answer(stack.eventWith("{\"firstName\":\"" + "א".repeat(9000) + "\"}")).expect(413, "body_too_large");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fr | Some fields are not valid | This is not a phone number",
                "he-IL,en;q=0.8 | חלק מהשדות אינם תקינים | זה אינו מספר טלפון",
                "en;q=0.5,ru | Некоторые поля заполнены неверно | Это не номер телефона"
            })
    void messagesFollowAcceptLanguage(String language, String message, String fieldMessage) {
        APIGatewayV2HTTPEvent event = stack.eventWith("{\"phone\":\"call me\"}");
        event.getHeaders().put("accept-language", language);

        Reply reply = answer(event).expect(400, "validation_failed");

        assertThat(reply.text("message")).isEqualTo(message);
        assertThat(reply.json().at("/fields/0/message").asText()).isEqualTo(fieldMessage);
    }
}
