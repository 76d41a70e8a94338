package usersauth.lambda;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import usersauth.http.Request;
import usersauth.http.Responder;
import usersauth.http.Response;
import usersauth.priming.Priming;

/** A Lambda behind API Gateway or a function URL. */
public abstract class HttpFunction implements RequestHandler<APIGatewayV2HTTPEvent, APIGatewayV2HTTPResponse> {
    private final Wiring wiring;
    private final Responder responder;

    @SuppressWarnings("UnusedVariable") // Keeps the hooks from being collected.
    private @Nullable Priming<?> priming;

    protected HttpFunction(Wiring wiring, Responder responder) {
        this.wiring = wiring;
        this.responder = responder;
    }

    /** Throws a {@link usersauth.support.Failure} to answer with an error. */
    protected abstract Response handle(Request request);

    /** For the constructor that Lambda calls; the twin is made with the other one. */
    protected final void primeWith(Function<Wiring, HttpFunction> twin, Priming.Script script) {
        priming = Priming.register(wiring, APIGatewayV2HTTPEvent.class, twin::apply, script);
    }

    @Override
    public final APIGatewayV2HTTPResponse handleRequest(APIGatewayV2HTTPEvent event, Context context) {
        return responder.respond(event, context, this::handle);
    }
}
