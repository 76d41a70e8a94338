package usersauth.account;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A user's guardians, or their children. Both lie on the user's own item, which every change writes, so no change for a
 * child can slip past the removal of the guardian who makes it.
 *
 * @param child whether the user was made as a child. It stays so past 18, and after the last guardian
 * @param guardians by user id
 * @param madeFor the id of the membership whose join link made the child
 */
public record Family(
        boolean child,
        Map<String, Guardian> guardians,
        Set<String> childIds,
        @Nullable String madeFor) {
    public static final Family NONE = new Family(false, Map.of(), Set.of(), null);

    /**
     * One of a child's guardians.
     *
     * @param addedBy the guardian whose link added them
     * @param links the digest of their latest link for each purpose
     */
    public record Guardian(Instant since, @Nullable String addedBy, Map<String, String> links) {}

    public static Family ofNewChild(@Nullable String madeFor) {
        return new Family(true, Map.of(), Set.of(), madeFor);
    }

    /** Null takes that guardian away. */
    public Family withGuardian(String userId, @Nullable Guardian guardian) {
        Map<String, Guardian> next = new HashMap<>(guardians);
        next.compute(userId, (id, old) -> guardian);
        return new Family(child, next, childIds, madeFor);
    }

    public Family withChild(String userId, boolean has) {
        Set<String> next = new HashSet<>(childIds);
        next.remove(userId);
        if (has) {
            next.add(userId);
        }
        return new Family(child, guardians, next, madeFor);
    }
}
