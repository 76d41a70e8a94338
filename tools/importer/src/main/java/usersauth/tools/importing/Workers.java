package usersauth.tools.importing;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import usersauth.support.Failure;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.Stop;

/** Works on a few rows at a time, and stops at the first that fails. Closing it waits for those in hand. */
final class Workers implements AutoCloseable {
    private static final int AT_ONCE = 8;

    private final ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE, Exchange::daemon);
    private final Semaphore free = new Semaphore(AT_ONCE);
    private final AtomicReference<@Nullable String> breakdown = new AtomicReference<>();
    private final String job;

    Workers(String job) {
        this.job = job;
    }

    void start(long line, Runnable work) {
        throwIfBroken();
        free.acquireUninterruptibly();
        threads.execute(() -> {
            try {
                work.run();
            } catch (RuntimeException e) {
                String cause =
                        e instanceof Stop ? e.getMessage() : Failure.from(e).reason();
                breakdown.compareAndSet(
                        null,
                        "the " + job + " broke off at line " + line + " (" + cause
                                + "); what is done stays done, so run it again");
            } finally {
                free.release();
            }
        });
    }

    @Override
    public void close() {
        free.acquireUninterruptibly(AT_ONCE);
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
