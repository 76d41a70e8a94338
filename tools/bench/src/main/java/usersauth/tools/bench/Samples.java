package usersauth.tools.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import usersauth.support.Json;

/** Named series of timings, and the memory that their processes took. */
final class Samples {
    private final Map<String, List<Long>> series = new LinkedHashMap<>();
    private final Map<String, Object> peakMegabytes = new LinkedHashMap<>();

    void notePeak(String name, Probe probe) throws IOException {
        peakMegabytes.put(name, probe.peakMegabytes());
    }

    Map<String, Object> peakMegabytes() {
        return peakMegabytes;
    }

    void add(String name, long nanos) {
        series.computeIfAbsent(name, key -> new ArrayList<>()).add(nanos);
    }

    double ratioOfMedians(String name, String base) {
        return Math.round(1000 * millis(name, 50) / millis(base, 50)) / 1000.0;
    }

    Map<String, Object> summary() {
        Map<String, Object> summary = new LinkedHashMap<>();
        series.forEach((name, values) -> summary.put(
                name, Json.object("p50", millis(name, 50), "p99", millis(name, 99), "samples", values.size())));
        return summary;
    }

    /** By nearest rank. */
    double millis(String name, int percentile) {
        List<Long> sorted = requireNonNull(series.get(name)).stream().sorted().toList();
        long nanos = sorted.get((int) Math.ceil(sorted.size() * percentile / 100.0) - 1);
        return Math.round(nanos / 1000.0) / 1000.0;
    }
}
