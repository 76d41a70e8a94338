package usersauth.documents;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.membership.Decision;

class GymDocumentTest {
    @ParameterizedTest
    @CsvSource({
        "true,  2,   , 2099-01-01T00:00:00Z,     true",
        "false, 2,   , 2026-01-31T10:00:00Z,     false",
        "true,  1,   , 2026-01-31T10:00:00Z,     false",
        "true,  3,   , 2026-01-31T10:00:00Z,     true",
        "true,  2, 24, 2028-01-31T09:59:59.999Z, true",
        "true,  2, 24, 2028-01-31T10:00:00Z,     false",
        "true,  2,  1, 2026-02-28T10:00:00Z,     false"
    })
    void whetherADecisionCountsForVersionTwo(
            boolean granted, long version, Integer months, Instant now, boolean counts) {
        Decision decision = new Decision(granted, version, "he", Instant.parse("2026-01-31T10:00:00Z"), false);

        assertThat(new GymDocument("waiver", 2, true, months, List.of("en")).isGranted(decision, now))
                .isEqualTo(counts);
    }
}
