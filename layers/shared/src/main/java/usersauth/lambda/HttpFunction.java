package usersauth.lambda;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import usersauth.http.Request;
import usersauth.http.Responder;
import usersauth.http.Response;
import usersauth.internal.routes.OtherRoutes;
import usersauth.priming.Priming;
import usersauth.support.Failure;

/** A Lambda behind API Gateway or a function URL. */
public abstract class HttpFunction implements RequestHandler<APIGatewayV2HTTPEvent, APIGatewayV2HTTPResponse> {
    public static final String BYPASS_HEADER = "X-Test-Auth-Bypass";

    private final Wiring wiring;
    private final boolean testAuthBypass;
    private final Responder responder;

    private @Nullable OtherRoutes others;

    @SuppressWarnings("UnusedVariable") // Keeps the hooks from being collected.
    private @Nullable Priming<?> priming;

    protected HttpFunction(Wiring wiring, Responder responder) {
        this.wiring = wiring;
        this.responder = responder;
        testAuthBypass = wiring.settings().testAuthBypass();
    }

    /** Throws a {@link Failure} to answer with an error. */
    protected abstract Response handle(Request request);

    /** Has something other than {@link #handle} answer some of this function's requests. */
    protected final void alsoServe(OtherRoutes routes) {
        others = routes;
    }

    protected final Instant now() {
        return wiring.clock().instant();
    }

    /** Before the snapshot, a second copy of the handler answers the script's made-up requests. The twin makes that copy. */
    protected final void primeWith(Function<Wiring, HttpFunction> twin, Priming.Script script) {
        priming = Priming.register(wiring, APIGatewayV2HTTPEvent.class, twin::apply, script);
    }

    @Override
    public final APIGatewayV2HTTPResponse handleRequest(APIGatewayV2HTTPEvent event, Context context) {
        boolean keepAlive = KeepAlive.is(event.getRouteKey());
        APIGatewayV2HTTPResponse response =
                responder.respond(event, context, keepAlive ? request -> Response.noContent() : this::handleOrAdvise);
        if (testAuthBypass && !new Request(event).header("x-test-user-id").isEmpty()) {
            // An unknown test user gets the same 401 as anyone does with the bypass off; this tells doctor which.
            Map<String, String> headers = new HashMap<>(response.getHeaders());
            headers.put(BYPASS_HEADER, "on");
            response.setHeaders(headers);
        }
        return response;
    }

    private Response handleOrAdvise(Request request) {
        try {
            return others != null && others.serves(request) ? others.handle(request) : handle(request);
        } catch (Failure failure) {
            SamLocal.adviseOn(failure, wiring);
            throw failure;
        }
    }
}
