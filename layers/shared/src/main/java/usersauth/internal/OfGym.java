package usersauth.internal;

import org.jspecify.annotations.Nullable;

/** An item of a user's that is about one gym. */
public interface OfGym {
    /** Null only on an import's entry of an earlier format. */
    @Nullable
    String organizationId();
}
