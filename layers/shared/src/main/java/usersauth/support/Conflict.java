package usersauth.support;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;

/** Somebody else changed what a write was based on. Nothing was written: read again and decide again. */
public final class Conflict extends RuntimeException {
    private static final int MAX_ATTEMPTS = 30;
    private static final Duration FIRST_PAUSE = Duration.ofMillis(10);
    private static final Duration LONGEST_PAUSE = Duration.ofMillis(250);

    public Conflict() {
        super("conflict", null, false, false);
    }

    /** Runs the attempt, which gets the number of conflicts so far, until it meets none. */
    public static <T> T retry(IntFunction<T> attempt) {
        for (int conflicts = 0; ; conflicts++) {
            try {
                return attempt.apply(conflicts);
            } catch (Conflict conflict) {
                Timing.conflicted();
                Duration pause = Backoff.after(conflicts, FIRST_PAUSE, LONGEST_PAUSE);
                if (conflicts + 1 == MAX_ATTEMPTS || !Invocation.has(pause)) {
                    throw Failure.unavailable("too many conflicts", conflict);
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
