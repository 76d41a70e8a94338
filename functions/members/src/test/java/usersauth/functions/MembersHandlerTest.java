package usersauth.functions;

import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import java.util.Map;
import org.junit.jupiter.api.Test;
import usersauth.tools.harness.HandlerStack;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.SignedInHandlerCases;
import usersauth.tools.harness.Trees;

class MembersHandlerTest extends SignedInHandlerCases {
    MembersHandlerTest() {
        super("members", MembersHandler::new);
    }

    @Test
    void theSampleGetsTheGymsListWhichNoCacheMayKeep() {
        Reply reply = answer(stack.event()).expect(200);

        assertThat(Trees.column(reply.json().get("members"), "userId")).contains(HandlerStack.MEMBER_ID);
        assertThat(reply.header("Cache-Control")).isEqualTo("no-store");
    }

    @Test
    void anEventWithAnUnknownRouteOrWithoutItsGymFindsNothing() {
        APIGatewayV2HTTPEvent unknown = stack.event();
        unknown.setRouteKey("GET /organizations/{organizationId}/unknown");
        APIGatewayV2HTTPEvent withoutGym = stack.event();
        withoutGym.setPathParameters(null);

        answerToMalformed(unknown).expect(404, "organization_not_found");
        answerToMalformed(withoutGym).expect(404, "organization_not_found");
    }

    @Test
    void aStrangerLearnsNothingFromABadParameter() {
        APIGatewayV2HTTPEvent event = stack.event();
        event.setQueryStringParameters(Map.of("limit", "many"));

        answer(event).expect(400, "validation_failed");
        event.setPathParameters(Map.of("organizationId", "org_studio"));
        answer(event).expect(404, "organization_not_found");
    }
}
