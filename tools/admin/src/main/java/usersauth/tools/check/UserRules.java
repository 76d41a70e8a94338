package usersauth.tools.check;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import usersauth.account.Account;
import usersauth.account.User;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemWriter;
import usersauth.dynamo.Key;
import usersauth.internal.gyms.GymPerson;
import usersauth.membership.Listed;
import usersauth.membership.Owners;
import usersauth.outbox.Task;

/** The rules that hold for one user's items. */
final class UserRules {
    private final UserItems items;
    private final String userId;
    private final Owed owed;
    private final Instant now;
    private final List<Fault> faults = new ArrayList<>();

    /** Whether the user's own items are in doubt. Nothing is then derived from them, and what is derived is evidence. */
    private boolean damaged;

    private UserRules(UserItems items, Owed owed, Instant now) {
        this.items = items;
        this.userId = items.userId();
        this.owed = owed;
        this.now = now;
    }

    static List<Fault> faultsOf(UserItems items, Owed owed, Instant now, LifeCycleRules lifeCycle) {
        UserRules rules = new UserRules(items, owed, now);
        rules.apply();
        Account account = items.account();
        if (account != null && !rules.damaged && !account.user().awaitsMigration()) {
            lifeCycle
                    .faultsOf(items, account)
                    .forEach(fault -> rules.add(fault.breach(), requireNonNull(fault.mend())));
        }
        return rules.damaged
                ? rules.faults.stream()
                        .map(fault -> new Fault(fault.breach(), null))
                        .toList()
                : rules.faults;
    }

    private void apply() {
        items.own().stream()
                .filter(item -> !Items.isReadable(item))
                .forEach(item -> damage(Breach.at(Breach.Kind.UNREADABLE_ITEM, userId, item)));
        Account account = items.account();
        if (account == null && (items.profile() == null || !damaged)) {
            withoutUser();
        } else if (account != null && !damaged) {
            addressesAreTheirsAlone(account.user());
            derivedItemsAgree(account);
            LedgerRules.breachesOf(account, owed).forEach(breach -> faults.add(new Fault(breach, null)));
            FamilyRules.breachesOf(account.user(), items.around(), owed, now)
                    .forEach(breach -> faults.add(new Fault(breach, null)));
            Ending ending = Ending.of(account);
            if (ending.isForgotten(userId, owed) && !account.user().awaitsMigration()) {
                add(
                        Breach.of(ending.breach(), userId),
                        writes -> writes.enqueue(Task.of(ending.task(), now, "userId", userId)));
            }
        }
    }

    private void withoutUser() {
        items.own().stream()
                .filter(item -> Items.stored(item) != null)
                .forEach(item -> damage(Breach.at(Breach.Kind.ITEM_WITHOUT_USER, userId, item)));
        for (Item item : items.naming()) {
            Derived type = Derived.of(item);
            if (Items.stored(item) instanceof GymPerson) {
                add(Breach.at(Breach.Kind.LIST_DIFFERS, userId, item), writes -> writes.remove(item));
            } else if (type == null) {
                damage(Breach.at(Breach.Kind.ITEM_WITHOUT_USER, userId, item));
            } else if (type.isPointer()) {
                damage(Breach.at(Breach.Kind.POINTER_WITHOUT_USER, userId, item));
            } else {
                boolean claim = type.breach == Breach.Kind.CLAIM_DIFFERS;
                add(
                        Breach.at(claim ? Breach.Kind.CLAIM_WITHOUT_USER : type.breach, userId, item),
                        writes -> takeOut(item, writes));
            }
        }
    }

    private void addressesAreTheirsAlone(User user) {
        for (Item item : items.around().values()) {
            if (user.isLive()
                    && !user.awaitsMigration()
                    && Items.stored(item) instanceof User other
                    && other.isLive()
                    && other.login().addresses().stream().anyMatch(user.login().addresses()::contains)) {
                damage(Breach.at(Breach.Kind.ADDRESS_SHARED, userId, item));
            }
        }
    }

