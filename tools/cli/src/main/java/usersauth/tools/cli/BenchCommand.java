package usersauth.tools.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import usersauth.support.Json;
import usersauth.tools.bench.Benchmark;
import usersauth.tools.bench.Tuning;
import usersauth.tools.support.Home;

@Command(name = "bench", description = "Time every function, and getMe beside a Node.js one, on a stack of its own.")
final class BenchCommand implements Callable<Integer> {
    /** Scripts pass it to every command. */
    @Mixin
    StateOption ignored;

    @Option(names = "--json", description = "Print one JSON object instead of tables.")
    boolean json;

    @Option(
            names = "--tuning",
            description = "Instead, time getMe as deployed under other JIT options and memory sizes.")
    boolean tuning;

    @Override
    public Integer call() throws IOException {
        Json report = tuning ? Tuning.run(Home.current()) : Benchmark.run(Home.current());
        if (json) {
            System.out.println(Json.pretty(report.values()));
            return 0;
        }
        row("", "p50 ms", "p99 ms", "peak MB");
        report.child("millis")
                .values()
                .forEach((name, times) -> row(
                        name,
                        Json.of(times).get("p50"),
                        Json.of(times).get("p99"),
                        report.child("peakResidentMegabytes").get(name)));
        if (!tuning) {
            printRatios(report);
        }
        Json limit = report.child("cpuLimit");
        System.out.println(
                limit.isTrue("applied")
                        ? "\nThe deployed series ran under Lambda's share of a core."
                        : "\nThe processor was not limited: " + limit.text("reason"));
        return 0;
    }

    private static void printRatios(Json report) {
        System.out.println();
        row("", "ratio", "at most", null);
        Map<String, Double> limits = new LinkedHashMap<>();
        Benchmark.RATIOS.forEach(ratio -> limits.put(ratio.key(), ratio.atMost()));
        limits.forEach((key, atMost) ->
                row(key, report.child("ratios").get(key), atMost == Benchmark.NO_LIMIT ? null : atMost, null));
        report.child("ratiosWithoutHint").values().forEach((key, value) -> row(key + ", no hint", value, null, null));
        System.out.printf(
                "%nOver a limit, or over %d MB resident: %s%n",
                Benchmark.MAX_RESIDENT_MEGABYTES,
                report.get("missed") instanceof List<?> missed && !missed.isEmpty() ? missed : "nothing");
    }

    private static void row(String name, @Nullable Object first, @Nullable Object second, @Nullable Object third) {
        System.out.printf(
                "%-48s %10s %10s %8s%n",
                name, Objects.toString(first, ""), Objects.toString(second, ""), Objects.toString(third, ""));
    }
}
