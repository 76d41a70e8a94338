package usersauth.family;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import usersauth.account.Family;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.membership.LinkLimits;
import usersauth.profile.Ages;
import usersauth.support.Codes;

/** A guardian's link for a child. The child's own item says whether it is still that guardian's latest. */
public record FamilyLink(
        String tokenDigest,
        String childId,
        String makerId,
        Purpose purpose,
        Instant madeAt,
        long wrongDates,
        @Nullable String usedBy,
        long revision)
        implements Stored {

    public enum Purpose {
        /** Its holder becomes another guardian. */
        GUARDIAN,
        /** Its holder is the child, who takes over. */
        SELF
    }

    public Instant expiresAt() {
        return LinkLimits.expiry(madeAt);
    }

    /** Whether its maker is still a guardian who could make it, and has made no newer one. */
    boolean stands(User child, Instant now) {
        Family.Guardian maker = child.family().guardians().get(makerId);
        return usedBy == null
                && LinkLimits.allow(madeAt, wrongDates, now)
                && child.isLive()
                && maker != null
                && tokenDigest.equals(maker.links().get(Codes.of(purpose)))
                && mayBeMade(purpose, child, now);
    }

    /** Handing a minor over ends the other guardians' say too, so one of several cannot do it. */
    static boolean mayBeMade(Purpose purpose, User child, Instant now) {
        if (Ages.isAdult(child.profile(), now)) {
            return purpose == Purpose.SELF;
        }
        return purpose == Purpose.GUARDIAN
                || (!Ages.isUnder(Ages.OWN_ACCOUNT_FROM, child.profile(), now)
                        && child.family().guardians().size() == 1);
    }

    FamilyLink afterWrongDate() {
        return new FamilyLink(tokenDigest, childId, makerId, purpose, madeAt, wrongDates + 1, usedBy, revision);
    }

    FamilyLink afterUseBy(String userId) {
        return new FamilyLink(tokenDigest, childId, makerId, purpose, madeAt, wrongDates, userId, revision);
    }
}
