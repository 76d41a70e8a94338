package usersauth.support;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

public final class Background {
    private Background() {}

    /** On a thread of its own, which has the caller's class loader and ends with the work; a pool's would do neither. */
    public static <T> CompletableFuture<T> start(String name, Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, task -> new Thread(task, name).start());
    }
}
