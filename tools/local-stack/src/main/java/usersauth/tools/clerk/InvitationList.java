package usersauth.tools.clerk;

import java.time.Duration;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import usersauth.support.Json;

/** The stand-in's invitations. It sends no email, and keeps to Clerk's hourly limit. */
final class InvitationList {
    private static final int PER_HOUR = 100;

    private final StandInState state;
    private final People people;
    private final InstantSource clock;

    InvitationList(StandInState state, People people, InstantSource clock) {
        this.state = state;
        this.people = people;
        this.clock = clock;
    }

    Map<String, Object> create(Json request) {
        String address = request.text("email_address", "");
        long now = clock.millis();
        synchronized (state) {
            long lastHour = state.invitations.values().stream()
                    .filter(invitation -> invitation.number("created_at", 0)
                            > now - Duration.ofHours(1).toMillis())
                    .count();
            if (lastHour >= PER_HOUR) {
                throw new Refusal(429, "too_many_requests", "Too many invitations this hour.");
            }
            boolean insists = request.isTrue("ignore_existing");
            if (!insists && people.isTaken(address, "")) {
                throw new Refusal(422, "form_identifier_exists", "That email address is taken.");
            }
            if (!insists
                    && matching("pending", address).stream()
                            .anyMatch(other -> address.equals(other.text("email_address")))) {
                throw new Refusal(400, "duplicate_record", "An invitation to that address is pending.");
            }
            Map<String, Object> invitation = Json.object(
                    "id",
                    StandInState.newId("inv"),
                    "object",
                    "invitation",
                    "email_address",
                    address,
                    "status",
                    "pending",
                    "url",
                    request.text("redirect_url"),
                    "created_at",
                    now,
                    "updated_at",
                    now,
                    "expires_at",
                    now + Duration.ofDays(request.number("expires_in_days", 30)).toMillis());
            return store(invitation);
        }
    }

    Map<String, Object> revoke(String id) {
        synchronized (state) {
            Json known = Optional.ofNullable(state.invitations.get(id)).orElseThrow(Refusal::notFound);
            if (!statusOf(known).equals("pending")) {
                throw new Refusal(400, "invitation_cannot_be_revoked", "Only a pending invitation can be revoked.");
            }
            return store(withStatus(known, "revoked").values());
        }
    }

    /** An empty status or text matches all. */
    List<Json> matching(String status, String text) {
        synchronized (state) {
            return state.invitations.values().stream()
                    .map(invitation -> withStatus(invitation, statusOf(invitation)))
                    .filter(invitation -> status.isEmpty() || status.equals(invitation.text("status")))
                    .filter(invitation -> invitation.text("email_address", "").contains(text))
                    .toList();
        }
    }

    Map<String, Object> clear() {
        synchronized (state) {
            state.invitations.clear();
            return Map.of();
        }
    }

    private String statusOf(Json invitation) {
        String status = invitation.text("status", "");
        return status.equals("pending") && invitation.number("expires_at", 0) < clock.millis() ? "expired" : status;
    }

    private Map<String, Object> store(Map<String, Object> values) {
        Json invitation = new Json(values);
        state.invitations.put(invitation.text("id", ""), invitation);
        return values;
    }

    private static Json withStatus(Json invitation, String status) {
        Map<String, Object> values = new LinkedHashMap<>(invitation.values());
        values.put("status", status);
        return new Json(values);
    }
}
