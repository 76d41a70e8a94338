package usersauth.closing;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Abandonment;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Holding;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.internal.ItemType;
import usersauth.internal.OfGym;
import usersauth.internal.Step;
import usersauth.internal.gyms.GymPerson;
import usersauth.membership.ListedGym;
import usersauth.membership.Member;
import usersauth.membership.MemberIndex;
import usersauth.membership.MemberStore;
import usersauth.membership.Membership;
import usersauth.membership.Organization;
import usersauth.membership.OrganizationStore;
import usersauth.membership.Positions;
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

    private final AccountStore store;
    private final OrganizationStore organizations;
    private final MemberStore members;
    private final GymPerson.Store others;
    private final InstantSource clock;

    /** With a store of another program's, those who are not in the member list are left to the worker. */
    public GymClosing(AccountStore store, OrganizationStore organizations, MemberStore members, InstantSource clock) {
        this.others = GymPerson.Store.of(store);
        this.store = store;
        this.organizations = organizations;
        this.members = members;
        this.clock = clock;
    }

    /** Repeating it writes nothing. The worker ends the memberships. */
    public void close(String gym) {
        Step.once(() -> {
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
        });
    }

    /** Ends what the next few people have of a closed gym, staff first, and returns how many there were. */
    public int endSome(String gym) {
        List<MemberStore.Hint> page =
                members.hints(gym, Positions.browse(null, null).get(0), null, PAGE);
        for (MemberStore.Hint hint : page) {
            Step.once(() -> end(store.get(hint.userId(), Account.Scope.HOLDINGS), gym, null));
            new MemberIndex(store, members, clock).refresh(hint.userId());
        }
        List<GymPerson> rest = page.size() < PAGE ? others.peopleOf(gym, PAGE) : List.of();
        for (GymPerson person : rest) {
            Step.once(() -> {
                // Another run of the closing may have got there first.
                if (others.peopleOf(gym, PAGE).contains(person)) {
                    end(
                            store.survivor(store.get(person.userId(), Account.Scope.HOLDINGS), Account.Scope.HOLDINGS),
                            gym,
                            person);
                }
            });
        }
        return page.size() + rest.size();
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

    /** What leads here, the membership or the entry, goes in the last change. */
    private void end(Account account, String gym, @Nullable GymPerson entry) {
        Membership place = Member.of(account, gym).map(Member::membership).orElse(null);
        if (place == null && entry == null) {
            return;
        }
        Stream<Holding> open = account.all(Holding.class).stream()
                .filter(item -> ItemType.of(item).closing == ItemType.Closing.ENDS
                        && item.isOpen()
                        && !(item instanceof Membership))
                .filter(item -> gym.equals(((OfGym) item).organizationId()));
        User user = Change.<Holding>commitEach(open, Holding::end, List.of(account.user()), store, clock)
                .get(0);
        Change change = new Change(clock.instant());
        if (entry != null) {
            change.remove(entry);
        }
        if (place != null) {
            place.end(change, Event.Reason.GYM_CLOSED);
            if (place.status() == Membership.Status.PENDING_INVITATION && place.invitation() != null) {
                change.enqueue(Task.of(Task.Kind.REVOKE_INVITATION, change.now(), "userId", user.id()));
            }
        }
        if (!user.isLive() || !user.isLeftToGyms()) {
            change.put(user);
        } else if (hasNoOtherGym(account, gym)) {
            Abandonment.delete(new Account(user, account.items()), change);
        } else {
            change.put(user).enqueue(Abandonment.task(user.id(), change.now()));
        }
        store.commit(change.enqueue(ClosedGymErasure.task(user.id(), gym, change.now())));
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