    private void derivedItemsAgree(Account account) {
        Map<Key, Item> unexplained = new HashMap<>();
        items.naming().stream()
                .filter(item -> Derived.from(userId, item) != null)
                .forEach(item -> unexplained.put(item.key(), item));
        for (Implied implied : Implied.by(account)) {
            Derived type = implied.type();
            Item theirs = unexplained.remove(implied.item().key());
            boolean agrees = theirs != null
                    && Derived.of(theirs) == type
                    && type.statement(theirs).equals(type.statement(implied.item()));
            if (!agrees && implied.required() && isDue(type, account.user())) {
                lacking(implied, theirs != null);
            }
        }
        for (Item stray : unexplained.values()) {
            Derived type = requireNonNull(Derived.of(stray));
            if (type.isPointer() && isDue(type, account.user())) {
                damage(Breach.at(type.breach, userId, stray));
            } else if (isDue(type, account.user())) {
                Breach breach =
                        Items.stored(stray) instanceof Listed listed && hasLost(account, listed.organizationId())
                                ? Breach.in(Breach.Kind.MEMBERSHIP_MISSING, userId, listed.organizationId())
                                : Breach.at(type.breach, userId, stray);
                add(breach, writes -> takeOut(stray, writes));
            }
        }
    }

    /** For a gym whose list has the user. The service removes a membership only by moving it. */
    private static boolean hasLost(Account account, String gym) {
        return account.user().isLive() && account.membershipOf(gym).isEmpty();
    }

    /** An earlier format derives other items, and {@code migrate} sees to those. */
    private boolean isDue(Derived type, User user) {
        return user.awaitsMigration() ? type == Derived.IDENTITY : !(type.lags() && owed.listsLag(userId));
    }

    private void lacking(Implied implied, boolean isTheirs) {
        Derived type = implied.type();
        Item wanted = implied.item();
        Item seen = items.around().get(wanted.key());
        Breach breach = Breach.at(type.breach, userId, wanted);
        if (seen == null) {
            add(breach, writes -> writes.put(wanted, null));
        } else if (type.isPointer()) {
            damage(breach);
        } else if (Items.stored(seen) instanceof Owners roster) {
            Set<String> owners = new HashSet<>(roster.userIds());
            owners.add(userId);
            add(
                    breach,
                    writes -> writes.put(
                            ItemWriter.write(new Owners(roster.organizationId(), owners, false, roster.revision())),
                            seen));
        } else if (isTheirs || type.lags()) {
            add(
                    breach,
                    writes -> writes.put(
                            type == Derived.MEMBER_HINT
                                    ? wanted
                                    : wanted.with("revision", Items.number(seen, "revision") + 1),
                            seen));
        } else if (type != Derived.DEVICE_CLAIM) {
            // Somebody else's claim goes by their own repair, if it is wrong. A device's claim has the last word.
            faults.add(new Fault(breach, null));
        }
    }

    private void takeOut(Item item, Transaction writes) {
        if (Items.stored(item) instanceof Owners roster) {
            Set<String> owners = new HashSet<>(roster.userIds());
            owners.remove(userId);
            writes.put(ItemWriter.write(new Owners(roster.organizationId(), owners, false, roster.revision())), item)
                    .enqueue(Task.of(
                            Task.Kind.CHECK_OWNERS, now, "organizationId", roster.organizationId(), "userId", userId));
        } else {
            writes.remove(item);
        }
    }

    /** Each change to a user raises their profile's revision, so a repair that rests on it undoes none. */
    private void add(Breach breach, Consumer<Transaction> mend) {
        faults.add(new Fault(breach, writes -> mend.accept(writes.restOn(items.profileKey(), items.profile()))));
    }

    private void damage(Breach breach) {
        damaged = true;
        faults.add(new Fault(breach, null));
    }
}
