package usersauth.internal;

import java.util.function.Supplier;
import usersauth.support.Conflict;

/** What one step of a longer job says of the rest. A step reads, decides, and commits. */
public enum Step {
    AGAIN,
    DONE;

    public static Step doneIf(boolean finished) {
        return finished ? DONE : AGAIN;
    }

    /** Runs steps until one is the last. A step that meets a {@link Conflict} starts again. */
    public static void repeat(Supplier<Step> step) {
        Conflict.retryEachStep(() -> step.get() == AGAIN);
    }

    /** For a job of one step. */
    public static void once(Runnable step) {
        repeat(() -> {
            step.run();
            return DONE;
        });
    }
}
