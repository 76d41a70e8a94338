package usersauth.tools.harness;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import usersauth.tools.support.Exchange;

/** Starts things at the same moment. */
public final class Together {
    private Together() {}

    public static <T> List<T> run(List<Supplier<T>> jobs) {
        CountDownLatch ready = new CountDownLatch(jobs.size());
        List<CompletableFuture<T>> results = jobs.stream()
                .map(job -> CompletableFuture.supplyAsync(
                        () -> {
                            ready.countDown();
                            try {
                                ready.await();
                            } catch (InterruptedException e) {
                                throw new IllegalStateException(e);
                            }
                            return job.get();
                        },
                        work -> Exchange.daemon(work).start()))
                .toList();
        return results.stream().map(CompletableFuture::join).toList();
    }
}
