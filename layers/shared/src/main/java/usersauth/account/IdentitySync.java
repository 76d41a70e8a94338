package usersauth.account;

import java.time.InstantSource;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account.Scope;
import usersauth.membership.Acceptance;
import usersauth.outbox.EventType;
import usersauth.outbox.Task;
import usersauth.support.Conflict;

/** Brings our user in step with one record from Clerk. Records may come in any order, any number of times. */
public final class IdentitySync {

    public enum Outcome {
        CREATED,
        LINKED,
        UPDATED,
        UNCHANGED,
        /** The user keeps the old address, because another user has the new one. */
        EMAIL_CONFLICT,
        DELETED,
        EMAIL_NOT_VERIFIED,
        EMAIL_IN_USE
    }

    public record Result(Outcome outcome, @Nullable String userId) {}

    private final AccountStore store;
    private final EmailHandover handover;
    private final InstantSource clock;

    public IdentitySync(AccountStore store, Directory directory, InstantSource clock) {
        this.store = store;
        this.handover = new EmailHandover(store, directory);
        this.clock = clock;
    }

    public Result apply(ClerkUser source) {
        return Conflict.retry(conflicts -> attempt(source, true));
    }

    /** Creates or links, but leaves a user who has appeared meanwhile alone: API functions lack the rights to update. */
    Result admit(ClerkUser source) {
        return Conflict.retry(conflicts -> attempt(source, false));
    }

    private Result attempt(ClerkUser source, boolean mayUpdate) {
        Email email = source.verifiedEmail();
        AccountStore.Lookup found = email == null
                ? new AccountStore.Lookup(store.identity(source.id()).orElse(null), null)
                : store.lookUp(source.id(), email);
        if (found.identity() != null) {
            return found.identity()
                    .liveUserId()
                    .map(userId -> store.get(userId, Scope.SUMMARY).user())
                    .filter(User::isLive)
                    .map(user -> mayUpdate
                            ? update(user, source, found.emailHolderId())
                            : new Result(Outcome.UNCHANGED, user.id()))
                    .orElse(new Result(Outcome.DELETED, null));
        }
        if (email == null) {
            return new Result(Outcome.EMAIL_NOT_VERIFIED, null);
        }
        Change change = new Change(clock.instant());
        if (found.emailHolderId() != null) {
            Account holder = holder(found.emailHolderId(), email, source);
            if (holder.user().login().clerkId() == null) {
                return link(holder, source, change);
            }
            if (!handover.evict(holder.user(), null, change)) {
                return new Result(Outcome.EMAIL_IN_USE, null);
            }
        }
        User user = User.create(Login.of(source, email), source.names(), change.now());
        store.commit(change.put(user)
                .put(Identity.of(source.id(), user.id()))
                .add(new Change.MoveEmail(email, found.emailHolderId(), user.id()))
                .emit(EventType.USER_CREATED, "userId", user.id(), "clerkId", source.id()));
        return new Result(Outcome.CREATED, user.id());
    }

    private Result link(Account imported, ClerkUser source, Change change) {
        User user = imported.user();
        change.put(user.with(Login.of(source, source.verifiedEmail()))
                        .with(user.profile().filledFrom(source.names()))
                        .updatedAt(change.now()))
                .put(Identity.of(source.id(), user.id()))
                .emit(EventType.USER_LINKED, "userId", user.id(), "clerkId", source.id());
        if (!Acceptance.acceptWhatFits(imported, change)) {
            change.enqueue(Task.of(Task.Kind.ACCEPT_INVITATIONS, change.now(), "userId", user.id()));
        }
        store.commit(change);
        return new Result(Outcome.LINKED, user.id());
    }

    private Result update(User user, ClerkUser source, @Nullable String holderId) {
        Login before = user.login();
        if (source.updatedAt() < before.clerkUpdatedAt()) {
            return new Result(Outcome.UNCHANGED, user.id());
        }
        Change change = new Change(clock.instant());
        Email wanted = source.verifiedEmail();
        Email email = before.email();
        boolean refused = false;
        if (wanted != null && !wanted.equals(email)) {
            refused = !takeAddress(user, source, wanted, holderId, change);
            email = refused ? email : wanted;
        }
        Login after = Login.of(source, email);
        if (after.equals(before)) {
            return new Result(refused ? Outcome.EMAIL_CONFLICT : Outcome.UNCHANGED, user.id());
        }
        if (refused) {
            change.emit(EventType.EMAIL_CONFLICT, "userId", user.id(), "otherUserId", holderId);
        }
        boolean visible =
                !Objects.equals(email, before.email()) || !Objects.equals(after.imageUrl(), before.imageUrl());
        if (visible) {
            change.emit(EventType.USER_UPDATED, "userId", user.id());
        }
        store.commit(change.put(visible ? user.with(after).updatedAt(change.now()) : user.with(after)));
        return new Result(refused ? Outcome.EMAIL_CONFLICT : visible ? Outcome.UPDATED : Outcome.UNCHANGED, user.id());
    }

    private boolean takeAddress(User user, ClerkUser source, Email wanted, @Nullable String holderId, Change change) {
        if (holderId != null && !handover.evict(holder(holderId, wanted, source).user(), user, change)) {
            return false;
        }
        change.add(new Change.MoveEmail(wanted, holderId, user.id()));
        Email old = user.login().email();
        if (old != null && !EmailHandover.moves(change, old)) {
            change.add(new Change.MoveEmail(old, user.id(), null));
        }
        return true;
    }

    /** If the claimant is the holder, a change to the claimant landed between our reads. */
    private Account holder(String holderId, Email email, ClerkUser claimant) {
        Account holder = store.holder(holderId, email);
        if (claimant.id().equals(holder.user().login().clerkId())) {
            throw new Conflict();
        }
        return holder;
    }
}
