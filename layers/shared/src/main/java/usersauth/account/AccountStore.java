package usersauth.account;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.audit.AuditEntry;
import usersauth.audit.AuditRecord;
import usersauth.internal.Step;
import usersauth.membership.ClaimedContact;
import usersauth.membership.ContactClaim;
import usersauth.membership.ImportEntry;
import usersauth.membership.LastOwnership;
import usersauth.membership.ListedGym;
import usersauth.membership.OrganizationStore;
import usersauth.membership.Owners;
import usersauth.profile.ProfileField;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.Page;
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

    /** A store that keeps no gyms' settings has closed none. One that wraps another store must pass this on. */
    default boolean isClosed(String organizationId) {
        return this instanceof OrganizationStore gyms
                && gyms.organization(organizationId).closedAt() != null;
    }

    /** Refuses a closed gym as it would one that never existed. */
    default void requireOpen(String organizationId) {
        if (isClosed(organizationId)) {
            throw Failure.of(Problem.ORGANIZATION_NOT_FOUND, "the gym is closed");
        }
    }

    /** The same for a change that may bring the gym into being, which then also enters it in the list of all gyms. */
    default void admitTo(String organizationId, Change change) {
        requireOpen(organizationId);
        change.overwrite(new ListedGym(organizationId));
    }

    /** The same, and {@link #departure}, in one call: an import needs both for every row. */
    default Optional<Departure> admitTo(String organizationId, String departureDigest, Change change) {
        admitTo(organizationId, change);
        return departure(departureDigest);
    }

    /** Whether somebody's word, and not only an address, made that record this user's. */
    default boolean isVouchedFor(String heirId, String mergedUserId) {
        return false;
    }

    /** Part of what only {@link Account.Scope#EVERYTHING} takes in. It has no bound, so work on it goes page by page. */
    default Page<Stored> ledgerOf(String userId, @Nullable String after, int limit) {
        List<Stored> items =
                new ArrayList<>(get(userId, Account.Scope.EVERYTHING).items());
        items.removeAll(get(userId, Account.Scope.HOLDINGS).items());
        return new Page<>(items, null);
    }

    /** All of that. Each page is read only when it is reached. */
    default Stream<Stored> ledgerOf(String userId) {
        return Page.all(after -> ledgerOf(userId, after, 200));
    }

    Optional<Account> find(String userId, Account.Scope scope);

    /**
     * Applies all of the change or none of it.
     *
     * @throws usersauth.support.Conflict if something that it rests on has changed
     */
    void commit(Change change);

    /** Writes the entry of something that changes nothing else. It must come before the data is shown. */
    default void record(AuditEntry entry, Instant now) {
        Step.once(() -> {
            commit(new Change(now).audit(entry));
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

    /** @deprecated A store does not decide who may see an account. Use {@link Caller#accountOf}. */
    @Deprecated
    default Account live(String userId, Account.Scope scope) {
        return Caller.accountOf(this, userId, scope);
    }

    /** @deprecated Use {@link Caller#edit}. */
    @Deprecated
    default <T> T edit(Account read, Account.Scope scope, Function<Account, T> edit) {
        return Caller.edit(this, read, scope, edit);
    }
}
