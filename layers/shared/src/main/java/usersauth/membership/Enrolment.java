package usersauth.membership;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Email;
import usersauth.account.Login;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.outbox.EventType;
import usersauth.profile.NationalId;
import usersauth.profile.Profile;
import usersauth.support.Conflict;

/** Puts a person on an organization's books. It only ever adds, so repeating it is harmless. */
public final class Enrolment {

    public enum Outcome {
        CREATED,
        /** The user existed, and gained the membership or values that were missing. */
        COMPLETED,
        UNCHANGED
    }

    public record Result(Outcome outcome, String userId) {}

    private final AccountStore store;
    private final NationalId.Sealer sealer;
    private final InstantSource clock;

    public Enrolment(AccountStore store, NationalId.Sealer sealer, InstantSource clock) {
        this.store = store;
        this.sealer = sealer;
        this.clock = clock;
    }

    /** A membership that exists is left as it is, even a cancelled one: only an invitation reopens it. */
    public Result enrol(
            Email email, Profile known, @Nullable NationalId nationalId, String organizationId, Membership.Role role) {
        return Conflict.retry(conflicts -> {
            Change change = new Change(clock.instant());
            Account account = findOrCreate(store, email, change);
            User user = account.user();
            Outcome outcome = outcome(account, known, nationalId, organizationId);
            if (outcome == Outcome.UNCHANGED) {
                return new Result(outcome, user.id());
            }
            Profile profile = user.profile().filledFrom(known);
            if (nationalId != null && profile.nationalId() == null) {
                profile = new Profile(profile.values(), sealer.seal(user.id(), nationalId));
            }
            if (account.membershipOf(organizationId).isEmpty()) {
                change.put(Membership.pending(user.id(), organizationId, role, change.now()));
            }
            if (outcome == Outcome.COMPLETED) {
                change.emit(EventType.USER_UPDATED, "userId", user.id());
            }
            store.commit(change.put(user.with(profile).updatedAt(change.now())));
            return new Result(outcome, user.id());
        });
    }

    /** What {@link #enrol} would do. */
    public Outcome preview(Email email, Profile known, @Nullable NationalId nationalId, String organizationId) {
        return Conflict.retry(conflicts ->
                outcome(findOrCreate(store, email, new Change(clock.instant())), known, nationalId, organizationId));
    }

    /** The account with this address, or a new unlinked one, whose user the caller must add to the change. */
    static Account findOrCreate(AccountStore store, Email email, Change change) {
        Optional<String> holderId = store.holderOf(email);
        if (holderId.isPresent()) {
            return store.holder(holderId.get(), email);
        }
        User user = User.create(Login.unlinked(email), Profile.EMPTY, change.now());
        change.add(new Change.MoveEmail(email, null, user.id())).emit(EventType.USER_CREATED, "userId", user.id());
        return new Account(user, List.of());
    }

    private static Outcome outcome(
            Account account, Profile known, @Nullable NationalId nationalId, String organizationId) {
        Profile stored = account.user().profile();
        if (account.user().revision() == Stored.NEW) {
            return Outcome.CREATED;
        }
        boolean hasGaps =
                !stored.filledFrom(known).equals(stored) || (nationalId != null && stored.nationalId() == null);
        // Once a member has signed up, a gap may be a value that they chose to clear.
        boolean adds = account.membershipOf(organizationId).isEmpty()
                || (hasGaps && account.user().login().clerkId() == null);
        return adds ? Outcome.COMPLETED : Outcome.UNCHANGED;
    }
}
