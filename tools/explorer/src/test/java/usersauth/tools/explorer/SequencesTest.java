package usersauth.tools.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import usersauth.support.Parallel;

/** {@code -Dsteps} sets the length of the sequences that are all played, and {@code -Dsequences} how many are drawn. */
class SequencesTest {
    private static final int STEPS = Integer.getInteger("steps", 3);
    private static final int SEQUENCES = Integer.getInteger("sequences", 70);
    private static final int RANDOM_STEPS = 12;

    @Test
    void everyOrderOfOperationsKeepsTheRules() {
        assertClean("every sequence of " + STEPS, explorer -> explorer.playEverySequenceOf(STEPS));
    }

    @Test
    void longerSequencesAtRandomKeepThemToo() {
        int each = (SEQUENCES + Opening.ALL.size() - 1) / Opening.ALL.size();
        assertClean(
                each * Opening.ALL.size() + " sequences of " + RANDOM_STEPS,
                explorer -> LongStream.range(0, each).forEach(seed -> explorer.playAtRandom(seed, RANDOM_STEPS)));
    }

    private static void assertClean(String what, Consumer<Explorer> play) {
        List<Explorer> explorers = Silence.during(() -> Parallel.map(Opening.ALL, opening -> {
            Explorer explorer = new Explorer(opening);
            play.accept(explorer);
            return explorer;
        }));
        System.out.println("Explored " + what + ": "
                + explorers.stream().mapToLong(explorer -> explorer.checked).sum() + " states checked.");
        assertThat(explorers).allMatch(explorer -> explorer.checked > 0);
        assertThat(explorers.stream()
                        .flatMap(explorer -> explorer.findings().stream())
                        .sorted()
                        .collect(Collectors.joining("\n")))
                .isEmpty();
    }
}
