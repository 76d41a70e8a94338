package usersauth.membership;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import usersauth.account.Change;
import usersauth.account.Departure;
import usersauth.account.Stored;
import usersauth.internal.OfGym;
import usersauth.profile.Profile;
import usersauth.support.Codes;
import usersauth.support.Digests;

/**
 * What one row of an import did to a user, so that it can be taken back. A short value can be guessed from its digest,
 * so this is filed under the user and erased with them.
 *
 * @param addressDigest of the gym and the row's address, or else its first name and phone, as in a {@link Departure}
 * @param membershipId of the membership that the row added, if it did
 * @param filled the digest of each value that it stored, by field
 * @param agreed the fields in which it had the value that was stored already
 * @param withdrawnRevision once undone: the revision in which the undo left the membership, or 0 if it did not touch it
 * @param organizationId null until {@code migrate} has worked it out for an earlier format
 */
public record ImportEntry(
        String userId,
        String importId,
        long line,
        String addressDigest,
        Origin origin,
        @Nullable String membershipId,
        Map<String, String> filled,
        Set<String> agreed,
        @Nullable Long withdrawnRevision,
        long revision,
        @Nullable String organizationId)
        implements Stored, OfGym {
    public static final String NATIONAL_ID = "national_id";
    private static final int DIGEST_LENGTH = 16;

    public ImportEntry(
            String userId,
            String importId,
            long line,
            String addressDigest,
            Origin origin,
            @Nullable String membershipId,
            Map<String, String> filled,
            Set<String> agreed,
            @Nullable Long withdrawnRevision,
            long revision) {
        this(
                userId,
                importId,
                line,
                addressDigest,
                origin,
                membershipId,
                filled,
                agreed,
                withdrawnRevision,
                revision,
                null);
    }

    /**
     * What the row did besides giving values and a membership.
     *
     * @param created whether the row created the user
     * @param readmitted whether it overrode their {@link Departure}
     * @param vouched whether the gym had only invited the address before
     */
    public record Origin(boolean created, boolean readmitted, boolean vouched) {}

    /** The digest of each of a profile's values, by field. */
    public static Map<String, String> digests(String importId, Profile profile) {
        Map<String, String> digests = new HashMap<>();
        profile.values().forEach((field, value) -> digests.put(Codes.of(field), value));
        if (profile.nationalId() != null) {
            digests.put(NATIONAL_ID, profile.nationalId().ciphertext());
        }
        digests.replaceAll((field, value) -> Digests.sha256(importId + value).substring(0, DIGEST_LENGTH));
        return digests;
    }

    /** An entry's name for the field that the API calls so. */
    public static String storedName(String apiName) {
        return apiName.replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    }

    public Departure departure() {
        return new Departure(addressDigest, NEW);
    }

    /** An entry of an earlier format may name only the membership that it added. */
    public boolean isOf(Membership place) {
        return place.organizationId().equals(organizationId) || place.id().equals(membershipId);
    }

    public boolean isUndone() {
        return withdrawnRevision != null;
    }

    /** Whether the value is the one that this row stored. */
    public boolean gave(String field, Profile profile) {
        String digest = filled.get(field);
        return digest != null && digest.equals(digests(importId, profile).get(field));
    }

    /** Whether the membership is still as the undoing of this row left it. */
    public boolean withdrew(Membership membership) {
        return membership.id().equals(membershipId)
                && membership.status() == Membership.Status.CANCELLED
                && Long.valueOf(membership.revision()).equals(withdrawnRevision);
    }

    /** It keeps the digests of the fields whose values stand only because another import has them too. */
    public ImportEntry undone(long membershipRevision, Set<String> standing) {
        Map<String, String> kept = new HashMap<>(filled);
        kept.keySet().retainAll(standing);
        return new ImportEntry(
                userId,
                importId,
                line,
                addressDigest,
                origin,
                membershipId,
                kept,
                Set.of(),
                membershipRevision,
                revision,
                organizationId);
    }

    /** Adds to the change that it is this gym's, and lies with this user. */
    public void fileUnder(String holderId, String gym, Change change) {
        boolean moves = !holderId.equals(userId);
        if (moves) {
            change.remove(this).overwrite(new ImportedRow(importId, line, holderId, NEW));
        }
        change.put(new ImportEntry(
                holderId,
                importId,
                line,
                addressDigest,
                origin,
                membershipId,
                filled,
                agreed,
                withdrawnRevision,
                moves ? NEW : revision,
                gym));
    }
}
