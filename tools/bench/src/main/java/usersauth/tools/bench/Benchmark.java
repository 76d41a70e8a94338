package usersauth.tools.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import usersauth.support.Json;
import usersauth.tools.support.Home;

/** Runs every series on one emulator, and holds their ratios beside the targets. */
public final class Benchmark {

    /** A target: the median of one series may be at most this many times that of another. */
    public record Ratio(String key, String series, String base, double atMost) {}

    public static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    /** For each of our processes. */
    public static final long MAX_RESIDENT_MEGABYTES = 200;

    /** Where a key stands twice, the worse ratio counts. */
    public static final List<Ratio> RATIOS = List.of(
            new Ratio("warmVsBareQuery", Gym.GET_ME, WarmSeries.BARE, 1.3),
            new Ratio("warmVsNode", Gym.GET_ME, WarmSeries.NODE, 0.65),
            new Ratio("primedVsNode", StartSeries.PRIMED, StartSeries.NODE, 0.3),
            new Ratio("primedVsUnprimed", StartSeries.PRIMED, StartSeries.UNPRIMED, 0.1),
            new Ratio("coldVsNode", StartSeries.WHOLE, StartSeries.WHOLE_NODE, 4.5),
            new Ratio("tenfoldData", WarmSeries.TENFOLD, Gym.GET_ME, 1.2),
            new Ratio("deployedFirstVsNode", DeployedSeries.FIRST, DeployedSeries.FIRST_NODE, 0.55),
            new Ratio("unmetVsKnown", DeployedSeries.UNMET, DeployedSeries.KNOWN, 1.1),
            // It moves with the emulator's speed.
            new Ratio("warmVsRawQuery", Gym.GET_ME, WarmSeries.RAW, NO_LIMIT),
            new Ratio("membersTenfold", MemberSeries.LARGE_PAGE, MemberSeries.PAGE, 1.2),
            new Ratio("membersTenfold", MemberSeries.LARGE_SEARCH, MemberSeries.SEARCH, 1.2),
            new Ratio("gymTenfold", MemberSeries.LARGE_GYM, MemberSeries.GYM, 1.2));

    private Benchmark() {}

    public static Json run(Home home) throws IOException {
        long start = System.nanoTime();
        Samples samples = new Samples();
        Map<String, Object> cpuLimit = Site.use(home, site -> {
            try (Gym gym = site.gym(1)) {
                System.err.println("First requests...");
                StartSeries.run(site.probes(), gym, samples);
                System.err.println("Warm requests...");
                try (Gym tenfold = site.gym(10)) {
                    WarmSeries.run(site.probes(), gym, tenfold, samples);
                }
                System.err.println("The other functions...");
                FunctionSeries.run(site.probes(), gym, samples);
                System.err.println("Member lists...");
                Crowd large = new Crowd(gym, 2000);
                MemberSeries.run(site.probes(), gym, new Crowd(gym, 200), large, samples);
                System.err.println("As deployed...");
                try (Deployment deployment = new Deployment(site, gym)) {
                    DeployedSeries.run(deployment, large, samples);
                    return deployment.cpuLimit();
                }
            }
        });
        Map<String, Double> ratios = new LinkedHashMap<>();
        RATIOS.forEach(
                ratio -> ratios.merge(ratio.key(), samples.ratioOfMedians(ratio.series(), ratio.base()), Math::max));
        String noHint = DeployedSeries.NO_HINT;
        return new Json(Json.object(
                "ratios",
                ratios,
                "missed",
                missed(ratios, samples.peakMegabytes()),
                "ratiosWithoutHint",
                Json.object(
                        "deployedFirstVsNode",
                        samples.ratioOfMedians(DeployedSeries.FIRST + noHint, DeployedSeries.FIRST_NODE + noHint),
                        "unmetVsKnown",
                        samples.ratioOfMedians(DeployedSeries.UNMET + noHint, DeployedSeries.KNOWN)),
                "millis",
                samples.summary(),
                "peakResidentMegabytes",
                samples.peakMegabytes(),
                "cpuLimit",
                cpuLimit,
                "java",
                Runtime.version().toString(),
                "cores",
                Runtime.getRuntime().availableProcessors(),
                "seconds",
                (System.nanoTime() - start) / 1_000_000_000));
    }

    /** The ratios, and then the processes of ours, that are over their limits. */
    static List<String> missed(Map<String, Double> ratios, Map<String, Object> peakMegabytes) {
        Stream<String> slow = RATIOS.stream()
                .filter(ratio -> requireNonNull(ratios.get(ratio.key())) > ratio.atMost())
                .map(Ratio::key);
        Stream<String> large = peakMegabytes.keySet().stream()
                .filter(name -> !name.equals(WarmSeries.NODE))
                .filter(name -> peakMegabytes.get(name) instanceof Long peak && peak > MAX_RESIDENT_MEGABYTES);
        return Stream.concat(slow, large).distinct().toList();
    }
}
