package usersauth.closing;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import usersauth.account.Abandonment;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.audit.AuditEntry;
import usersauth.membership.ListedGym;
import usersauth.membership.Member;
import usersauth.membership.MemberIndex;
import usersauth.membership.MemberStore;
import usersauth.membership.Membership;
import usersauth.membership.Organization;
import usersauth.membership.OrganizationStore;
import usersauth.membership.Positions;
import usersauth.membership.Transition;
import usersauth.outbox.Event;
import usersauth.outbox.Task;
import usersauth.subscription.Subscription;
import usersauth.support.Conflict;

/**
 * One transaction closes a gym, and from then on every way in refuses it. Its members follow one by one. Each leaves the
 * gym's list as their membership ends, so the list itself says what is left to do, whoever does it.
 */
public final class GymClosing {
    private static final int PAGE = 25;

    /** Longer than a request that found the gym open can take to write. */
    private static final Duration LATECOMERS = Duration.ofSeconds(45);

    /** For the next subscription, the membership, and a deletion with its departures. */
    private static final int ROOM_NEEDED = Transition.MAX_ACTIONS + 36;

    private final AccountStore store;
    private final OrganizationStore organizations;
    private final MemberStore members;
    private final InstantSource clock;

    public GymClosing(AccountStore store, OrganizationStore organizations, MemberStore members, InstantSource clock) {
        this.store = store;
        this.organizations = organizations;
        this.members = members;
        this.clock = clock;
    }

    /** Repeating it writes nothing. The worker ends the memberships. */
    public void close(String gym) {
        Conflict.retryEachStep(() -> {
            Organization open = organizations.organization(gym);
            if (open.closedAt() == null) {
                Change change = new Change(clock.instant());
                store.commit(
                        change.put(new Organization(gym, open.name(), open.locale(), open.revision(), change.now()))
                                .overwrite(new ListedGym(gym))
                                .emit(new Event.OrganizationClosed(gym, open.revision() + 1))
                                .audit(AuditEntry.ofGym(AuditEntry.Action.ORGANIZATION_CLOSED, gym))
                                .enqueue(task(gym, change.now())));
            }
            return false;
        });
    }

    /** Ends the next few memberships of a closed gym, staff first, and returns how many there were. */
    public int endSome(String gym) {
        List<MemberStore.Hint> page =
                members.hints(gym, Positions.browse(null, null).get(0), null, PAGE);
        for (MemberStore.Hint hint : page) {
            Conflict.retryEachStep(() -> end(hint.userId(), gym));
            new MemberIndex(store, members, clock).refresh(hint.userId());
        }
        return page.size();
    }

    /** Each run does a page and books the next, so that a large gym holds up no other task. */
    public void resume(Task task) {
        String gym = task.id("organizationId");
        Instant closedAt = Conflict.retry(conflicts ->
                Optional.ofNullable(organizations.organization(gym).closedAt()).orElseThrow(Conflict::new));
        Instant started = clock.instant();
        boolean more = endSome(gym) > 0;
        Instant quiet = closedAt.plus(LATECOMERS);
        Change change = new Change(clock.instant()).finish(task);
        if (more || started.isBefore(quiet)) {
            // Past the worker's allowance for clocks that differ, or it would take the task at once.
            change.enqueue(task(gym, more ? change.now() : quiet.plusSeconds(2)));
        }
        store.commit(change);
    }

    /** Returns whether another step is needed. */
    private boolean end(String userId, String gym) {
        Account account = store.get(userId, Account.Scope.HOLDINGS);
        Membership place = Member.of(account, gym).map(Member::membership).orElse(null);
        if (place == null) {
            return false;
        }
        Change change = new Change(clock.instant());
        for (Subscription subscription : account.all(Subscription.class)) {
            if (subscription.isOpen() && subscription.organizationId().equals(gym)) {
                subscription.end(change);
            }
            if (!change.hasRoomFor(ROOM_NEEDED)) {
                store.commit(change.put(account.user()));
                return true;
            }
        }
        place.end(change, Event.Reason.GYM_CLOSED);
        if (place.status() == Membership.Status.PENDING_INVITATION && place.invitation() != null) {
            change.enqueue(Task.of(Task.Kind.REVOKE_INVITATION, change.now(), "userId", userId));
        }
        if (account.user().isLeftToGyms() && hasNoOtherGym(account, gym)) {
            Abandonment.delete(account, change);
        } else {
            change.put(account.user());
        }
        store.commit(change.enqueue(ClosedGymErasure.task(userId, gym, change.now())));
        return false;
    }

    /** A gym that has cancelled the person still has its record of them. One that has closed has ended its membership. */
    private static boolean hasNoOtherGym(Account account, String gym) {
        return account.all(Membership.class).stream()
                        .noneMatch(
                                each -> each.isOpen() && !each.organizationId().equals(gym))
                && account.all(Subscription.class).stream()
                        .noneMatch(
                                each -> each.isOpen() && !each.organizationId().equals(gym));
    }

    private static Task task(String gym, Instant dueAt) {
        return Task.of(Task.Kind.CLOSE_GYM, dueAt, "organizationId", gym);
    }
}
