package usersauth.net;

import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Aborts calls that outlast their time. It looks at intervals, so that starting a call need not wake a thread. */
final class Watchdog implements AutoCloseable {

    record Watch(long deadlineNanos, Runnable abort) {
        boolean isOverdue() {
            return System.nanoTime() - deadlineNanos >= 0;
        }
    }

    private final Queue<Watch> watches = new ConcurrentLinkedQueue<>();
    private final Thread thread;

    Watchdog(Duration interval) {
        thread = new Thread(() -> patrol(interval), "call-timeouts");
        thread.setDaemon(true);
        thread.start();
    }

    Watch watch(Duration allowed, Runnable abort) {
        Watch watch = new Watch(System.nanoTime() + allowed.toNanos(), abort);
        watches.add(watch);
        return watch;
    }

    @SuppressWarnings("ReferenceEquality") // A record's equals is linked on first use, which a first request would pay.
    void release(Watch watch) {
        watches.removeIf(other -> other == watch);
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private void patrol(Duration interval) {
        try {
            while (true) {
                Thread.sleep(interval.toMillis());
                for (Watch watch : watches) {
                    if (watch.isOverdue()) {
                        watch.abort().run();
                    }
                }
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }
}
