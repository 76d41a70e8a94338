package usersauth.priming;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

record Deadline(InstantSource clock, Instant at) {
    static Deadline after(Duration allowed, InstantSource clock) {
        return new Deadline(clock, clock.instant().plus(allowed));
    }

    boolean hasPassed() {
        return !clock.instant().isBefore(at);
    }
}
