package usersauth.membership;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import usersauth.account.Departure;
import usersauth.account.Stored;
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
        long revision)
        implements Stored {
    public static final String NATIONAL_ID = "national_id";
    private static final int DIGEST_LENGTH = 16;

    /**
     * What the row did besides giving values and a membership.
     *
     * @param created whether the row created the user
     * @param readmitted whether it overrode their {@link Departure}
     * @param vouched whether it opened the profile to a gym that knew only the address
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

    public Departure departure() {
        return new Departure(addressDigest, NEW);
    }

    public boolean isUndone() {
        return withdrawnRevision != null;
    }

    /** Whether the profile's value is the one that this row stored. */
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
                revision);
    }
}
