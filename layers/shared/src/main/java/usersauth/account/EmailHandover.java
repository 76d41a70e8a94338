package usersauth.account;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import usersauth.outbox.EventType;

/** Settles who has an address that two people appear to share, which means that a webhook is late or lost. */
final class EmailHandover {
    private final AccountStore store;
    private final Directory directory;

    EmailHandover(AccountStore store, Directory directory) {
        this.store = store;
        this.directory = directory;
    }

    /**
     * Adds to the change the holder's giving up of their address, if Clerk says that it is no longer theirs. A holder
     * whom Clerk does not know loses the address and nothing else: a key for the wrong instance looks just the same.
     *
     * @param claimant the existing user who wants the address, whose own address the holder may take in a swap
     * @return false if the holder keeps it, as an imported user always does
     */
    boolean evict(User holder, @Nullable User claimant, Change change) {
        Login login = holder.login();
        if (login.clerkId() == null) {
            return false;
        }
        ClerkUser current = directory.find(login.clerkId()).orElse(null);
        if (current != null && Objects.equals(current.primaryEmail(), login.email())) {
            return false;
        }
        Login next = new Login(login.clerkId(), null, login.imageUrl(), login.clerkUpdatedAt());
        if (current != null) {
            next = Login.of(current, claim(current.verifiedEmail(), holder, claimant, change));
        }
        change.put(holder.with(next).updatedAt(change.now())).emit(EventType.USER_UPDATED, "userId", holder.id());
        return true;
    }

    static boolean moves(Change change, Email email) {
        return change.actions().stream()
                .anyMatch(action ->
                        action instanceof Change.MoveEmail move && move.email().equals(email));
    }

    private @Nullable Email claim(@Nullable Email wanted, User holder, @Nullable User claimant, Change change) {
        if (wanted == null) {
            return null;
        }
        String otherId = store.holderOf(wanted).orElse(null);
        if (otherId != null && (claimant == null || !otherId.equals(claimant.id()))) {
            change.emit(EventType.EMAIL_CONFLICT, "userId", holder.id(), "otherUserId", otherId);
            return null;
        }
        change.add(new Change.MoveEmail(wanted, otherId, holder.id()));
        return wanted;
    }
}
