package usersauth.tools.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import usersauth.lambda.HttpFunction;
import usersauth.lambda.Wiring;

/** What holds for every handler whose caller has a session token. */
public abstract class SignedInHandlerCases extends HttpHandlerCases {
    protected SignedInHandlerCases(String function, Function<Wiring, HttpFunction> constructor) {
        super(function, constructor);
    }

    @Test
    void theSamplesTestHeaderOpensNothingWithoutTheBypass() {
        stack.assertTableUnchangedBy(() -> assertThat(
                        answer(stack.sample()).expect(401, "unauthorized").header(HttpFunction.BYPASS_HEADER))
                .isNull());
    }

    @Test
    void anEmptyEventIsUnauthorized() {
        answerToMalformed(new APIGatewayV2HTTPEvent()).expect(401, "unauthorized");
    }

    @Test
    void anErrorIsInTheCallersLanguage() {
        APIGatewayV2HTTPEvent event = stack.sample();
        event.setHeaders(Map.of("Accept-Language", "ru"));

        assertThat(answer(event).expect(401, "unauthorized").header("Content-Language"))
                .isEqualTo("ru");
    }
}
