package usersauth.membership;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import usersauth.account.Stored;

/**
 * The times booked for the latest invitation emails. Clerk allows 100 an hour for the whole instance.
 *
 * @param slots oldest first, and no more of them than fit in an hour
 */
public record InvitationPace(List<Instant> slots, long revision) implements Stored {
    public static final int PER_HOUR = 100;
    /** An hour, and the minute by which a sweep may be late. */
    private static final Duration WINDOW = Duration.ofMinutes(61);

    static final InvitationPace UNUSED = new InvitationPace(List.of(), NEW);

    /** With one more slot, at the earliest time that keeps to the limit. */
    InvitationPace book(Instant now) {
        List<Instant> next = new ArrayList<>(slots);
        Instant free = next.size() < PER_HOUR ? now : next.remove(0).plus(WINDOW);
        next.add(free.isAfter(now) ? free : now);
        return new InvitationPace(next, revision);
    }

    Instant latest() {
        return slots.get(slots.size() - 1);
    }
}
