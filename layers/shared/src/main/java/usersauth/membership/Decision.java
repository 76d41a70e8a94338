package usersauth.membership;

import java.time.Instant;

/**
 * A member's grant of one version of a gym's document, or its withdrawal.
 *
 * @param locale of the text that was granted
 * @param whileWaiting whether staff noted it for the person of the gym's record, before anybody had taken up the place
 * @param onPaper whether it is a signature that staff noted
 */
public record Decision(
        boolean granted, long version, String locale, Instant at, boolean whileWaiting, boolean onPaper) {
    public Decision(boolean granted, long version, String locale, Instant at, boolean whileWaiting) {
        this(granted, version, locale, at, whileWaiting, false);
    }

    /** Whether it was made by the person of whom the gym has this record, whoever has taken up their place since. */
    public boolean isOf(GymRecord record) {
        return whileWaiting && !at.isBefore(record.since());
    }
}
