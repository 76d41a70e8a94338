package usersauth.tools.migration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Departure;
import usersauth.audit.AuditEntry;
import usersauth.audit.AuditRecord;
import usersauth.membership.ImportEntry;
import usersauth.membership.Membership;
import usersauth.membership.Offer;
import usersauth.profile.NationalId;
import usersauth.profile.Profile;

/** Works out which of the values in an earlier format's profile each gym gave. It writes nothing. */
final class RecordSplit {
    private final Account account;
    private final Supplier<List<AuditRecord>> trail;

    /** By gym. Null is the key of those whose gym cannot be told. */
    private final Map<@Nullable String, List<ImportEntry>> entries = new HashMap<>();

    /** The other places are those that join links have taken from this user. */
    RecordSplit(Account account, List<Membership> otherPlaces, AccountStore store, Supplier<List<AuditRecord>> trail) {
        this.account = account;
        this.trail = trail;
        List<Membership> places = Stream.concat(account.all(Membership.class).stream(), otherPlaces.stream())
                .toList();
        for (ImportEntry entry : store.importsOf(account.user().id())) {
            entries.computeIfAbsent(gymOf(entry, places), gym -> new ArrayList<>())
                    .add(entry);
        }
    }

    /** Those of the gym's imports that are not undone. */
    List<ImportEntry> rowsOf(String gym) {
        return entriesOf(gym).stream().filter(entry -> !entry.isUndone()).toList();
    }

    List<ImportEntry> entriesOf(String gym) {
        return entries.getOrDefault(gym, List.of());
    }

    /** Formats 1 to 3 made a user and the membership that brought them in at one time, and said so in no other way. */
    boolean broughtIn(Membership place) {
        // Only such a gym could make a link, so a place that has moved was vouched for, whatever it says now.
        boolean vouched = place.offer().kind() == Offer.Kind.VOUCHED
                || !place.userId().equals(account.user().id());
        return vouched && place.createdAt().equals(account.user().lifetime().createdAt());
    }

    /** What the gym's rows gave or had too, and for the gym that brought a waiting person in, all that no row gave. */
    Profile valuesOf(Membership place, Profile profile) {
        boolean takesTheRest = account.user().isWaiting() && broughtIn(place);
        List<ImportEntry> rows = rowsOf(place.organizationId());
        Profile values = profile.without(profile.changesFrom(Profile.EMPTY).stream()
                .filter(field -> {
                    String name = ImportEntry.storedName(field);
                    boolean imported =
                            entries.values().stream().flatMap(List::stream).anyMatch(row -> row.gave(name, profile));
                    boolean agreed = rows.stream().anyMatch(row -> row.agreed().contains(name))
                            && (imported || !wasEdited(field));
                    return !agreed
                            && !(takesTheRest && !imported)
                            && rows.stream().noneMatch(row -> row.gave(name, profile));
                })
                .toList());
        NationalId.Sealed id = values.nationalId();
        // Whoever it was encrypted for is this user, or was merged into them.
        return id == null || id.boundTo() != null
                ? values
                : new Profile(
                        values.values(),
                        new NationalId.Sealed(
                                id.ciphertext(), id.lastFour(), account.user().id()));
    }

    /** An entry does not say which value a row agreed with, so one that has been edited may be another. */
    private boolean wasEdited(String field) {
        return trail.get().stream()
                .map(AuditRecord::entry)
                .anyMatch(entry -> entry.action() == AuditEntry.Action.USER_UPDATED
                        && entry.fields().contains(field));
    }

    private @Nullable String gymOf(ImportEntry entry, List<Membership> places) {
        if (entry.organizationId() != null) {
            return entry.organizationId();
        }
        return places.stream()
                .filter(place -> place.id().equals(entry.membershipId())
                        || Stream.concat(
                                        Stream.ofNullable(place.offer().address()),
                                        account.user().login().addresses().stream())
                                .anyMatch(address -> Departure.of(place.organizationId(), address)
                                        .equals(entry.departure())))
                .map(Membership::organizationId)
                .findFirst()
                .orElse(null);
    }
}
