package usersauth.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    @Test
    void timesAreWrittenAndReadAsTheJdkDoes() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            Instant time = Instant.ofEpochSecond(random.nextLong(-70_000_000_000L, 300_000_000_000L), random.nextInt());
            for (ChronoUnit unit : List.of(ChronoUnit.SECONDS, ChronoUnit.MILLIS, ChronoUnit.NANOS)) {
                Instant cut = time.truncatedTo(unit);
                assertThat(Times.format(cut)).isEqualTo(cut.toString());
                assertThat(Times.parse(cut.toString())).isEqualTo(cut);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "2026-02-30T10:00:00Z", "2026-01-05 10:00:00Z", "2026-01-05T10:00:0xZ"})
    void anythingElseIsRefused(String text) {
        assertThatThrownBy(() -> Times.parse(text)).isInstanceOf(DateTimeException.class);
    }
}
