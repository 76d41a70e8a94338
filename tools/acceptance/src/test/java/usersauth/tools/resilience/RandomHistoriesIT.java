package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import usersauth.tools.harness.TestStack;

/** The seed fixes what is sent, but not how concurrent requests interleave. {@code -Dhistories=N} runs more. */
@Tag("long")
class RandomHistoriesIT {
    /** The emulator keeps emptied partitions, so scans of one table get slower and slower. */
    private static final int PER_TABLE = 100;

    private int conflicts;
    private int halfReads;

    @Test
    void everyPromiseHoldsAfterEveryRound() {
        int first = Integer.getInteger("firstSeed", 0);
        int end = first + Integer.getInteger("histories", PER_TABLE);
        Map<String, String> settings = Map.of("TEST_AUTH_BYPASS", "true");
        for (int from = first; from < end; from += PER_TABLE) {
            try (TestStack stack = new TestStack(settings)) {
                IntStream.range(from, Math.min(end, from + PER_TABLE)).forEach(seed -> play(stack, seed));
            }
        }
        System.out.printf(
                "Random histories: %d passed, with %d conflicts and %d half-seen reads%n",
                end - first, conflicts, halfReads);
        if (end - first >= PER_TABLE) {
            assertThat(List.of(conflicts, halfReads)).as("injected").allMatch(count -> count > 0);
        }
    }

    private void play(TestStack stack, int seed) {
        History history = new History(stack, seed);
        Turbulence turbulence = new Turbulence(stack, seed);
        stack.wiretap.inject(turbulence);
        try {
            history.play();
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError("seed " + seed + ": " + e.getMessage() + "\n" + history.steps, e);
        }
        conflicts += turbulence.conflicts.get();
        halfReads += turbulence.halfReads.get();
        stack.wiretap.heal();
        stack.wipe();
    }
}
