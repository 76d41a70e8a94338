package usersauth.tools.importing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Departure;
import usersauth.account.Erasure;
import usersauth.account.User;
import usersauth.membership.ClaimedContact;
import usersauth.membership.GymLedgerLine;
import usersauth.membership.GymRecord;
import usersauth.membership.ImportEntry;
import usersauth.membership.ImportedRow;
import usersauth.membership.Membership;
import usersauth.membership.Offer;
import usersauth.outbox.Event;
import usersauth.profile.Profile;
import usersauth.support.Codes;

/** Decides how much of one row can be taken back, and adds that to a change. Imports may be undone in any order. */
final class RowUndo {
    enum Effect {
        ERASED,
        WITHDRAWN,
        CLEARED,
        LEFT
    }

    /** Of memberships, entries and contacts, so that an erasure fits one transaction. */
    private static final int MAX_ITEMS = 20;

    private final Set<Effect> effects = EnumSet.noneOf(Effect.class);
    private final List<String> left = new ArrayList<>();
    private final Account account;
    private final User user;
    private final List<ImportEntry> entries;
    private final List<ClaimedContact> contacts;
    private final AccountStore store;
    private final Change change;

    /** The account is the one that the row's user has become. */
    RowUndo(ImportedRow row, Account account, AccountStore store, Change change) {
        this.account = account;
        this.user = account.user();
        this.entries = store.importsOf(user.id());
        this.contacts = store.contactsOf(user.id());
        this.store = store;
        this.change = change;
        // An erasure has taken the entry; after a deletion, nothing is left to withdraw and the erasure is booked.
        entries.stream()
                .filter(entry -> entry.importId().equals(row.importId()) && entry.line() == row.line() && user.isLive())
                .findFirst()
                .ifPresent(this::undo);
        if (!left.isEmpty()) {
            effects.add(Effect.LEFT);
        }
    }

    Set<Effect> effects() {
        return effects;
    }

    /** What stays, and why. */
    List<String> left() {
        return left;
    }

    private void undo(ImportEntry entry) {
        if (entry.origin().readmitted()) {
            change.overwrite(entry.departure());
        }
        Membership place = account.all(Membership.class).stream()
                .filter(entry::isOf)
                .findFirst()
                .orElse(null);
        Membership added = place != null && place.id().equals(entry.membershipId()) ? place : null;
        boolean changed = added != null && isChanged(added);
        boolean withdraws = added != null && !changed && added.status() != Membership.Status.CANCELLED;
        if (added != null && changed) {
            left.add("the membership, which is now " + Codes.of(added.role()) + ", " + Codes.of(added.status()));
        } else if (withdraws) {
            effects.add(Effect.WITHDRAWN);
        }
        boolean isOurs =
                entries.stream().anyMatch(one -> one.origin().created() && (one.isUndone() || one.equals(entry)));
        String adopted = isOurs ? whyAdopted(changed) : null;
        if (isOurs && adopted == null && !isNeededElsewhere(added)) {
            effects.add(Effect.ERASED);
            Erasure.discard(account, change);
            entries.forEach(change::remove);
            contacts.forEach(contact -> contact.release(store, change));
            return;
        }
        if (!changed) {
            contacts.stream()
                    .filter(contact -> contact.departure().equals(entry.departure()))
                    .forEach(contact -> contact.release(store, change));
        }
        // Whoever signed up into the user whom the row created has had these values as their own from the start.
        boolean keepsProfile = entry.origin().created() && entry.userId().equals(user.id());
        if (entry.origin().created()) {
            left.add(
                    adopted == null
                            ? "the user, who has another membership, a subscription or a booking"
                            : "the user, since " + adopted);
        }
        Profile profile =
                place == null || changed ? user.profile() : withdraw(entry, place, added != null, keepsProfile);
        if (profile.equals(user.profile())) {
            change.put(user);
        } else {
            effects.add(Effect.CLEARED);
            change.update(user, user.with(profile));
        }
        change.put(entry.undone(withdraws ? requireNonNull(added).revision() + 1 : 0, standing(entry, added != null)));
    }

