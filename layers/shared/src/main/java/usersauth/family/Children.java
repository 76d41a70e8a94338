package usersauth.family;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Caller;
import usersauth.account.Change;
import usersauth.account.Deletion;
import usersauth.account.Family;
import usersauth.account.Login;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.outbox.Event;
import usersauth.profile.Ages;
import usersauth.profile.NationalId;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.profile.ProfilePatch;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.Json;
import usersauth.support.Parallel;
import usersauth.support.Problem;

/** Finds, adds and deletes a guardian's children. All else that a guardian does for one is the person's own rule. */
public final class Children {
    private final AccountStore store;
    private final InstantSource clock;

    public Children(AccountStore store, InstantSource clock) {
        this.store = store;
        this.clock = clock;
    }

    /** The child's account, if this user may act for them. */
    public Account actedFor(User guardian, String childId, Account.Scope scope) {
        Account child = guardedBy(guardian, childId, scope);
        requireKnownAge(guardian);
        if (Ages.isAdult(child.user().profile(), clock.instant())) {
            throw Failure.of(Problem.FORBIDDEN, "the child has come of age");
        }
        return child;
    }

    /** Also one who has come of age. Anybody else's child is answered as an unknown id is. */
    Account guardedBy(User guardian, String childId, Account.Scope scope) {
        return Optional.of(childId)
                .filter(guardian.family().childIds()::contains)
                .flatMap(id -> store.find(id, scope))
                .filter(child -> child.user().isLive()
                        && child.user().family().guardians().containsKey(guardian.id()))
                .orElseThrow(() -> Failure.of(Problem.USER_NOT_FOUND));
    }

    /** Oldest account first. */
    public List<Account> of(User guardian, Account.Scope scope) {
        return Parallel.map(List.copyOf(guardian.family().childIds()), id -> store.find(id, scope)).stream()
                .flatMap(Optional::stream)
                .filter(child -> child.user().isLive()
                        && child.user().family().guardians().containsKey(guardian.id()))
                .sorted(Comparator.comparing(
                                (Account child) -> child.user().lifetime().createdAt())
                        .thenComparing(child -> child.user().id()))
                .toList();
    }

    /** The earliest first. Nobody answers for a child who has come of age. */
    public List<User> guardiansOf(User child) {
        return guardianIdsOf(child, clock.instant()).stream()
                .map(id -> store.get(id, Account.Scope.SUMMARY).user())
                .filter(User::isLive)
                .toList();
    }

    public static List<String> guardianIdsOf(User child, Instant now) {
        Map<String, Family.Guardian> guardians = child.family().guardians();
        return guardians.isEmpty() || Ages.isAdult(child.profile(), now)
                ? List.of()
                : guardians.keySet().stream()
                        .sorted(Comparator.comparing((String id) ->
                                        requireNonNull(guardians.get(id)).since())
                                .thenComparing(id -> id))
                        .toList();
    }

    /** The child was there already unless {@code created}. */
    public record Added(Account child, boolean created) {}

    public Added add(Account read, Json body, NationalId.Sealer sealer) {
        requireAdult(read.user(), clock.instant());
        Map<String, Object> fields = Json.object("firstName", null, "birthDate", null);
        fields.putAll(body.values());
        ProfilePatch patch = ProfilePatch.parse(new Json(fields), clock.instant(), Ages.CHILD);
        return Caller.edit(store, read, Account.Scope.SUMMARY, guardian -> {
            Change change = new Change(clock.instant());
            Account child = findOrAdd(guardian.user(), patch.applyTo(Profile.EMPTY, null), null, change);
            if (child.user().revision() != Stored.NEW) {
                return new Added(child, false);
            }
            NationalId id = patch.nationalId();
            User user = child.user()
                    .with(patch.applyTo(
                            Profile.EMPTY,
                            id == null ? null : sealer.seal(child.user().id(), id)));
            store.commit(change.put(user));
            return new Added(child.after(user), true);
        });
    }

    /** The guardian's child of that first name and birth date, or else a new one, whose user the caller must write. */
    public Account findOrAdd(User guardian, Profile values, @Nullable String madeFor, Change change) {
        List<Account> known = of(guardian, Account.Scope.HOLDINGS);
        for (Account child : known) {
            if (isNamedAndBornAs(child, values)) {
                return child;
            }
        }
        for (String id : guardian.family().childIds()) {
            if (known.stream().noneMatch(child -> child.user().id().equals(id))
                    && store.get(id, Account.Scope.SUMMARY).user().isLive()) {
                // The read saw half of the change that gave them this child, who may be the very one.
                throw new Conflict();
            }
        }
        User child = User.create(Login.EMPTY, values, change.now()).with(Family.ofNewChild(madeFor));
        change.emit(new Event.UserCreated(child.id(), null))
                .audit(AuditEntry.of(AuditEntry.Action.USER_CREATED, child.id()));
        return new Account(Guardianship.begin(child, guardian, null, change), List.of());
    }

    /** Twins have one birth date, so only the name tells that these values are those of the other one. */
    public void requireNoSiblings(Profile values, User guardian, Account chosen) {
        if (!isNamedAndBornAs(chosen, values)
                && of(guardian, Account.Scope.SUMMARY).stream().anyMatch(child -> isNamedAndBornAs(child, values))) {
            throw Failure.of(Problem.SOMEONE_ELSE);
        }
    }

    private static boolean isNamedAndBornAs(Account child, Profile values) {
        Profile profile = child.user().profile();
        return values.get(ProfileField.FIRST_NAME) != null
                && profile.get(ProfileField.FIRST_NAME) != null
                && profile.mayBeSamePersonAs(values)
                && Objects.equals(profile.get(ProfileField.BIRTH_DATE), values.get(ProfileField.BIRTH_DATE));
    }

    /** A guardian has signed up, and has a birth date that makes them 18 or more. */
    public static void requireAdult(User guardian, Instant now) {
        if (!guardian.login().isLinked() || !Ages.isAdult(guardian.profile(), now)) {
            throw Failure.of(Problem.ADULT_REQUIRED);
        }
    }

    /** For one who is a guardian already. */
    public static void requireKnownAge(User guardian) {
        if (guardian.isGuardianOfUnknownAge()) {
            throw Failure.of(Problem.ADULT_REQUIRED);
        }
    }

    /** The values without the phone of any of the child's guardians. */
    public static Profile withoutGuardiansPhones(Profile values, User child, AccountStore store) {
        return Guardianship.withoutPhones(
                values, Guardianship.phonesOf(child.family().guardians().keySet(), store));
    }

    /** The child is read with their holdings, for a guardian who must be the only one. */
    public void delete(Account read) {
        Caller.edit(store, read, Account.Scope.HOLDINGS, child -> {
            if (child.user().family().guardians().size() > 1) {
                throw Failure.of(Problem.FORBIDDEN, "only a sole guardian may delete a child");
            }
            Change change = new Change(clock.instant());
            delete(child, store, change);
            store.commit(change);
            return change;
        });
    }

    /** Adds the end of every guardianship to the change, for a child whom it merges into their own account. */
    public static User withoutGuardians(User child, AccountStore store, Change change) {
        return Guardianship.endAll(child, store, change);
    }

    /** Adds the child's deletion to the change, with the end of their guardianships. */
    public static void delete(Account child, AccountStore store, Change change) {
        Deletion.inChange(new Account(Guardianship.endAll(child.user(), store, change), child.items()), change);
    }
}
