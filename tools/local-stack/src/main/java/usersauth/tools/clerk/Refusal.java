package usersauth.tools.clerk;

import java.util.List;
import java.util.Map;
import usersauth.support.Json;
import usersauth.tools.support.Exchange;

/** An error in Clerk's format. */
final class Refusal extends RuntimeException {
    private final int status;
    private final String code;

    Refusal(int status, String code, String message) {
        super(message);
        this.status = status;
        this.code = code;
    }

    static Refusal notFound() {
        return new Refusal(404, "resource_not_found", "not found");
    }

    void send(Exchange exchange) {
        exchange.json(
                status,
                Map.of(
                        "errors",
                        List.of(Json.object("code", code, "message", getMessage(), "long_message", getMessage()))));
    }
}
