package usersauth.account;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Clerk's side of a person. Every call may be repeated; one that could succeed later fails as unavailable. */
public interface Directory {

    Optional<ClerkUser> find(String clerkId);

    /** Returns false if Clerk refuses these names for good. */
    boolean rename(String clerkId, @Nullable String firstName, @Nullable String lastName);

    void delete(String clerkId);
}
