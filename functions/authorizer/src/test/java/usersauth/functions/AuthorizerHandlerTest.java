package usersauth.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.HandlerStack;
import usersauth.tools.harness.Trees;

class AuthorizerHandlerTest {
    @RegisterExtension
    static final HandlerStack stack = new HandlerStack("authorizer");

    private final AuthorizerHandler handler = new AuthorizerHandler(stack.wiring());

    @Test
    void theSampleIsAdmittedWithItsRoleAndNoNull() {
        JsonNode answer = Trees.of(HandlerStack.invoke(handler, stack.event()));

        assertThat(answer.get("isAuthorized").booleanValue()).isTrue();
        assertThat(answer.at("/context/userId").asText()).isEqualTo(HandlerStack.MEMBER_ID);
        assertThat(answer.at("/context/role").asText()).isEqualTo("member");
        assertThat(answer.get("context")).noneMatch(JsonNode::isNull);
    }

    @Test
    void anotherGymIsADenialWithoutAContext() {
        APIGatewayV2HTTPEvent event = stack.event();
        event.setPathParameters(Map.of("organizationId", "org_studio"));

        assertThat(HandlerStack.invoke(handler, event)).isEqualTo(Map.of("isAuthorized", false));
    }

    @Test
    void aBadTokenOrAnEmptyEventIsTheErrorOfWhichTheGatewayMakesA401() {
        for (APIGatewayV2HTTPEvent event : List.of(stack.sample(), new APIGatewayV2HTTPEvent())) {
            assertThatThrownBy(() -> HandlerStack.invoke(handler, event)).hasMessage("Unauthorized");
        }
    }

    @Test
    void aFailingTableIsAnotherErrorThatNamesNoCause() {
        AuthorizerHandler failing = new AuthorizerHandler(stack.wiringWithoutTable());

        assertThatThrownBy(() -> HandlerStack.invoke(failing, stack.event()))
                .hasMessage("service_unavailable")
                .hasNoCause();
    }
}
