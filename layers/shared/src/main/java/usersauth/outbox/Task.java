package usersauth.outbox;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import usersauth.support.Codes;
import usersauth.support.Json;

/**
 * Work that a committed change still owes. It stays in the outbox until it is done, and may be done more than once.
 *
 * @param detail ids only, never a personal value
 * @param firstDueAt when it should have happened; for an event, when it occurred
 */
public record Task(
        String id,
        Kind kind,
        Map<String, String> detail,
        Instant firstDueAt,
        Instant dueAt,
        int failures,
        @Nullable String lastError) {
    /** Longer than a request's own attempt can take, so that the worker does not repeat a call in flight. */
    private static final Duration HEAD_START = Duration.ofSeconds(8);

    private static final Instant PARKED = Instant.parse("9000-01-01T00:00:00Z");

    public enum Kind {
        PUBLISH_EVENT,
        RENAME_IN_CLERK,
        DELETE_IN_CLERK,
        FINISH_DELETION,
        ACCEPT_INVITATIONS,
        CHECK_OWNERS,
        SEND_INVITATION,
        REVOKE_INVITATION,
        ERASE,
        FINISH_MERGE,
        SYNC_IDENTITY,
        RELEASE_INVITATIONS,
        INDEX_MEMBER,
        KEEP_ID_IN_CLERK,
        REVIEW_OFFERS,
        DELETE_ABANDONED,
        MOVE_SUBSCRIPTIONS,
        CLOSE_GYM,
        ERASE_GYM_RECORD;

        /** @deprecated Every kind is stored alike. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester")
        public boolean isKnownToFormat1() {
            return compareTo(ERASE) <= 0;
        }

        /** @deprecated Every kind is stored alike. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester")
        public boolean isKnownToFormat2() {
            return compareTo(KEEP_ID_IN_CLERK) <= 0;
        }
    }

    /** The ids are alternating names and values. */
    public static Task of(Kind kind, Instant dueAt, @Nullable String... ids) {
        return new Task(UUID.randomUUID().toString(), kind, detail(ids), dueAt, dueAt, 0, null);
    }

    /** A task that the request tries first; the worker takes it only if the request does not close it. */
    public static Task afterOwnAttempt(Kind kind, Instant now, @Nullable String... ids) {
        return of(kind, now.plus(HEAD_START), ids);
    }

    public static Task event(EventType type, Instant now, @Nullable String... ids) {
        Map<String, String> detail = detail(ids);
        detail.put("type", type.name());
        return new Task(UUID.randomUUID().toString(), Kind.PUBLISH_EVENT, detail, now, now, 0, null);
    }

    public static Task event(Event event, Instant now) {
        List<@Nullable String> fields = new ArrayList<>();
        for (RecordComponent component : event.getClass().getRecordComponents()) {
            try {
                Object value = component.getAccessor().invoke(event);
                fields.add(component.getName());
                fields.add(value instanceof Enum<?> constant ? Codes.of(constant) : Objects.toString(value, null));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
        return event(event.type(), now, fields.toArray(String[]::new));
    }

    public String id(String name) {
        return requireNonNull(detail.get(name), name);
    }

    public Task dueAt(Instant next) {
        return new Task(id, kind, detail, firstDueAt, next, failures, lastError);
    }

    /** Whether it was refused for good, and waits for an operator. */
    public boolean isParked() {
        return dueAt.equals(PARKED);
    }

    Task parked(String error) {
        return failed(error, PARKED);
    }

    Task failed(String error, Instant next) {
        return new Task(id, kind, detail, firstDueAt, next, failures + 1, error);
    }

    private static Map<String, String> detail(@Nullable String... ids) {
        return new Json(Json.object((Object[]) ids)).texts();
    }
}