    /** Takes the row's values out of the gym's record. Returns the person's profile without those that it got from them. */
    private Profile withdraw(ImportEntry entry, Membership place, boolean added, boolean keepsProfile) {
        GymRecord record = place.record();
        Profile values = record == null ? Profile.EMPTY : record.values();
        Profile staying = added ? Profile.EMPTY : values.without(fieldsOf(entry, values));
        Membership after = place.withRecord(
                record == null || (staying.equals(Profile.EMPTY) && !hasOtherRow(entry, added))
                        ? null
                        : record.with(staying));
        if (added) {
            after = after.with(Offer.RETRACTED).with(after.file().erased());
            if (record != null) {
                dropSignatures(place.organizationId(), record);
            }
        } else if (entry.origin().vouched() && after.record() == null) {
            after = after.with(new Offer(place.offer().address(), Offer.Kind.ADDRESS_ONLY));
        }
        if (added && place.status() != Membership.Status.CANCELLED) {
            after.withdraw(change, Event.Reason.IMPORT_UNDONE);
        } else {
            change.put(after);
        }
        if (user.isWaiting() && !staying.equals(values)) {
            effects.add(Effect.CLEARED);
        }
        if (record == null || record.takeUp() == null || keepsProfile) {
            return user.profile();
        }
        Profile going = values.without(values.sharedWith(staying));
        List<String> edited = going.changesFrom(Profile.EMPTY).stream()
                .filter(field -> record.takeUp().fields().contains(field)
                        && !going.sharedWith(user.profile()).contains(field))
                .toList();
        if (!edited.isEmpty()) {
            left.add(String.join(", ", edited) + ", changed since");
        }
        return record.with(going).takeBack(user);
    }

    /** With the record gone, nothing would tell them from those of whoever has the address. */
    private void dropSignatures(String gym, GymRecord record) {
        List<GymLedgerLine> noted = account.all(GymLedgerLine.class).stream()
                .filter(line ->
                        line.organizationId().equals(gym) && line.decision().isOf(record))
                .toList();
        change.tryEach(noted, (GymLedgerLine line) -> change.remove(line));
    }

    /** The API's names of the record's values that this row gave, and that no other row of the gym has too. */
    private List<String> fieldsOf(ImportEntry entry, Profile values) {
        return values.changesFrom(Profile.EMPTY).stream()
                .filter(field -> {
                    String name = ImportEntry.storedName(field);
                    boolean has = entry.gave(name, values)
                            || (entry.agreed().contains(name)
                                    && entries.stream().anyMatch(one -> one.isUndone() && one.gave(name, values)));
                    return has
                            && otherRows(entry)
                                    .noneMatch(other -> other.agreed().contains(name));
                })
                .toList();
    }

    /** The row's values that stay because another row has them too, and that go when that one is undone. */
    private Set<String> standing(ImportEntry entry, boolean added) {
        return added
                ? Set.of()
                : otherRows(entry).flatMap(other -> other.agreed().stream()).collect(Collectors.toSet());
    }

    private boolean hasOtherRow(ImportEntry entry, boolean added) {
        return !added && otherRows(entry).findAny().isPresent();
    }

    private Stream<ImportEntry> otherRows(ImportEntry entry) {
        return entries.stream()
                .filter(other -> !other.equals(entry)
                        && !other.isUndone()
                        && Objects.equals(other.organizationId(), entry.organizationId()));
    }

    private static boolean isChanged(Membership added) {
        return added.status() != Membership.Status.CANCELLED
                && (added.role() != Membership.Role.MEMBER || added.status() == Membership.Status.SUSPENDED);
    }

    /** Null if the user is still only what imports made them. */
    private @Nullable String whyAdopted(boolean membershipChanged) {
        if (!user.isWaiting()) {
            return user.isChild() ? "a guardian has taken them up" : "they have signed up";
        } else if (!store.mergedInto(user.id()).isEmpty()) {
            return "the record was merged with another";
        } else if (membershipChanged) {
            return "the membership was changed";
        }
        boolean sameAddress = user.login().isEmpty()
                || entries.stream()
                        .anyMatch(one -> one.origin().created()
                                && one.organizationId() != null
                                && user.login().addresses().stream()
                                        .anyMatch(email -> Departure.of(one.organizationId(), email)
                                                .equals(one.departure())));
        return sameAddress ? null : "the address was edited";
    }

    private boolean isNeededElsewhere(@Nullable Membership added) {
        return account.items().size() + entries.size() + contacts.size() > MAX_ITEMS
                || !account.items().stream()
                        // A note of a signature on paper holds nothing personal, and outlasts any erasure.
                        .filter(item -> !(item instanceof GymLedgerLine))
                        .allMatch(item -> item instanceof Membership membership
                                && (membership.equals(added)
                                        || entries.stream().anyMatch(one -> one.withdrew(membership))));
    }
}
