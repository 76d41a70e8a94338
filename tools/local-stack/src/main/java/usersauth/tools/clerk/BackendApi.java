package usersauth.tools.clerk;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import usersauth.support.Json;
import usersauth.tools.support.Exchange;

/** The part of Clerk's Backend API that the service and the QA suite use, under {@code /v1}. */
final class BackendApi {
    private static final int MAX_PAGE = 500;

    private final People people;
    private final Webhooks webhooks;

    private final InvitationList invitations;
    private final UnaryOperator<String> tokenFor;

    /** Each session's user, by its id. They do not outlast a restart. */
    private final Map<String, String> sessions = new ConcurrentHashMap<>();

    BackendApi(
            People people,
            InvitationList invitations,
            Webhooks webhooks,
            BinaryOperator<String> tokenOfUserAndSession) {
        this.tokenFor = id -> tokenOfUserAndSession.apply(
                people.get(sessions.getOrDefault(id, "")).text("id", ""), id);
        this.invitations = invitations;
        this.people = people;
        this.webhooks = webhooks;
    }

    /** The route is the method and the path, with the id, if any, replaced by {@code *}. */
    Object answer(String route, String id, Exchange exchange) {
        return switch (route) {
            case "GET /v1/users" -> page(people.all(), exchange);
            case "GET /v1/users/*" ->
                id.equals("count")
                        ? Map.of(
                                "object",
                                "total_count",
                                "total_count",
                                people.all().size())
                        : people.get(id).values();
            case "PATCH /v1/users/*" -> rename(id, exchange.json());
            case "PATCH /v1/users/*/metadata" ->
                announce(
                        "user.updated",
                        people.mergePublicMetadata(id, exchange.json().child("public_metadata"))
                                .values());
            case "DELETE /v1/users/*" -> announce("user.deleted", people.delete(id));
            case "POST /v1/users" -> announce("user.created", create(exchange.json()));
            case "POST /v1/sessions" -> startSession(exchange.json().text("user_id", ""));
            case "POST /v1/sessions/*/tokens" -> Map.of("object", "token", "jwt", tokenFor.apply(id));
            case "POST /v1/invitations" -> invitations.create(exchange.json());
            case "POST /v1/invitations/*/revoke" -> invitations.revoke(id);
            case "GET /v1/invitations" -> invitations(exchange);
            default -> throw Refusal.notFound();
        };
    }

    /** Its addresses count as verified, and the first is the primary one. */
    private Map<String, Object> create(Json body) {
        List<String> addresses = body.get("email_address") instanceof List<?> given
                ? given.stream().map(String::valueOf).toList()
                : List.of();
        if (addresses.stream().anyMatch(address -> people.isTaken(address, ""))) {
            throw new Refusal(422, "form_identifier_exists", "That email address is taken.");
        }
        Json user = people.create(new Json(Json.object(
                "email",
                addresses.isEmpty() ? null : addresses.get(0),
                "first_name",
                body.text("first_name"),
                "last_name",
                body.text("last_name"),
                "image_url",
                "https://example.com/default-avatar.png")));
        for (String address : addresses.subList(1, addresses.size())) {
            user = people.update(user.text("id", ""), new Json(Map.of("add_email", address)));
        }
        return user.values();
    }

    private Map<String, Object> startSession(String userId) {
        String id = StandInState.newId("sess");
        sessions.put(id, people.get(userId).text("id", ""));
        return Json.object(
                "object",
                "session",
                "id",
                id,
                "user_id",
                userId,
                "client_id",
                StandInState.newId("client"),
                "status",
                "active");
    }

    private Object invitations(Exchange exchange) {
        List<Json> found = invitations.matching(exchange.query("status", ""), exchange.query("query", ""));
        return exchange.query("paginated", "").equals("true")
                ? Map.of("data", page(found, exchange), "total_count", found.size())
                : page(found, exchange);
    }

    private Map<String, Object> rename(String id, Json body) {
        Map<String, Object> names =
                Json.object("first_name", body.text("first_name"), "last_name", body.text("last_name"));
        return announce("user.updated", people.update(id, new Json(names)).values());
    }

    private Map<String, Object> announce(String type, Map<String, Object> data) {
        webhooks.echo(type, data);
        return data;
    }

    /** Newest first unless asked otherwise, and ten at a time, as Clerk does. */
    private static List<Map<String, Object>> page(List<Json> oldestFirst, Exchange exchange) {
        String limit = exchange.query("limit", "10");
        String offset = exchange.query("offset", "0");
        if (!limit.matches("[1-9]\\d{0,2}") || Integer.parseInt(limit) > MAX_PAGE || !offset.matches("\\d{1,9}")) {
            throw new Refusal(422, "form_param_value_invalid", "limit is 1 to 500, and offset is a whole number");
        }
        List<Json> ordered = new ArrayList<>(oldestFirst);
        if (exchange.query("order_by", "-").startsWith("-")) {
            Collections.reverse(ordered);
        }
        String cursor = exchange.query("starting_after", "");
        int after = ordered.stream().map(entry -> entry.text("id")).toList().indexOf(cursor);
        // Clerk does not say what a deleted user's id does as a cursor, so this assumes the worst.
        if (!cursor.isEmpty() && (after < 0 || !offset.equals("0"))) {
            throw new Refusal(422, "form_param_value_invalid", "starting_after is a user's id, and takes no offset");
        }
        return ordered.stream()
                .skip(after + 1 + Long.parseLong(offset))
                .limit(Long.parseLong(limit))
                .map(Json::values)
                .toList();
    }
}
