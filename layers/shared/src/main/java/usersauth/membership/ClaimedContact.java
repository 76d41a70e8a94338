package usersauth.membership;

import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Departure;
import usersauth.account.Stored;
import usersauth.internal.OfGym;

/** Lists a {@link ContactClaim} under a user who has or had it, so that their erasure finds it. */
public record ClaimedContact(String userId, String organizationId, String digest, long revision)
        implements Stored, OfGym {
    public Departure departure() {
        return Departure.ofContact(organizationId, digest);
    }

    /** Adds to the change that it and its claim are that user's, unless the claim has passed to somebody else. */
    public void fileUnder(String holderId, AccountStore store, Change change) {
        store.contactClaim(digest)
                .filter(claim -> claim.userId().equals(userId))
                .ifPresent(claim -> change.remove(this)
                        .put(new ContactClaim(digest, holderId, claim.imported(), claim.revision()))
                        .overwrite(new ClaimedContact(holderId, organizationId, digest, NEW)));
    }

    /** Adds its removal to the change, and the claim's unless that has passed to somebody else. */
    public void release(AccountStore store, Change change) {
        change.remove(this);
        store.contactClaim(digest)
                .filter(claim -> claim.userId().equals(userId))
                .ifPresent(change::remove);
    }
}
