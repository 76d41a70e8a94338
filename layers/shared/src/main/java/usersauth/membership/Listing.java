package usersauth.membership;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import usersauth.account.Change;
import usersauth.account.Departure;
import usersauth.account.Email;
import usersauth.account.Stored;
import usersauth.profile.NationalId;
import usersauth.profile.Profile;
import usersauth.support.Codes;

/**
 * A person as a gym's list has them.
 *
 * @param source null for a change that is not to be undone
 */
public record Listing(
        Email email,
        Profile known,
        @Nullable NationalId nationalId,
        String organizationId,
        Membership.Role role,
        @Nullable Source source) {

    /** With {@code readmit}, someone who was deleted from the gym is taken in. */
    public record Source(String importId, long line, boolean readmit) {}

    Departure departure() {
        return Departure.of(organizationId, email);
    }

    boolean fillsGapsOf(Profile stored) {
        return !stored.filledFrom(known).equals(stored) || (nationalId != null && stored.nationalId() == null);
    }

    /** Adds the way back to the change that gives the place its record, which had these values before. */
    void record(Profile before, Membership place, boolean added, ImportEntry.Origin origin, Change change) {
        if (source == null) {
            return;
        }
        Map<String, String> filled = ImportEntry.digests(
                source.importId(), requireNonNull(place.record()).values());
        filled.keySet().removeAll(ImportEntry.digests(source.importId(), before).keySet());
        change.put(new ImportedRow(source.importId(), source.line(), place.userId(), Stored.NEW))
                .put(new ImportEntry(
                        place.userId(),
                        source.importId(),
                        source.line(),
                        departure().digest(),
                        origin,
                        added ? place.id() : null,
                        filled,
                        agreedWith(before),
                        null,
                        Stored.NEW,
                        organizationId));
    }

    private Set<String> agreedWith(Profile stored) {
        Set<String> fields = new HashSet<>();
        known.values().forEach((field, value) -> {
            if (value.equals(stored.get(field))) {
                fields.add(Codes.of(field));
            }
        });
        NationalId.Sealed sealed = stored.nationalId();
        if (nationalId != null && sealed != null && sealed.lastFour().equals(nationalId.lastFour())) {
            fields.add(ImportEntry.NATIONAL_ID);
        }
        return fields;
    }
}
