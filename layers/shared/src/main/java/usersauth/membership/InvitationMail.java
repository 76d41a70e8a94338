package usersauth.membership;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Directory;
import usersauth.account.Email;
import usersauth.account.Login;
import usersauth.outbox.Task;
import usersauth.support.Log;

/** The worker's side of invitations. A task holds ids only, so each looks at how things stand when it runs. */
public final class InvitationMail {
    private final AccountStore store;
    private final Directory directory;
    private final @Nullable String redirectUrl;
    private final Log log;
    private final InstantSource clock;

    public InvitationMail(
            AccountStore store, Directory directory, @Nullable String redirectUrl, Log log, InstantSource clock) {
        this.store = store;
        this.directory = directory;
        this.redirectUrl = redirectUrl;
        this.log = log;
        this.clock = clock;
    }

    public void send(Task task) {
        Instant now = clock.instant();
        Account account = store.get(task.id("userId"), Account.Scope.SUMMARY);
        Login login = account.user().login();
        Membership.Invitation invitation = account.membershipOf(task.id("organizationId"))
                .filter(membership -> membership.isWaiting(now))
                .map(Membership::invitation)
                .orElse(null);
        if (invitation != null && login.clerkId() == null && login.email() != null) {
            long days =
                    Math.max(1, (Duration.between(now, invitation.expiresAt()).toHours() + 12) / 24);
            if (!directory.invite(login.email(), days, redirectUrl)) {
                log.warn(
                        "Clerk sent no invitation; it will not be asked again",
                        "userId",
                        account.user().id());
            }
        }
        store.commit(new Change(now).finish(task));
    }

    /** Clerk has one invitation for an address, so it stays while any organization's still stands. */
    public void revoke(Task task) {
        Instant now = clock.instant();
        Account account = store.get(task.id("userId"), Account.Scope.SUMMARY);
        Email email = account.user().login().email();
        if (email != null
                && account.all(Membership.class).stream()
                        .noneMatch(membership -> membership.isWaiting(now) && membership.invitation() != null)) {
            directory.revokeInvitations(email);
        }
        store.commit(new Change(now).finish(task));
    }
}
