package usersauth.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Belonging;
import usersauth.account.Booking;
import usersauth.account.Change;
import usersauth.account.Holding;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.internal.OfGym;
import usersauth.internal.gyms.GymPerson;
import usersauth.membership.ClaimedContact;
import usersauth.membership.ImportEntry;
import usersauth.membership.Membership;
import usersauth.subscription.Subscription;
import usersauth.subscription.SubscriptionMove;

/** What lies under one id besides its memberships, and the sending of it to other users. */
final class Belongings {
    private final AccountStore store;
    private final Account from;
    /** By gym and by whom the id's own note names, since all such items go the same way. */
    private final Map<List<String>, Account> holders = new HashMap<>();
    /** Each user as the last commit left them. */
    private final Map<String, User> users = new HashMap<>();

    /** The account is read with its holdings. */
    Belongings(AccountStore store, Account from) {
        this.store = store;
        this.from = from;
    }

    /** What the person needs most comes first. */
    Stream<Stored> all() {
        return Stream.concat(
                Stream.concat(held(), filed()), store.ledgerOf(from.user().id()));
    }

    Stream<Stored> held() {
        return from.items().stream()
                .filter(item -> !(item instanceof Membership))
                .sorted(Comparator.comparing(item -> !(item instanceof Holding holding && holding.isOpen())));
    }

    /** Of this id, and of those that were merged into it. An undone import's entry has nothing left to take along. */
    Stream<Stored> filed() {
        String userId = from.user().id();
        return Stream.concat(
                store.importsOf(userId).stream().filter(entry -> !entry.isUndone()), store.contactsOf(userId).stream());
    }

    void send(Stored item, Account to, Change change) {
        String toId = to.user().id();
        if (item instanceof ImportEntry entry) {
            if (!entry.userId().equals(toId)) {
                entry.fileUnder(toId, requireNonNull(entry.organizationId()), change);
            }
        } else if (item instanceof ClaimedContact contact) {
            if (!contact.userId().equals(toId)) {
                contact.fileUnder(toId, store, change);
            }
        } else {
            ((Belonging) item).follow(to, change);
        }
        if (item instanceof Subscription paying
                && paying.isOpen()
                && isMerged()
                && !to.hasPlaceIn(paying.organizationId())) {
            GymPerson.note(paying.organizationId(), toId, change);
        }
    }

    /** Who has the place now that an item is about, starting from this account. */
    Account holderOf(Stored item, Account start) {
        String gym = item instanceof OfGym about ? about.organizationId() : null;
        if (gym == null) {
            return holders.computeIfAbsent(List.of(), none -> store.survivor(start, Account.Scope.HOLDINGS));
        }
        String subscriptionId = item instanceof Subscription subscription ? subscription.id() : "";
        String sentTo = from.movedPlace(gym)
                .map(moved -> moved.subscriptions().get(subscriptionId))
                .orElse("");
        return holders.computeIfAbsent(
                List.of(gym, sentTo),
                key -> SubscriptionMove.holderOf(
                        sentTo.isEmpty() ? start : store.get(sentTo, Account.Scope.HOLDINGS),
                        gym,
                        subscriptionId,
                        store));
    }

    /** Commits the sending of each. What is for somebody who is deleted stays, and is ended. */
    void sendAll(List<Stored> items, Function<Stored, Account> destination, InstantSource clock) {
        Map<String, List<Stored>> byUser = items.stream()
                .collect(Collectors.groupingBy(
                        item -> destination.apply(item).user().id()));
        for (List<Stored> some : byUser.values()) {
            Account to = withBookingsIfNeeded(destination.apply(some.get(0)), some);
            if (!to.user().isLive()) {
                end(some, clock);
            } else if (!to.user().id().equals(from.user().id())) {
                commit(some, (item, change) -> send(item, to, change), List.of(from.user(), to.user()), clock);
            }
        }
    }

    void end(List<Stored> items, InstantSource clock) {
        commit(
                items.stream()
                        .filter(item -> item instanceof Holding holding && holding.isOpen())
                        .toList(),
                (item, change) -> ((Holding) item).end(change),
                List.of(from.user()),
                clock);
    }

    /** As the commits so far have left them. */
    User user() {
        return users.getOrDefault(from.user().id(), from.user());
    }

    private void commit(List<Stored> items, BiConsumer<Stored, Change> step, List<User> asRead, InstantSource clock) {
        List<User> latest =
                asRead.stream().map(user -> users.getOrDefault(user.id(), user)).toList();
        Change.commitEach(items.stream(), step, latest, store, clock).forEach(user -> users.put(user.id(), user));
    }

    /** A booking that both have stays as the heir has it. */
    private Account withBookingsIfNeeded(Account to, List<Stored> items) {
        return items.stream().noneMatch(Booking.class::isInstance)
                ? to
                : holders.computeIfAbsent(
                        List.of(to.user().id()),
                        key -> new Account(
                                to.user(),
                                store.get(to.user().id(), Account.Scope.EVERYTHING)
                                        .items()));
    }

    private boolean isMerged() {
        return from.user().lifetime().mergedInto() != null;
    }
}
