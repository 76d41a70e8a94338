package usersauth.functions;

import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import java.util.Map;
import org.junit.jupiter.api.Test;
import usersauth.tools.harness.HandlerStack;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.SignedInHandlerCases;

class GetUserHandlerTest extends SignedInHandlerCases {
    GetUserHandlerTest() {
        super("get-user", GetUserHandler::new);
    }

    @Test
    void theSampleGetsItsCallerWhomNoCacheMayKeep() {
        Reply reply = answer(stack.event()).expect(200);

        assertThat(reply.text("id")).isEqualTo(HandlerStack.MEMBER_ID);
        assertThat(reply.header("Cache-Control")).isEqualTo("no-store");
    }

    @Test
    void somebodyElsesIdAnUnknownOneAndNoneGetTheSameAnswer() {
        APIGatewayV2HTTPEvent unknown = stack.event();
        unknown.setPathParameters(Map.of("id", "nobody"));
        APIGatewayV2HTTPEvent none = stack.event();
        none.setPathParameters(null);

        Reply others = answer(stack.eventFrom("user_owner")).expect(404, "user_not_found");

        assertThat(answer(unknown).json()).isEqualTo(others.json());
        assertThat(answer(none).json()).isEqualTo(others.json());
    }
}
