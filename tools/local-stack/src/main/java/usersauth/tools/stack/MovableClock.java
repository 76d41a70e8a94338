package usersauth.tools.stack;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.Stop;

/** The stack's time, which a test can put ahead to see what expires. */
final class MovableClock implements InstantSource {
    private static final int MAX_DAYS = 36_500;

    private final InstantSource real;
    private volatile Duration ahead = Duration.ZERO;

    MovableClock(InstantSource real) {
        this.real = real;
    }

    @Override
    public Instant instant() {
        return real.instant().plus(ahead);
    }

    void move(Exchange request) {
        if (!(request.json().get("daysAhead") instanceof Integer days) || days < 0 || days > MAX_DAYS) {
            throw new Stop("give daysAhead, a whole number from 0 to " + MAX_DAYS);
        }
        ahead = Duration.ofDays(days);
    }
}
