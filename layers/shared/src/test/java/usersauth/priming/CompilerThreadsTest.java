package usersauth.priming;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompilerThreadsTest {
    private final AtomicLong seconds = new AtomicLong();

    /** Each look at this clock moves it on by a second. */
    private final Deadline deadline =
            new Deadline(() -> Instant.ofEpochSecond(seconds.incrementAndGet()), Instant.ofEpochSecond(10));

    @TempDir
    Path tasks;

    /** The line never changes, as that of a thread which gets no processor time. */
    @ParameterizedTest
    @CsvSource({"C2 CompilerThre, R, true", "C1 CompilerThre, R, true", "C2 CompilerThre, S, false", "java, R, false"})
    void aStarvedCompilerIsWaitedForUntilTheDeadline(String name, String state, boolean waited) throws IOException {
        Files.writeString(
                Files.createDirectory(tasks.resolve("7")).resolve("stat"),
                "7 (%s) %s 1 1 1 0 -1".formatted(name, state));
        // A thread that has just ended.
        Files.createDirectory(tasks.resolve("8"));

        new CompilerThreads(tasks).awaitIdle(deadline);

        assertThat(seconds.get() >= 10).isEqualTo(waited);
    }

    @Test
    void withoutProcThereIsNoWait() throws IOException {
        new CompilerThreads(tasks.resolve("absent")).awaitIdle(deadline);

        assertThat(seconds).hasValue(0);
    }
}
