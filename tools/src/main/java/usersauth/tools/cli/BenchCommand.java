package usersauth.tools.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import usersauth.support.Json;
import usersauth.tools.bench.Benchmark;
import usersauth.tools.support.Home;

@Command(name = "bench", description = "Time every function, and getMe beside a Node.js one, on a stack of its own.")
final class BenchCommand implements Callable<Integer> {
    /** Scripts pass it to every command. */
    @Mixin
    StateOption ignored;

    @Option(names = "--json", description = "Print one JSON object instead of tables.")
    boolean json;

    @Override
    public Integer call() throws IOException {
        Json report = Benchmark.run(Home.current());
        if (json) {
            System.out.println(Json.pretty(report.values()));
            return 0;
        }
        System.out.printf("%-26s %10s %10s %8s%n", "", "p50 ms", "p99 ms", "peak MB");
        report.child("millis")
                .values()
                .forEach((name, times) -> System.out.printf(
                        "%-26s %10s %10s %8s%n",
                        name,
                        Json.of(times).get("p50"),
                        Json.of(times).get("p99"),
                        Objects.toString(report.child("peakResidentMegabytes").get(name), "")));
        System.out.printf("%n%-26s %10s %10s%n", "", "ratio", "at most");
        for (Benchmark.Ratio ratio : Benchmark.RATIOS) {
            double value = (Double) requireNonNull(report.child("ratios").get(ratio.key()));
            System.out.printf(
                    "%-26s %10s %10s %8s%n",
                    ratio.key(), value, ratio.atMost(), value > ratio.atMost() ? "missed" : "");
        }
        return 0;
    }
}
