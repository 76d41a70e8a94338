package usersauth.tools.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import usersauth.support.Json;

class BenchmarkTest {
    @Test
    void onlyWhatHasALimitCanMissIt() {
        Map<String, Double> ratios = new HashMap<>();
        Benchmark.RATIOS.forEach(ratio -> ratios.put(ratio.key(), 0.05));
        ratios.putAll(Map.of("warmVsNode", 0.65, "coldVsNode", 4.6, "membersTenfold", 1.3, "warmVsRawQuery", 99.0));
        Map<String, Object> peaks = Json.object("fits", 200L, "large", 201L, "unknown", null, WarmSeries.NODE, 300L);

        assertThat(Benchmark.missed(ratios, peaks)).containsExactly("coldVsNode", "membersTenfold", "large");
    }
}
