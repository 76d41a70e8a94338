package usersauth.functions;

import java.util.Map;
import usersauth.account.Account;
import usersauth.device.Devices;
import usersauth.http.Authenticator;
import usersauth.http.Request;
import usersauth.http.Responder;
import usersauth.http.Response;
import usersauth.lambda.HttpFunction;
import usersauth.lambda.Wiring;

/** {@code PUT} and {@code DELETE /users/me/devices} */
public final class DevicesHandler extends HttpFunction {
    private final Authenticator callers;
    private final Devices devices;

    public DevicesHandler() {
        this(Wiring.fromEnvironment());
        primeWith(DevicesHandler::new, rehearsal -> rehearsal.requests("PUT", Map.of("token", "a", "platform", "ios")));
    }

    public DevicesHandler(Wiring wiring) {
        super(wiring, Responder.forApi(wiring.log()));
        callers = wiring.authenticator();
        devices = wiring.devices();
    }

    @Override
    protected Response handle(Request request) {
        Account account = callers.account(request, Account.Scope.HOLDINGS);
        if (request.method().equals("DELETE")) {
            devices.unregister(account, request.json());
        } else {
            devices.register(account, request.json());
        }
        return Response.noContent();
    }
}
