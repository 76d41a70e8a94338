package usersauth.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TimingTest {
    @Test
    void callsSideBySideAndConflictsAreAddedUpForOneInvocationAlone() {
        Map<String, Object> line = lineOf(() -> {
            Parallel.map(Collections.nCopies(100, 1_500_000L), nanos -> {
                Timing.called(Timing.Service.DYNAMODB, nanos);
                return true;
            });
            Conflict.retry(conflicts -> {
                if (conflicts < 2) {
                    throw new Conflict();
                }
                return true;
            });
        });

        assertThat(line)
                .containsOnlyKeys("route", "millis", "dynamodbCalls", "dynamodbMillis", "conflicts")
                .containsAllEntriesOf(Map.of("dynamodbCalls", 100, "dynamodbMillis", 150L, "conflicts", 2));
        Timing.called(Timing.Service.CLERK, 1);
        assertThat(Timing.after("route", "none")).containsExactly("route", "none");
        assertThat(lineOf(() -> {})).containsOnlyKeys("route", "millis");
    }

    private static Map<String, Object> lineOf(Runnable work) {
        return Invocation.run("id", Duration.ofMinutes(1), () -> {
            work.run();
            return Json.object(Timing.after("route", "GET /"));
        });
    }
}
