package usersauth.tools.importing;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Abandonment;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Departure;
import usersauth.account.Email;
import usersauth.account.Erasure;
import usersauth.account.User;
import usersauth.membership.ClaimedContact;
import usersauth.membership.ImportEntry;
import usersauth.membership.ImportedRow;
import usersauth.membership.JoinLinkStore;
import usersauth.membership.Membership;
import usersauth.membership.Offer;
import usersauth.outbox.Event;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Codes;

/**
 * Decides how much of one row can be taken back, and adds that to a change. Several imports of one person may be undone
 * in any order: what an undone one had to leave for another's sake goes with that other.
 */
final class RowUndo {
    enum Effect {
        ERASED,
        WITHDRAWN,
        CLEARED,
        LEFT
    }

    /** Of memberships, entries and contacts, so that an erasure fits one transaction. */
    private static final int MAX_ITEMS = 25;

    private final Set<Effect> effects = EnumSet.noneOf(Effect.class);
    private final List<String> left = new ArrayList<>();
    private final Account account;
    private final User user;
    private final List<ImportEntry> entries;
    private final List<ClaimedContact> contacts;
    private final AccountStore store;
    private final JoinLinkStore links;
    private final Change change;
    private boolean createdAMergedRecord;

    /** The account is the one that the row's user has become. */
    RowUndo(ImportedRow row, Account account, AccountStore store, JoinLinkStore links, Change change) {
        this.account = account;
        this.user = account.user();
        this.entries = store.importsOf(user.id());
        this.contacts = store.contactsOf(user.id());
        this.store = store;
        this.links = links;
        this.change = change;
        // An erasure has taken the entry; after a deletion, nothing is left to withdraw and the erasure is booked.
        entries.stream()
                .filter(entry -> entry.importId().equals(row.importId()) && entry.line() == row.line() && user.isLive())
                .findFirst()
                .ifPresent(entry -> undo(entry, !store.mergedInto(user.id()).isEmpty()));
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

    boolean createdAMergedRecord() {
        return createdAMergedRecord;
    }

    private void undo(ImportEntry entry, boolean merged) {
        createdAMergedRecord = entry.origin().created() && !entry.userId().equals(user.id());
        if (entry.origin().readmitted()) {
            change.overwrite(entry.departure());
        }
        Membership added = account.all(Membership.class).stream()
                .filter(membership -> membership.id().equals(entry.membershipId()))
                .findFirst()
                .orElse(null);
        boolean changed = added == null ? undoAtJoiner(entry) : isChanged(added);
        boolean withdraws = added != null && withdraws(added);
        boolean isOurs =
                entries.stream().anyMatch(one -> one.origin().created() && (one.isUndone() || one.equals(entry)));
        String adopted = isOurs ? whyAdopted(merged, changed) : null;
        // Somebody without an address goes with their last membership, however the desk has corrected them.
        boolean abandoned = withdraws && Abandonment.followsCancelling(account, added);
        if (isOurs && (adopted == null || (abandoned && !merged)) && !isNeededElsewhere(added)) {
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
        Set<String> standing = new HashSet<>();
        Profile profile = user.profile();
        if (abandoned) {
            left.add("the profile, until it is erased: with no address and no membership, the user is deleted");
        } else if (entry.origin().created() && adopted != null) {
            left.add("the user and their profile, since " + adopted);
        } else {
            profile = withoutValuesOf(entry, standing);
            if (entry.origin().created()) {
                left.add("the user, who has another membership, a subscription or a booking");
            }
        }
        if (profile.equals(user.profile())) {
            change.put(user);
        } else {
            effects.add(Effect.CLEARED);
            change.update(user, user.with(profile));
        }
        if (added != null && withdraws) {
            added.with(Offer.RETRACTED).withdraw(change, Event.Reason.IMPORT_UNDONE);
        } else if (added != null && !changed) {
            change.put(added.with(Offer.RETRACTED));
        } else if (entry.origin().vouched()) {
            closeProfile(entry);
        }
        change.put(entry.undone(added != null && withdraws ? added.revision() + 1 : 0, standing));
    }

    private static boolean isChanged(Membership added) {
        return added.status() != Membership.Status.CANCELLED
                && (added.role() != Membership.Role.MEMBER || added.status() == Membership.Status.SUSPENDED);
    }

    /** Whether the membership is to be withdrawn, which it also notes for the report. */
    private boolean withdraws(Membership added) {
        if (isChanged(added)) {
            left.add("the membership, which is now " + Codes.of(added.role()) + ", " + Codes.of(added.status()));
            return false;
        } else if (added.status() == Membership.Status.CANCELLED) {
            return false;
        }
        effects.add(Effect.WITHDRAWN);
        return true;
    }

    /** A join link to a record that another gym has too moves only the membership. Returns whether that is left. */
    private boolean undoAtJoiner(ImportEntry entry) {
        Optional<usersauth.membership.Member> joined = links.allFor(entry.userId()).stream()
                .flatMap(link -> Stream.ofNullable(link.usedBy())
                        .map(joinerId -> store.get(joinerId, Account.Scope.SUMMARY))
                        .flatMap(joiner -> usersauth.membership.Member.of(joiner, link.organizationId()).stream()))
                .filter(member -> member.membership().id().equals(entry.membershipId()))
                .findFirst();
        joined.filter(member -> withdraws(member.membership()))
                .ifPresent(member -> member.membership()
                        .with(Offer.RETRACTED)
                        .withdraw(change.put(member.user()), Event.Reason.IMPORT_UNDONE));
        return joined.filter(member -> isChanged(member.membership())).isPresent();
    }

    /** The gym goes back to knowing only the address that its staff invited. */
    private void closeProfile(ImportEntry entry) {
        for (Membership membership : account.all(Membership.class)) {
            Email address = membership.offer().address();
            if (address != null
                    && membership.offer().kind() == Offer.Kind.VOUCHED
                    && Departure.of(membership.organizationId(), address).equals(entry.departure())) {
                change.put(membership.with(new Offer(address, Offer.Kind.ADDRESS_ONLY)));
            }
        }
    }

    /** Null if the record is still only what imports made it. */
    private @Nullable String whyAdopted(boolean merged, boolean membershipChanged) {
        if (user.login().isLinked()) {
            return "they have signed up";
        } else if (merged) {
            return "the record was merged with another";
        } else if (membershipChanged) {
            return "the membership was changed";
        }
        return isEdited() ? "the record was edited" : null;
    }

    private boolean isEdited() {
        Set<String> fields = ImportEntry.digests("", user.profile()).keySet();
        boolean sameValues =
                fields.stream().allMatch(field -> entries.stream().anyMatch(one -> one.gave(field, user.profile())))
                        && entries.stream()
                                .allMatch(one -> one.isUndone()
                                        || fields.containsAll(one.filled().keySet()));
        boolean sameAddress = account.all(Membership.class).stream()
                .flatMap(membership -> user.login().addresses().stream()
                        .map(email -> Departure.of(membership.organizationId(), email)))
                .anyMatch(departure -> entries.stream()
                        .anyMatch(
                                one -> one.origin().created() && one.departure().equals(departure)));
        return !sameValues || !(sameAddress || user.login().isEmpty());
    }

    private boolean isNeededElsewhere(@Nullable Membership added) {
        return account.items().size() + entries.size() + contacts.size() > MAX_ITEMS
                || !account.items().stream()
                        .allMatch(item -> item instanceof Membership membership
                                && (membership.equals(added)
                                        || entries.stream().anyMatch(one -> one.withdrew(membership))));
    }

    /** Adds to the set the fields that stay because an import that stands has the same value. */
    private Profile withoutValuesOf(ImportEntry entry, Set<String> standing) {
        Set<String> fields = new TreeSet<>(entry.filled().keySet());
        entry.agreed().stream()
                .filter(field -> entries.stream().anyMatch(one -> one.isUndone() && one.gave(field, user.profile())))
                .forEach(fields::add);
        Profile profile = user.profile();
        List<String> changed = new ArrayList<>();
        for (String field : fields) {
            if (entry.filled().containsKey(field) && !entry.gave(field, user.profile())) {
                changed.add(field);
            } else if (entries.stream()
                    .anyMatch(one -> !one.equals(entry) && one.agreed().contains(field))) {
                standing.add(field);
            } else {
                profile = field.equals(ImportEntry.NATIONAL_ID)
                        ? profile.withoutNationalId()
                        : profile.with(Codes.parse(ProfileField.class, field), null);
            }
        }
        if (!changed.isEmpty()) {
            left.add(String.join(", ", changed) + ", changed since");
        }
        if (!standing.isEmpty()) {
            left.add(String.join(", ", new TreeSet<>(standing)) + ", which another import has too");
        }
        return profile;
    }
}
