package usersauth.membership;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import usersauth.account.Abandonment;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Directory;
import usersauth.account.Email;
import usersauth.account.User;
import usersauth.outbox.Task;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.Log;

/** The worker's side of invitations. A task holds ids only, so each looks at how things stand when it runs. */
public final class InvitationMail {
    /** Longer than a call to Clerk can take. */
    private static final Duration IN_FLIGHT = Duration.ofSeconds(5);

    /** The membership is as it was written with the note of the try. */
    private record Attempt(
            Membership membership,
            Email email,
            long days,
            @Nullable Instant earlierTry) {}

    private final AccountStore store;
    private final Directory directory;
    private final Function<String, Organization> gyms;
    private final @Nullable String redirectUrl;
    private final Log log;
    private final InstantSource clock;

    /** As if no gym had chosen a locale. */
    public InvitationMail(
            AccountStore store, Directory directory, @Nullable String redirectUrl, Log log, InstantSource clock) {
        this(store, directory, Organization::unnamed, redirectUrl, log, clock);
    }

    /** The URL may hold <code>{locale}</code>, which becomes the gym's. */
    public InvitationMail(
            AccountStore store,
            Directory directory,
            Function<String, Organization> gyms,
            @Nullable String redirectUrl,
            Log log,
            InstantSource clock) {
        this.gyms = gyms;
        this.store = store;
        this.directory = directory;
        this.redirectUrl = redirectUrl;
        this.log = log;
        this.clock = clock;
    }

    /** Notes the try, asks Clerk, and notes the answer. */
    public void send(Task task) {
        String url = redirectUrl == null
                ? null
                : gyms.apply(task.id("organizationId")).localize(redirectUrl);
        Attempt attempt = Conflict.retry(conflicts -> begin(task)).orElse(null);
        if (attempt == null) {
            return;
        }
        boolean landed =
                attempt.earlierTry() != null && directory.hasInvitationSince(attempt.email(), attempt.earlierTry());
        Optional<String> refusal =
                landed ? Optional.empty() : directory.sendInvitation(attempt.email(), attempt.days(), url);
        refusal.ifPresent(code -> log.warn(
                "Clerk sent no invitation; it will not be asked again", "userId", task.id("userId"), "code", code));
        Conflict.retry(conflicts ->
                conclude(task, attempt, refusal.map(Delivery::notSent).orElse(Delivery.SENT)));
    }

    /** Clerk's invitations do not say which gym they are for, so they all stay while any gym's still stands. */
    public void revoke(Task task) {
        Conflict.retry(conflicts -> {
            Change change = new Change(clock.instant()).finish(task);
            Account account = store.get(task.id("userId"), Account.Scope.SUMMARY);
            Email email = account.user().login().email();
            Optional<Membership> standing = account.all(Membership.class).stream()
                    .filter(membership -> membership.isOffered(change.now()) && membership.invitation() != null)
                    .findFirst();
            if (email != null && standing.isEmpty()) {
                directory.revokeInvitations(email, change.now());
            }
            standing.ifPresent(change::restOn);
            if (account.items().isEmpty() && Abandonment.hasNothingRunning(account)) {
                // An id that a detach has emptied may follow its person, now that its address is not needed.
                change.enqueue(Abandonment.task(account.user().id(), change.now()));
            }
            store.commit(change.restOn(account.user()));
            return change;
        });
    }

    /** Closes the task if no email is owed any more. */
    private Optional<Attempt> begin(Task task) {
        Change change = new Change(clock.instant());
        Account account = store.get(task.id("userId"), Account.Scope.SUMMARY);
        User user = account.user();
        Email email = user.login().email();
        if (!user.isLive() || user.login().isLinked() || email == null) {
            store.commit(change.finish(task).restOn(user));
            return Optional.empty();
        }
        // A join link may have moved the membership away. The change then rests on its absence.
        Membership membership = account.membershipIn(task.id("organizationId"));
        Membership.Invitation invitation = membership.invitation();
        if (invitation == null || !isOwed(membership, invitation, change.now())) {
            store.commit(change.finish(task).restOn(membership));
            return Optional.empty();
        }
        Instant earlierTry =
                invitation.delivery() == null ? null : invitation.delivery().triedAt();
        if (earlierTry != null && task.failures() == 0 && change.now().isBefore(earlierTry.plus(IN_FLIGHT))) {
            throw Failure.throttled("another try may be in flight", IN_FLIGHT);
        }
        Membership tried = membership.with(invitation.with(
                new Delivery(Delivery.State.WAITING, null, requireNonNullElse(earlierTry, change.now()))));
        store.commit(change.put(user).put(tried));
        return Optional.of(
                new Attempt(tried, email, Math.max(1, (invitation.validFor().toHours() + 12) / 24), earlierTry));
    }

    private Change conclude(Task task, Attempt attempt, Delivery outcome) {
        Change change = new Change(clock.instant()).finish(task);
        Account account = store.get(task.id("userId"), Account.Scope.SUMMARY);
        Membership now = account.membershipOf(task.id("organizationId")).orElse(null);
        Membership.Invitation tried = requireNonNull(attempt.membership().invitation());
        if (now != null && now.status() == Membership.Status.PENDING_INVITATION && tried.equals(now.invitation())) {
            Membership.Invitation next =
                    outcome.state() == Delivery.State.SENT ? tried.sentAt(change.now()) : tried.with(outcome);
            change.put(account.user()).put(now.with(next));
        } else if (now != null) {
            change.restOn(now);
            if (now.status() == Membership.Status.CANCELLED) {
                // It was revoked while the email was on its way.
                change.enqueue(Task.of(Task.Kind.REVOKE_INVITATION, change.now(), "userId", now.userId()));
            }
        }
        store.commit(change);
        return change;
    }

    /** A batch may run later than its forecast, so a waiting email is owed even after that has expired. */
    private static boolean isOwed(Membership membership, Membership.Invitation invitation, Instant now) {
        return invitation.delivery() == null
                ? membership.isOffered(now)
                : membership.status() == Membership.Status.PENDING_INVITATION && invitation.is(Delivery.State.WAITING);
    }
}
