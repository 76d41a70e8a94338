package usersauth.functions;

import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import java.util.Map;
import org.junit.jupiter.api.Test;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.SignedInHandlerCases;
import usersauth.tools.harness.Trees;

class DeleteMeHandlerTest extends SignedInHandlerCases {
    DeleteMeHandlerTest() {
        super("delete-me", DeleteMeHandler::new);
    }

    @Test
    void theAnswerIsTheIdAloneAndASecondRequestIsUnauthorized() {
        // Not the sample's own caller, whom the other cases need.
        APIGatewayV2HTTPEvent event = stack.eventFrom("user_coach");

        Reply reply = answer(event).expect(200);

        assertThat(reply.json()).isEqualTo(Trees.of(Map.of("id", "00000000-0000-4000-8000-000000000003")));
        assertThat(reply.header("Cache-Control")).isEqualTo("no-store");
        answer(event).expect(401, "unauthorized");
    }
}
