package usersauth.account;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Clerk's side of a person. Every call may be repeated; one that could succeed later fails as unavailable. */
public interface Directory {

    Optional<ClerkUser> find(String clerkId);

    /** Returns false if Clerk refuses these names for good. */
    boolean rename(String clerkId, @Nullable String firstName, @Nullable String lastName);

    void delete(String clerkId);

    /** Returns false if Clerk refuses for good, as it does while an earlier invitation to the address is pending. */
    boolean invite(Email email, long validDays, @Nullable String redirectUrl);

    void revokeInvitations(Email email);
}
