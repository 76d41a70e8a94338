package usersauth.tools.cli;

import java.util.concurrent.CompletableFuture;

/** Holds back the exit on Ctrl-C or SIGTERM until it is closed, so that work can end at a point of its own choosing. */
final class StopSignal implements AutoCloseable {
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private final Thread hook;
    private volatile boolean received;

    /** The notice is printed when the signal comes, since the wait would otherwise look like a hang. */
    StopSignal(String notice) {
        hook = new Thread(() -> {
            received = true;
            System.err.println(notice);
            closed.join();
        });
        Runtime.getRuntime().addShutdownHook(hook);
    }

    boolean isReceived() {
        return received;
    }

    @Override
    public void close() {
        closed.complete(true);
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            // The signal has come, and the hook now lets the process end.
        }
    }
}
