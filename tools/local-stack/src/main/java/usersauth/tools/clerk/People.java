package usersauth.tools.clerk;

import java.time.InstantSource;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import usersauth.account.Identity;
import usersauth.support.Json;

/** The stand-in's users, kept as Clerk's user objects. */
final class People {
    private final StandInState state;
    private final InstantSource clock;

    /** Who last had each address as a verified one. */
    private final Map<String, String> lastHolders = new HashMap<>();

    People(StandInState state, InstantSource clock) {
        this.state = state;
        this.clock = clock;
        state.users.values().forEach(this::noteAddresses);
    }

    Json get(String id) {
        synchronized (state) {
            return Optional.ofNullable(state.users.get(id)).orElseThrow(Refusal::notFound);
        }
    }

    List<Json> all() {
        synchronized (state) {
            return List.copyOf(state.users.values());
        }
    }

    Json create(Json fields) {
        String id = fields.text("id", StandInState.newId("user"));
        if (!Identity.isClerkId(id) || fields.text("email") == null) {
            throw new Refusal(
                    422, "form_param_missing", "email is required, and an id may hold only letters, digits and _");
        }
        Map<String, Object> blank = Json.object(
                "id",
                id,
                "object",
                "user",
                "first_name",
                null,
                "last_name",
                null,
                "image_url",
                null,
                "phone_numbers",
                List.of(),
                "web3_wallets",
                List.of(),
                "external_accounts",
                List.of(),
                "public_metadata",
                Map.of(),
                "created_at",
                clock.millis());
        synchronized (state) {
            if (state.users.containsKey(id)) {
                throw new Refusal(422, "form_identifier_exists", "That id is taken.");
            }
            return store(new Json(blank), fields);
        }
    }

    Json update(String id, Json fields) {
        synchronized (state) {
            return store(get(id), fields);
        }
    }

    Json mergePublicMetadata(String id, Json changes) {
        synchronized (state) {
            Map<String, Object> user = new LinkedHashMap<>(get(id).values());
            user.put("public_metadata", merged(get(id).child("public_metadata"), changes));
            return store(new Json(user), Json.EMPTY);
        }
    }

    /** Empty for somebody who is not here, since a token may be asked for anyone. */
    Json publicMetadata(String id) {
        synchronized (state) {
            return state.users.getOrDefault(id, Json.EMPTY).child("public_metadata");
        }
    }

    /** Returns the data of a {@code user.deleted} event, which is also the API's answer. */
    Map<String, Object> delete(String id) {
        synchronized (state) {
            get(id);
            state.users.remove(id);
        }
        return Json.object("id", id, "object", "user", "deleted", true);
    }

    boolean isTaken(String address, String exceptId) {
        synchronized (state) {
            String lowered = address.toLowerCase(Locale.ROOT);
            String holder = lastHolders.getOrDefault(lowered, exceptId);
            return !holder.equals(exceptId)
                    && verifiedAddresses(state.users.getOrDefault(holder, Json.EMPTY))
                            .anyMatch(lowered::equals);
        }
    }

    private void noteAddresses(Json user) {
        verifiedAddresses(user).forEach(address -> lastHolders.put(address, user.text("id", "")));
    }

    private static Stream<String> verifiedAddresses(Json user) {
        return user.children("email_addresses").stream()
                .filter(email -> email.child("verification").text("status", "").equals("verified"))
                .map(email -> email.text("email_address", "").toLowerCase(Locale.ROOT));
    }

    /** As Clerk merges: at every depth, and a null removes its key. */
    private static Map<String, Object> merged(Json before, Json changes) {
        Map<String, Object> result = new LinkedHashMap<>(before.values());
        changes.values()
                .forEach((key, value) ->
                        result.put(key, value instanceof Map ? merged(before.child(key), Json.of(value)) : value));
        result.values().removeIf(Objects::isNull);
        return result;
    }

    private Json store(Json before, Json fields) {
        String id = before.text("id", "");
        Map<String, Object> user = new LinkedHashMap<>(before.values());
        for (String key : List.of("first_name", "last_name", "image_url")) {
            String value = fields.text(key);
            if (value != null) {
                user.put(key, value.isEmpty() ? null : value);
            }
        }
        if (fields.get("unsafe_metadata") != null) {
            user.put("unsafe_metadata", fields.get("unsafe_metadata"));
        }
        user.putAll(AddressList.edited(before, fields, address -> isTaken(address, id)));
        user.put("updated_at", Math.max(clock.millis(), before.number("updated_at", 0) + 1));
        state.users.put(id, new Json(user));
        noteAddresses(new Json(user));
        return new Json(user);
    }
}
