package usersauth.lambda;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import usersauth.http.Request;
import usersauth.http.Responder;
import usersauth.http.Response;

/** A Lambda behind API Gateway or a function URL. */
public abstract class HttpFunction implements RequestHandler<APIGatewayV2HTTPEvent, APIGatewayV2HTTPResponse> {
    private final Responder responder;

    protected HttpFunction(Responder responder) {
        this.responder = responder;
    }

    /** Throws a {@link usersauth.support.Failure} to answer with an error. */
    protected abstract Response handle(Request request);

    @Override
    public final APIGatewayV2HTTPResponse handleRequest(APIGatewayV2HTTPEvent event, Context context) {
        return responder.respond(event, context, this::handle);
    }
}
