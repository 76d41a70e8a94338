package usersauth.tools.resilience;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import usersauth.tools.harness.SharedEmulator;
import usersauth.tools.harness.TestStack;

/** The seed fixes what is sent, but not how concurrent requests interleave. {@code -Dhistories=N} runs more. */
@Tag("long")
class RandomHistoriesIT {
    /** The emulator keeps emptied partitions, so scans of one table get slower and slower. */
    private static final int PER_TABLE = 100;

    @Test
    void everyPromiseHoldsAfterEveryRound() {
        int first = Integer.getInteger("firstSeed", 0);
        int end = first + Integer.getInteger("histories", PER_TABLE);
        Map<String, String> settings = new HashMap<>(Map.of("TEST_AUTH_BYPASS", "true"));
        for (int from = first; from < end; from += PER_TABLE) {
            try (TestStack stack = new TestStack(settings)) {
                IntStream.range(from, Math.min(end, from + PER_TABLE)).forEach(seed -> play(stack, seed));
            }
            // The rest of a long run goes around the wiretap, which would double its time.
            settings.put("LOCAL_AWS_ENDPOINT", SharedEmulator.endpoint().toString());
        }
        System.out.println("Random histories: " + (end - first) + " passed");
    }

    private static void play(TestStack stack, int seed) {
        History history = new History(stack, seed);
        try {
            history.play();
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError("seed " + seed + ": " + e.getMessage() + "\n" + history.steps, e);
        }
        stack.wiretap.heal();
        stack.wipe();
    }
}
