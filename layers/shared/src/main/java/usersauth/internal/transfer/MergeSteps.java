package usersauth.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.MovedPlace;
import usersauth.account.Stored;
import usersauth.internal.ItemType;
import usersauth.internal.OfGym;
import usersauth.internal.Step;
import usersauth.membership.GymLedgerLine;
import usersauth.membership.Membership;
import usersauth.membership.OfferCheck;
import usersauth.membership.TakingUp;
import usersauth.outbox.Task;
import usersauth.support.Page;

/** The work that follows the first transaction of a merge or of another transfer. Any of it can be repeated. */
public final class MergeSteps {
    /** As many items of the ledger as a request can wait for. */
    private static final int FIRST_PAGE = 40;

    private static final int PAGE = 400;

    private final AccountStore store;
    private final InstantSource clock;

    public MergeSteps(AccountStore store, InstantSource clock) {
        this.store = store;
        this.clock = clock;
    }

    /** Places, subscriptions, and the start of the ledger. Does nothing for a user who is not merged. */
    public void catchUp(String mergedUserId) {
        Step.repeat(() -> step(mergedUserId, false, null));
    }

    public void finish(String mergedUserId, @Nullable Task task) {
        Step.repeat(() -> step(mergedUserId, true, task));
    }

    /** For what did not fit the change in which a place left somebody who lives on. */
    public void sendTheRest(Task task) {
        Step.once(() -> {
            Account from = store.get(task.id("userId"), Account.Scope.HOLDINGS);
            PlaceItems going = PlaceItems.of(task, from);
            Account to =
                    store.get(task.detail().getOrDefault("toUserId", from.user().id()), Account.Scope.HOLDINGS);
            Belongings belongings = new Belongings(store, from);
            // The taker of a link may have been detached since, and only the old id then leads to the place.
            Account start =
                    from.user().isWaiting() && from.membershipOf(going.gym()).isEmpty() ? from : to;
            belongings.sendAll(
                    belongings.all().filter(going::include).toList(), item -> belongings.holderOf(item, start), clock);
            store.commit(new Change(clock.instant())
                    .finish(task)
                    .restOn(belongings.user())
                    .restOn(MovedPlace.of(from, going.gym(), "", Set.of())));
        });
    }

    private Step step(String mergedUserId, boolean toTheEnd, @Nullable Task task) {
        Account from = store.get(mergedUserId, Account.Scope.HOLDINGS);
        Belongings belongings = new Belongings(store, from);
        // A detach may have undone the merge. If the merge is merely not visible yet, the task's condition fails.
        if (from.user().lifetime().mergedInto() != null) {
            if (!unmoved(from).isEmpty()) {
                movePlaces(from);
                return Step.AGAIN;
            }
            moveTheRest(from, belongings, toTheEnd);
        }
        if (task != null) {
            store.commit(new Change(clock.instant()).restOn(belongings.user()).finish(task));
        }
        return Step.DONE;
    }

    private void movePlaces(Account from) {
        Account heir = store.survivor(from, Account.Scope.HOLDINGS);
        Change change = new Change(clock.instant());
        Transfer transfer = new Transfer(store, from, change);
        OfferCheck offers = new OfferCheck(store, change);
        TakingUp taking = new TakingUp(heir.user(), from, change.now());
        for (Membership place : unmoved(from)) {
            if (!taking.tryTo(
                    change,
                    heir.user().isLive()
                            ? () -> transfer.toHeir(place, heir, taking, offers)
                            : () -> place.end(change))) {
                break;
            }
        }
        taking.write(change);
        store.commit(change.put(from.user()));
    }

    private void moveTheRest(Account from, Belongings belongings, boolean toTheEnd) {
        String heirId = requireNonNull(from.user().lifetime().mergedInto());
        List<Stored> held = belongings.held().toList();
        belongings.end(
                held.stream()
                        .filter(item -> ItemType.of(item).merge == ItemType.Merge.ENDS)
                        .toList(),
                clock);
        // A membership that ended with its gym stays, and so does its ledger.
        Set<String> closed = from.all(Membership.class).stream()
                .map(Membership::organizationId)
                .filter(store::isClosed)
                .collect(Collectors.toSet());
        List<Stored> going = new ArrayList<>(following(held, closed));
        // The heir's erasure reaches what is filed under this id, but another person's must find their own.
        Set<String> elsewhere = from.all(MovedPlace.class).stream()
                .filter(moved -> !moved.toUserId().equals(heirId))
                .map(MovedPlace::organizationId)
                .collect(Collectors.toSet());
        if (!elsewhere.isEmpty()) {
            String survivorId =
                    store.survivor(from, Account.Scope.SUMMARY).user().id();
            belongings
                    .filed()
                    .filter(item -> elsewhere.contains(((OfGym) item).organizationId())
                            && !belongings.holderOf(item, from).user().id().equals(survivorId))
                    .forEach(going::add);
        }
        String position = null;
        do {
            Page<Stored> page = store.ledgerOf(from.user().id(), position, toTheEnd ? PAGE : FIRST_PAGE);
            going.addAll(following(page.items(), closed));
            belongings.sendAll(going, item -> belongings.holderOf(item, from), clock);
            going.clear();
            position = page.position();
        } while (toTheEnd && position != null);
    }

    private static List<Membership> unmoved(Account merged) {
        return merged.all(Membership.class).stream().filter(Membership::isOpen).toList();
    }

    private static List<Stored> following(List<Stored> items, Set<String> closedGyms) {
        return items.stream()
                .filter(item -> ItemType.of(item).merge == ItemType.Merge.FOLLOWS)
                .filter(item -> !(item instanceof GymLedgerLine line && closedGyms.contains(line.organizationId())))
                .toList();
    }
}
