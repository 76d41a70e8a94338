package usersauth.support;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Somebody else changed what a write was based on. Nothing was written: read again and decide again. */
public final class Conflict extends RuntimeException {
    private static final int MAX_ATTEMPTS = 30;
    private static final Duration FIRST_PAUSE = Duration.ofMillis(10);
    private static final Duration LONGEST_PAUSE = Duration.ofMillis(250);

    /** About a second, which is far longer than a transaction takes to become visible. */
    private static final int MAX_ATTEMPTS_AT_MISSING = 10;

    private final @Nullable String missingUserId;
    private final boolean throttled;

    public Conflict() {
        this(null, false);
    }

    private Conflict(@Nullable String missingUserId, boolean throttled) {
        super("conflict", null, false, false);
        this.throttled = throttled;
        this.missingUserId = missingUserId;
    }

    /** The table names a user and lacks their item. Either it is about to be visible, or it has been removed. */
    public static Conflict overMissing(String userId) {
        return new Conflict(userId, false);
    }

    /** Nobody else was at fault: the table was busy. It is tried again in the same way, and counted apart. */
    public static Conflict ofThrottling() {
        return new Conflict(null, true);
    }

    /** What it means if it does not pass. */
    public Failure lasting() {
        return missingUserId == null
                ? Failure.unavailable(throttled ? "DynamoDB: throttled" : "too many conflicts", this)
                : Failure.damaged(missingUserId, "the profile item is missing", this);
    }

    /** Runs the attempt, which gets the number of conflicts so far, until it meets none. */
    public static <T> T retry(IntFunction<T> attempt) {
        for (int conflicts = 0, missing = 0; ; conflicts++) {
            try {
                return attempt.apply(conflicts);
            } catch (Conflict conflict) {
                Timing.triedAgain(conflict.throttled ? "throttles" : "conflicts");
                Duration pause = Backoff.after(conflicts, FIRST_PAUSE, LONGEST_PAUSE);
                missing = conflict.missingUserId == null ? 0 : missing + 1;
                if (conflicts + 1 == MAX_ATTEMPTS || missing == MAX_ATTEMPTS_AT_MISSING || !Invocation.has(pause)) {
                    throw conflict.lasting();
                }
                Backoff.sleep(pause);
            }
        }
    }

    /** Runs the step, which says whether work remains, until none does. Each step has its own retries. */
    public static void retryEachStep(BooleanSupplier step) {
        boolean more = true;
        while (more) {
            more = retry(conflicts -> step.getAsBoolean());
        }
    }
}
