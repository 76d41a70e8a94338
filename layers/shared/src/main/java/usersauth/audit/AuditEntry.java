package usersauth.audit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.support.Codes;

/**
 * What was done to one user. It names fields and never holds their values, so it may outlast the user's erasure.
 *
 * @param userId null in an entry about a gym itself
 * @param organizationId the gym whose trail shows it too
 * @param transition old and new role or status, and the way that was taken, under the names that the API gives them
 */
public record AuditEntry(
        Action action,
        @Nullable String userId,
        @Nullable String organizationId,
        List<String> fields,
        Map<String, String> transition) {
    /** The lower-cased name is stored, and is what callers see. */
    public enum Action {
        USER_CREATED,
        USER_LINKED,
        USER_UPDATED,
        USER_MERGED,
        USER_DELETED,
        USER_ERASED,
        MEMBER_IMPORTED,
        MEMBER_INVITED,
        MEMBERSHIP_CHANGED,
        MEMBERSHIP_MOVED,
        CONSENT_RECORDED,
        DEVICE_REGISTERED,
        DEVICE_REMOVED,
        SUBSCRIPTION_CHANGED,
        PROFILE_READ,
        DATA_EXPORTED,
        NATIONAL_ID_REVEALED,
        DOCUMENT_PUBLISHED,
        DOCUMENT_DELETED,
        CONSENT_GRANTED,
        CONSENT_WITHDRAWN,
        ORGANIZATION_UPDATED,
        MEMBER_DETACHED,
        ORGANIZATION_CLOSED,
        GUARDIAN_ADDED,
        GUARDIAN_REMOVED,
        FAMILY_LINK_MADE
    }

    public static AuditEntry of(Action action, String userId) {
        return new AuditEntry(action, userId, null, List.of(), Map.of());
    }

    public static AuditEntry ofGym(Action action, String gym) {
        return new AuditEntry(action, null, gym, List.of(), Map.of());
    }

    public AuditEntry in(String gym) {
        return new AuditEntry(action, userId, gym, fields, transition);
    }

    /** Tells the ways apart by which one action comes about. */
    public AuditEntry via(String way) {
        Map<String, String> next = new HashMap<>(transition);
        next.put("via", way);
        return new AuditEntry(action, userId, organizationId, fields, next);
    }

    public AuditEntry changing(List<String> names) {
        return new AuditEntry(
                action,
                userId,
                organizationId,
                Stream.concat(fields.stream(), names.stream()).toList(),
                transition);
    }

    /** Adds nothing if the two are the same. The old one is null for a membership that is new. */
    public AuditEntry changing(String field, @Nullable Enum<?> from, Enum<?> to) {
        if (to.equals(from)) {
            return this;
        }
        String capitalised = Character.toUpperCase(field.charAt(0)) + field.substring(1);
        Map<String, String> next = new HashMap<>(transition);
        next.put("new" + capitalised, Codes.of(to));
        if (from != null) {
            next.put("old" + capitalised, Codes.of(from));
        }
        return new AuditEntry(action, userId, organizationId, fields, next).changing(List.of(field));
    }
}
