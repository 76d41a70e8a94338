package usersauth.account;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import usersauth.audit.AuditEntry;
import usersauth.audit.AuditRecord;
import usersauth.membership.ClaimedContact;
import usersauth.membership.ContactClaim;
import usersauth.membership.ImportEntry;
import usersauth.membership.LastOwnership;
import usersauth.membership.Owners;
import usersauth.profile.ProfileField;
import usersauth.support.Actor;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** Reads are strongly consistent, but a read of several items may see half of a concurrent change. */
public interface AccountStore {

    record Lookup(@Nullable Identity identity, @Nullable String emailHolderId) {}

    record Claims(@Nullable Identity identity, Map<Email, AddressClaim> byAddress) {}

    Optional<Identity> identity(String clerkId);

    /** The id of the live user who has this address. */
    Optional<String> holderOf(Email email);

    /** Both of the above. */
    Lookup lookUp(String clerkId, Email email);

    /** The pointer and the claims on some addresses, in one call. */
    default Claims claimsOf(String clerkId, Collection<Email> addresses) {
        return new Claims(identity(clerkId).orElse(null), claimsOn(addresses));
    }

    /** The claim on each of the addresses, held or not, in one call. */
    default Map<Email, AddressClaim> claimsOn(Collection<Email> addresses) {
        Map<Email, AddressClaim> claims = new HashMap<>();
        addresses.forEach(email ->
                claims.put(email, new AddressClaim(email, holderOf(email).orElse(null), null)));
        return claims;
    }

    default AddressClaim claimOn(Email email) {
        return requireNonNull(claimsOn(List.of(email)).get(email));
    }

    /** The ids of the records that were merged into this one, directly or by way of another. */
    default List<String> mergedInto(String userId) {
        return List.of();
    }

    default Optional<Departure> departure(String digest) {
        return Optional.empty();
    }

    default Optional<ContactClaim> contactClaim(String digest) {
        return Optional.empty();
    }

    /** The contacts under which gyms have entered the user, and the records that were merged into them. */
    default List<ClaimedContact> contactsOf(String userId) {
        return List.of();
    }

    /** What imports did to the user, and to the records that were merged into them. */
    default List<ImportEntry> importsOf(String userId) {
        return List.of();
    }

    /** The audit entries about the user, and about the records that were merged into them, newest first. */
    default List<AuditRecord> trailOf(String userId) {
        return List.of();
    }

    default boolean hasCleared(String userId, ProfileField name) {
        return false;
    }

    default Optional<Owners> ownersOf(String organizationId) {
        return Optional.empty();
    }

    default Optional<LastOwnership> lastOwnership(String userId) {
        return Optional.empty();
    }

    /** The user who took over this record's membership of the gym by a join link. */
    default Optional<String> joinedInPlaceOf(String userId, String organizationId) {
        return Optional.empty();
    }

    boolean isClosed(String organizationId);

    /** Refuses a closed gym as it would one that never existed. */
    default void requireOpen(String organizationId) {
        if (isClosed(organizationId)) {
            throw Failure.of(Problem.ORGANIZATION_NOT_FOUND, "the gym is closed");
        }
    }

    /** The same for a change that may bring the gym into being, which then also enters it in the list of all gyms. */
    void admitTo(String organizationId, Change change);

    Optional<Account> find(String userId, Account.Scope scope);

    /**
     * Applies all of the change or none of it.
     *
     * @throws usersauth.support.Conflict if something that it rests on has changed
     */
    void commit(Change change);

    /** Writes the entry of something that changes nothing else. It must come before the data is shown. */
    default void record(AuditEntry entry, Instant now) {
        Conflict.retryEachStep(() -> {
            commit(new Change(now).audit(entry));
            return false;
        });
    }

    /** For an id that came from the table, live or not: users are never removed. */
    default Account get(String userId, Account.Scope scope) {
        // A pointer can be visible a moment before the user that its transaction creates.
        return find(userId, scope).orElseThrow(() -> Conflict.overMissing(userId));
    }

    /** For an id that came from the claim on this address. If the two reads disagree, a change landed between them. */
    default Account holder(String userId, Email email) {
        Account holder = get(userId, Account.Scope.HOLDINGS);
        if (!holder.user().isLive() || !holder.user().login().addresses().contains(email)) {
            throw new Conflict();
        }
        return holder;
    }

    /** The account that this one has become by merges; itself if there were none. */
    default Account survivor(Account account, Account.Scope scope) {
        String heirId = account.user().lifetime().mergedInto();
        return heirId == null ? account : survivor(get(heirId, scope), scope);
    }

    /** For the caller's own account, which must not have been deleted; or a child's, for whom they must still be a guardian. */
    default Account live(String userId, Account.Scope scope) {
        Account account = get(userId, scope);
        Actor actor = Actor.current();
        if (account.user().isChild()
                && (!account.user().isLive()
                        || (actor != null
                                && !account.user().family().guardians().containsKey(actor.id())))) {
            throw Failure.of(Problem.USER_NOT_FOUND);
        }
        if (!account.user().isLive()) {
            throw Failure.of(Problem.UNAUTHORIZED, "deleted account");
        }
        return account;
    }

    /** Runs an edit on the caller's account as already read, and after a conflict on a fresh read of it. */
    default <T> T edit(Account read, Account.Scope scope, Function<Account, T> edit) {
        return Conflict.retry(
                conflicts -> edit.apply(conflicts == 0 ? read : live(read.user().id(), scope)));
    }
}
