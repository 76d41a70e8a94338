package usersauth.support;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The invocation that this thread serves: the log takes its id, and every outside call its deadline. */
public record Invocation(String requestId, long deadlineNanos) {
    private static final ThreadLocal<Invocation> CURRENT = new ThreadLocal<>();
    /** Kept back from the function's timeout, so that running out of time is still an answer and a log line. */
    private static final Duration TIME_TO_ANSWER = Duration.ofMillis(500);

    private static volatile CountDownLatch nextEnd = new CountDownLatch(0);

    public static <T> T run(String requestId, Duration timeLeft, Supplier<T> work) {
        CURRENT.set(new Invocation(
                requestId, System.nanoTime() + timeLeft.minus(TIME_TO_ANSWER).toNanos()));
        Timing.CURRENT.set(new Timing());
        Actor.WORKER.takeOver();
        try {
            return work.get();
        } finally {
            Actor.clear();
            CURRENT.remove();
            Timing.CURRENT.remove();
            nextEnd.countDown();
        }
    }

    /** @deprecated Nothing of ours waits for it. It opens when an invocation next ends, for one waiter at a time. */
    @Deprecated
    public static CountDownLatch nextEnd() {
        nextEnd = new CountDownLatch(1);
        return nextEnd;
    }

    /** The work, for a new thread, under this thread's request id, deadline and timing. */
    static <T> Supplier<T> sharedWith(Supplier<T> work) {
        Invocation current = CURRENT.get();
        Timing timing = Timing.CURRENT.get();
        return () -> {
            CURRENT.set(current);
            Timing.CURRENT.set(timing);
            return work.get();
        };
    }

    public static @Nullable String currentRequestId() {
        Invocation current = CURRENT.get();
        return current == null ? null : current.requestId;
    }

    /** As much of the wanted time as is left; all of it outside an invocation. Negative once time is up. */
    public static Duration allow(Duration wanted) {
        Invocation current = CURRENT.get();
        return current == null
                ? wanted
                : Duration.ofNanos(Math.min(wanted.toNanos(), current.deadlineNanos - System.nanoTime()));
    }

    public static boolean has(Duration wanted) {
        return allow(wanted).equals(wanted);
    }
}
