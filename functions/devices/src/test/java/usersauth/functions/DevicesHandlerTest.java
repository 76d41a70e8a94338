package usersauth.functions;

import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.SignedInHandlerCases;
import usersauth.tools.harness.Trees;

class DevicesHandlerTest extends SignedInHandlerCases {
    DevicesHandlerTest() {
        super("devices", DevicesHandler::new);
    }

    @Test
    void theMethodDecidesWhetherATokenIsRegisteredOrDropped() {
        APIGatewayV2HTTPEvent put = stack.event();
        APIGatewayV2HTTPEvent delete = stack.eventFor("DELETE /users/me/devices", put.getBody());

        stack.assertTableUnchangedBy(() -> answer(delete).expect(204));
        assertThat(answer(put).expect(204).raw().body()).isEmpty();
        assertThat(devices()).contains("sample-push-token");
        answer(delete).expect(204);
        assertThat(devices()).doesNotContain("sample-push-token");
    }

    @Test
    void aBadDeviceIsRefusedFieldByField() {
        Reply reply = answer(stack.eventWith("{\"token\":\"\",\"platform\":\"fax\",\"x\":1}"));

        assertThat(Trees.column(reply.expect(400, "validation_failed").json().get("fields"), "field"))
                .containsExactlyInAnyOrder("token", "platform", "x");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[]", "{\"firstName\":\"a\",\"firstName\":\"b\"}"})
    void aBodyThatIsNotOneObjectIsRefused(String body) {
        stack.assertTableUnchangedBy(() -> answer(stack.eventWith(body)).expect(400, "invalid_body"));
    }

    private List<String> devices() {
        return stack.items().stream()
                .filter(item -> item.containsKey("token") && !item.containsKey("deleted_at"))
                .map(item -> item.get("token").s())
                .toList();
    }
}
