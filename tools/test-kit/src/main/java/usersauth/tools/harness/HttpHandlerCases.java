package usersauth.tools.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.lambda.HttpFunction;
import usersauth.lambda.Wiring;

/** What holds for every handler of HTTP requests. The test of each extends this, or {@link SignedInHandlerCases}. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class HttpHandlerCases {
    @RegisterExtension
    protected final HandlerStack stack;

    private final Function<Wiring, HttpFunction> constructor;
    private final HttpFunction handler;

    protected HttpHandlerCases(String function, Function<Wiring, HttpFunction> constructor) {
        this.stack = new HandlerStack(function);
        this.constructor = constructor;
        this.handler = constructor.apply(stack.wiring());
    }

    @Test
    void aFailingTableIsA503ThatNamesNoCause() {
        Reply reply = answer(stack.wiringWithoutTable(), stack.event()).expect(503, "service_unavailable");

        assertThat(reply.raw().body()).doesNotContainIgnoringCase("table").doesNotContain("Exception");
    }

    @Test
    void aBodyThatIsNotTheBase64ItClaimsToBeIsRefused() {
        APIGatewayV2HTTPEvent event = stack.eventWith("%%%");
        event.setIsBase64Encoded(true);

        stack.assertTableUnchangedBy(() -> answerToMalformed(event).expect(400, "invalid_body"));
    }

    /** The answer is held to docs/openapi.yaml. */
    protected final Reply answer(APIGatewayV2HTTPEvent event) {
        return described(event, call(handler, event));
    }

    /** The same, from a new handler on that wiring. */
    protected final Reply answer(Wiring wiring, APIGatewayV2HTTPEvent event) {
        return described(event, call(constructor.apply(wiring), event));
    }

    /** For an event that no gateway sends, and so no document describes. */
    protected final Reply answerToMalformed(APIGatewayV2HTTPEvent event) {
        return call(handler, event);
    }

    /** An empty JSON object of that many bytes. */
    protected static String padded(int bytes) {
        return "{" + " ".repeat(bytes - 2) + "}";
    }

    private static Reply call(HttpFunction function, APIGatewayV2HTTPEvent event) {
        return new Reply(new FunctionResponse(HandlerStack.invoke(function, event)));
    }

    private static Reply described(APIGatewayV2HTTPEvent event, Reply reply) {
        OpenApi.assertDescribes(event.getRequestContext().getHttp().getMethod(), event.getRawPath(), reply);
        return reply;
    }
}
