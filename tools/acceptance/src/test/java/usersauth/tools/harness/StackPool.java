package usersauth.tools.harness;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Several stacks, for runs that are independent of each other. A run has a stack to itself, as the last one left it. */
public final class StackPool implements AfterAllCallback {
    private final List<TestStack> all;
    private final BlockingQueue<TestStack> free;
    private final ExecutorService threads;

    public StackPool(int size) {
        all = Stream.generate(TestStack::new).limit(size).toList();
        free = new LinkedBlockingQueue<>(all);
        threads = Executors.newFixedThreadPool(size);
    }

    public <T> CompletableFuture<T> start(Function<TestStack, T> run) {
        return CompletableFuture.supplyAsync(
                () -> {
                    TestStack stack = free.remove();
                    try {
                        return run.apply(stack);
                    } finally {
                        stack.wiretap.heal();
                        free.add(stack);
                    }
                },
                threads);
    }

    /** Closing a stack audits its log, its events and its calls, so each is closed whatever the others find. */
    @Override
    public void afterAll(ExtensionContext context) {
        threads.shutdownNow();
        Assertions.assertAll(all.stream().map(stack -> stack::close));
    }
}
