package usersauth.tools.migration;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.AddressClaim;
import usersauth.account.Change;
import usersauth.account.ClerkUser;
import usersauth.account.Email;
import usersauth.account.IdentitySync;
import usersauth.account.Login;
import usersauth.account.User;
import usersauth.lambda.Wiring;
import usersauth.membership.Membership;
import usersauth.outbox.Event;
import usersauth.support.ClerkFailure;
import usersauth.support.Conflict;
import usersauth.tools.operator.Patience;

/** Gives a user the addresses that Clerk lists for them, of which format 1 knew one at most. */
final class AddressRepair {
    /** Five a second leaves most of Clerk's rate limit to the service. */
    private static final Duration BETWEEN_TASKS = Duration.ofMillis(200);

    private final Wiring wiring;
    private final AccountStore store;
    private final Survey survey;
    private final Consumer<String> notes;
    private int leftToWorker;

    AddressRepair(Wiring wiring, Survey survey, Consumer<String> notes) {
        this.wiring = wiring;
        this.store = wiring.store();
        this.survey = survey;
        this.notes = notes;
    }

    void repair(String userId) {
        survey.secondAddresses
                .getOrDefault(userId, Set.of())
                .forEach(email -> Conflict.retry(conflicts -> recall(userId, email)));
        Account account = store.get(userId, Account.Scope.SUMMARY);
        String clerkId = account.user().login().clerkId();
        if (clerkId == null || !account.user().isLive()) {
            return;
        }
        if (account.all(Membership.class).stream()
                .anyMatch(each -> each.isWaiting(wiring.clock().instant()))) {
            // The worker would drop a stale address and leave what came through it, so this cannot be left to it.
            follow(userId, Patience.with(() -> wiring.clerk().find(clerkId)));
            return;
        }
        if (leftToWorker == 0) {
            try {
                follow(userId, wiring.clerk().find(clerkId));
                return;
            } catch (ClerkFailure failure) {
                notes.accept(failure.reason() + "; the worker will fetch the remaining users' addresses.");
            }
        }
        Instant now = wiring.clock().instant();
        store.commit(new Change(now)
                .enqueue(IdentitySync.task(clerkId, now.plus(BETWEEN_TASKS.multipliedBy(++leftToWorker)))));
    }

    private void follow(String userId, Optional<ClerkUser> inClerk) {
        inClerk.ifPresent(current -> {
            Conflict.retryEachStep(() -> withdrawMisaddressed(userId, current));
            wiring.identitySync().applyCurrent(current);
        });
    }

    /** Lists a claimed address on its user again, so that it can be released; a deleted user's is released now. */
    private boolean recall(String userId, Email email) {
        User user = store.get(userId, Account.Scope.SUMMARY).user();
        Login login = user.login();
        AddressClaim claim = store.claimOn(email);
        if (!userId.equals(claim.secondOf())
                || (user.isLive() && login.addresses().contains(email))) {
            return false;
        }
        Change change = new Change(wiring.clock().instant());
        if (user.isLive()) {
            Set<Email> others = new HashSet<>(login.otherEmails());
            others.add(email);
            change.put(user.with(
                    new Login(login.clerkId(), login.email(), login.imageUrl(), login.clerkUpdatedAt(), others)));
        } else {
            claim.takeFrom(userId, change);
        }
        store.commit(change);
        return true;
    }

    /** Format 1 let a user keep an address that they had given up, and so get what was meant for its next owner. */
    private boolean withdrawMisaddressed(String userId, ClerkUser current) {
        Account account = store.get(userId, Account.Scope.SUMMARY);
        Login login = account.user().login();
        if (login.email() == null
                || current.updatedAt() < login.clerkUpdatedAt()
                || current.verifiedEmails().contains(login.email())) {
            return false;
        }
        Change change = new Change(wiring.clock().instant());
        Optional<Membership> misaddressed = account.all(Membership.class).stream()
                .filter(membership ->
                        membership.isWaiting(change.now()) && offeredAt(membership) > login.clerkUpdatedAt())
                .findFirst();
        misaddressed.ifPresent(membership -> {
            membership.withdraw(change.put(account.user()), Event.Reason.STAFF);
            store.commit(change);
            notes.accept(
                    "Revoked the invitation of %s to %s: its address is no longer theirs. Invite again whoever was meant."
                            .formatted(userId, membership.organizationId()));
        });
        return misaddressed.isPresent();
    }

    private static long offeredAt(Membership membership) {
        return (membership.invitation() == null
                        ? membership.createdAt()
                        : membership.invitation().invitedAt())
                .toEpochMilli();
    }
}
