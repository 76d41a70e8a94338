package usersauth.tools.support;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import usersauth.support.Failure;

/** Works on a few rows at a time, and stops at the first that fails. Closing it waits for those in hand. */
public final class Workers implements AutoCloseable {
    private static final int AT_ONCE = 8;

    private final int atOnce;
    private final ExecutorService threads;
    private final Semaphore free;
    private final AtomicReference<@Nullable String> breakdown = new AtomicReference<>();
    private final String job;

    public Workers(String job) {
        this(job, AT_ONCE);
    }

    public Workers(String job, int atOnce) {
        this.job = job;
        this.atOnce = atOnce;
        threads = Executors.newFixedThreadPool(atOnce, Exchange::daemon);
        free = new Semaphore(atOnce);
    }

    public void start(long line, Runnable work) {
        throwIfBroken();
        free.acquireUninterruptibly();
        threads.execute(() -> {
            try {
                work.run();
            } catch (RuntimeException e) {
                Failure failure = Failure.from(e);
                String cause = e instanceof Stop ? e.getMessage() : failure.reason();
                // A refusal, such as that of a closed gym, would come again.
                boolean passes = e instanceof Stop || failure.problem().status() >= 500;
                breakdown.compareAndSet(
                        null,
                        "the " + job + " broke off at line " + line + " (" + cause + "); what is done stays done"
                                + (passes ? ", so run it again" : ""));
            } finally {
                free.release();
            }
        });
    }

    @Override
    public void close() {
        free.acquireUninterruptibly(atOnce);
        threads.shutdown();
        throwIfBroken();
    }

    private void throwIfBroken() {
        String message = breakdown.get();
        if (message != null) {
            throw new Stop(message);
        }
    }
}
