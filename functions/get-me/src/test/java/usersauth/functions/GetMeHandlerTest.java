package usersauth.functions;

import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import java.util.Map;
import org.junit.jupiter.api.Test;
import usersauth.lambda.HttpFunction;
import usersauth.tools.harness.HandlerStack;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.SignedInHandlerCases;

class GetMeHandlerTest extends SignedInHandlerCases {
    GetMeHandlerTest() {
        super("get-me", GetMeHandler::new);
    }

    @Test
    void theSampleGetsItsCallerWhomOnlyTheirOwnBrowserMayCache() {
        Reply reply = answer(stack.event()).expect(200);

        assertThat(reply.text("id")).isEqualTo(HandlerStack.MEMBER_ID);
        assertThat(reply.header("Content-Type")).isEqualTo("application/json; charset=utf-8");
        assertThat(reply.header("Cache-Control")).isEqualTo("private, max-age=15, stale-while-revalidate=60");
        assertThat(reply.header("Vary")).isEqualTo("Authorization");
    }

    @Test
    void withTheBypassTheSampleWorksAsItIsAndACacheKeepsTestUsersApart() {
        Reply reply = answer(stack.wiring(Map.of("TEST_AUTH_BYPASS", "true")), stack.sample())
                .expect(200);

        assertThat(reply.text("id")).isEqualTo(HandlerStack.MEMBER_ID);
        assertThat(reply.header("Vary")).isEqualTo("Authorization, x-test-user-id");
        assertThat(reply.header(HttpFunction.BYPASS_HEADER)).isEqualTo("on");
    }

    @Test
    void headerNamesMayBeCapitalisedAsSamLocalSendsThem() {
        APIGatewayV2HTTPEvent event = stack.event();
        event.setHeaders(Map.of("Authorization", event.getHeaders().get("authorization")));

        answer(event).expect(200);
    }
}
