package usersauth.support;

import java.security.SecureRandom;
import java.time.Duration;

public final class Backoff {
    /** Any other generator would be copied by SnapStart, and every copy would pause in step. */
    private static final SecureRandom RANDOM = new SecureRandom();

    private Backoff() {}

    /** A random pause, between a quarter and all of a bound that doubles with each failure. */
    public static Duration after(int earlierFailures, Duration first, Duration longest) {
        long bound = Math.min(longest.toMillis(), first.toMillis() << Math.min(earlierFailures, 20));
        return Duration.ofMillis(RANDOM.nextLong(bound / 4, bound + 1));
    }

    public static void sleep(Duration pause) {
        try {
            Thread.sleep(pause.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Failure.unavailable("interrupted", e);
        }
    }
}
