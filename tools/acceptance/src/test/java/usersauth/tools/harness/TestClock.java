package usersauth.tools.harness;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.atomic.AtomicReference;

/** The real time, plus whatever a test has skipped. */
public final class TestClock implements InstantSource {
    private final AtomicReference<Duration> skipped = new AtomicReference<>(Duration.ZERO);

    @Override
    public Instant instant() {
        return Instant.now().plus(skipped.get());
    }

    public void skip(Duration time) {
        skipped.accumulateAndGet(time, Duration::plus);
    }
}
