package usersauth.tools.harness;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/** The real time, plus whatever a test has skipped. With {@code -DtickingClock}, no two readings are the same millisecond. */
public final class TestClock implements InstantSource {
    private static final boolean TICKS = Boolean.getBoolean("tickingClock");

    private final AtomicReference<Instant> last = new AtomicReference<>(Instant.EPOCH);
    private final AtomicReference<Duration> skipped = new AtomicReference<>(Duration.ZERO);

    @Override
    public Instant instant() {
        Instant now = Instant.now().plus(skipped.get());
        return TICKS
                ? last.accumulateAndGet(now, (before, real) -> Collections.max(List.of(before.plusMillis(1), real)))
                : now;
    }

    public void skip(Duration time) {
        skipped.accumulateAndGet(time, Duration::plus);
    }

    /** Returns what takes back every later skip. */
    Runnable mark() {
        Duration before = skipped.get();
        return () -> {
            skipped.set(before);
            last.set(Instant.EPOCH);
        };
    }
}
