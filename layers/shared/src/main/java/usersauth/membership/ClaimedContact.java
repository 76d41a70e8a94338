package usersauth.membership;

import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Departure;
import usersauth.account.Stored;

/** Lists a {@link ContactClaim} under a user who has or had it, so that their erasure finds it. */
public record ClaimedContact(String userId, String organizationId, String digest, long revision) implements Stored {
    public Departure departure() {
        return Departure.ofContact(organizationId, digest);
    }

    /** Adds its removal to the change, and the claim's unless that has passed to somebody else. */
    public void release(AccountStore store, Change change) {
        change.remove(this);
        store.contactClaim(digest)
                .filter(claim -> claim.userId().equals(userId))
                .ifPresent(change::remove);
    }
}
