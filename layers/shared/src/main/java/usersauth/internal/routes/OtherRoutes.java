package usersauth.internal.routes;

import usersauth.http.Request;
import usersauth.http.Response;

/** Keeps a handler to its own route, where its function also has to serve others for the sake of its permissions. */
public interface OtherRoutes {
    boolean serves(Request request);

    Response handle(Request request);
}
