package usersauth.tools.resilience;

import java.util.Map;
import usersauth.tools.harness.SharedEmulator;
import org.junit.jupiter.api.Test;
import usersauth.tools.harness.TestStack;

/** The seed fixes what is sent, but not how concurrent requests interleave. {@code -Dhistories=N} runs more. */
class RandomHistoriesIT {

    @Test
    void everyPromiseHoldsAfterEveryRound() {
        int first = Integer.getInteger("firstSeed", 0);
        int count = Integer.getInteger("histories", 100);
        // A long run goes around the wiretap, which would double its time.
        Map<String, String> settings = count <= 100
                ? Map.of("TEST_AUTH_BYPASS", "true")
                : Map.of("TEST_AUTH_BYPASS", "true", "LOCAL_AWS_ENDPOINT", SharedEmulator.endpoint().toString());
        try (TestStack stack = new TestStack(settings)) {
            for (int seed = first; seed < first + count; seed++) {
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
        System.out.println("Random histories: " + count + " passed");
    }
}
