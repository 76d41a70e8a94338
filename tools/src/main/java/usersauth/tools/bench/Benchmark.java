package usersauth.tools.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import usersauth.support.Json;
import usersauth.tools.stack.Emulator;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;
import usersauth.tools.support.Programs;
import usersauth.tools.support.Stop;

/** Our getMe beside the Node.js one, in turns on one emulator; then every other function. */
public final class Benchmark {
    private static final int WARM_UP = 1400;
    private static final int WARM_SAMPLES = 600;
    private static final int PRIMED_STARTS = 5;

    /** A start varies by a fifth from one to the next, and one without priming is cheap to repeat. */
    private static final int COLD_STARTS = 3 * PRIMED_STARTS;

    private static final int OTHER_WARM_UP = 40;
    private static final int OTHER_SAMPLES = 100;

    /** A target: the median of one series may be at most this many times that of another. */
    public record Ratio(String key, String series, String base, double atMost) {}

    public static final List<Ratio> RATIOS = List.of(
            new Ratio("warmVsBareQuery", Gym.GET_ME, "bare Query", 1.25),
            new Ratio("warmVsNode", Gym.GET_ME, "Node getMe", 0.75),
            new Ratio("primedVsNode", "first request, primed", "first request, Node", 0.7),
            new Ratio("primedVsUnprimed", "first request, primed", "first request, unprimed", 0.1),
            new Ratio("coldVsNode", "start to answer", "start to answer, Node", 4),
            new Ratio("tenfoldData", "getMe, tenfold data", Gym.GET_ME, 1.2));

    private final Samples samples = new Samples();
    private final Map<String, Object> peakMegabytes = new LinkedHashMap<>();
    private final Home home;
    private final Path peer;

    private Benchmark(Home home, Path peer) {
        this.home = home;
        this.peer = peer;
    }

    public static Json run(Home home) throws IOException {
        Path project = home.root().resolve("tools/node");
        if (!Files.isDirectory(project)) {
            throw new Stop("the benchmark needs a checkout, which has the Node.js peer");
        }
        Path folder =
                Files.createTempDirectory(Files.createDirectories(home.root().resolve("target")), "bench-");
        Benchmark benchmark = new Benchmark(home, bundlePeer(project, folder));
        System.err.println("Seeding...");
        try (Emulator emulator = Emulator.start(home, folder, false);
                Gym gym = new Gym(home, folder, emulator.endpoint(), 1);
                Gym tenfold = new Gym(home, folder, emulator.endpoint(), 10)) {
            System.err.println("First requests...");
            benchmark.starts(gym);
            System.err.println("Warm requests...");
            benchmark.warm(gym, tenfold);
            System.err.println("The other functions...");
            benchmark.others(gym);
        }
        delete(folder);
        Map<String, Object> ratios = new LinkedHashMap<>();
        RATIOS.forEach(
                ratio -> ratios.put(ratio.key(), benchmark.samples.ratioOfMedians(ratio.series(), ratio.base())));
        return new Json(Json.object(
                "ratios", ratios,
                "millis", benchmark.samples.summary(),
                "peakResidentMegabytes", benchmark.peakMegabytes,
                "java", Runtime.version().toString(),
                "cores", Runtime.getRuntime().availableProcessors()));
    }

    /** Only after a run that succeeded: one that stopped names a log in here. */
    private static void delete(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }

    private static Path bundlePeer(Path project, Path folder) {
        Path log = folder.resolve("npm.log");
        Path bundle = folder.resolve("peer.cjs");
        boolean installed =
                Files.exists(project.resolve("node_modules/esbuild")) || Programs.succeeds(project, log, "npm", "ci");
        if (!installed || !Programs.succeeds(project, log, "npm", "run", "bundle", "--", "--outfile=" + bundle)) {
            throw new Stop("the peer needs Node.js 20 or newer, with npm; see " + log);
        }
        return bundle;
    }

    private void warm(Gym gym, Gym tenfold) throws IOException {
        List<String> events = gym.getMeEvents();
        List<String> largeEvents = tenfold.getMeEvents();
        try (Probe large = Probe.primed(home, tenfold, Gym.GET_ME);
                Probe ours = primedAndAskedOnce(gym, 0);
                Probe node = Probe.node(peer, gym)) {
            // Whatever follows a pause is slower, so no series may have a fixed place in the turn.
            Random order = new Random(1);
            List<String> series = new ArrayList<>(
                    List.of(Gym.GET_ME, "bare Query", "Node getMe", "getMe, tenfold data", "bare Query, tenfold data"));
            for (int turn = 0; turn < WARM_UP + WARM_SAMPLES; turn++) {
                String event = events.get(turn % events.size());
                String largeEvent = largeEvents.get(turn % largeEvents.size());
                Map<String, Probe.Timed> results = new TreeMap<>();
                Collections.shuffle(series, order);
                for (String name : series) {
                    results.put(
                            name,
                            switch (name) {
                                case Gym.GET_ME -> ours.invoke(event);
                                case "bare Query" -> ours.bareQuery(gym.userId(turn));
                                case "Node getMe" -> node.invoke(event);
                                case "getMe, tenfold data" -> large.invoke(largeEvent);
                                default -> large.bareQuery(tenfold.userId(turn));
                            });
                }
                requireSame(requireNonNull(results.get(Gym.GET_ME)), requireNonNull(results.get("Node getMe")));
                if (turn >= WARM_UP) {
                    results.forEach((name, timed) -> samples.add(name, timed.nanos()));
                }
            }
            peakMegabytes.put(Gym.GET_ME, ours.peakMegabytes());
            peakMegabytes.put("Node getMe", node.peakMegabytes());
        }
    }

    private void starts(Gym gym) throws IOException {
        for (int turn = 0; turn < COLD_STARTS; turn++) {
            String event = gym.event("get-me", turn);
            // Priming is most of the run's time, so the process of the warm series gives the remaining sample.
            if (turn > 0 && turn % (COLD_STARTS / PRIMED_STARTS) == 0) {
                primedAndAskedOnce(gym, turn).close();
            }
            try (Probe cold = Probe.cold(home, gym, Gym.GET_ME)) {
                samples.add("first request, unprimed", cold.invoke(event).nanos());
                samples.add("start to answer", cold.nanosSinceStart());
            }
            try (Probe node = Probe.node(peer, gym)) {
                samples.add("first request, Node", node.invoke(event).nanos());
                samples.add("start to answer, Node", node.nanosSinceStart());
            }
        }
    }

    private Probe primedAndAskedOnce(Gym gym, int turn) throws IOException {
        String event = gym.event("get-me", turn);
        Probe probe = Probe.primed(home, gym, Gym.GET_ME);
        samples.add("first request, primed", probe.invoke(event).nanos());
        return probe;
    }

    /** The worker goes first, while the outbox is empty; deletion last, for it deletes whom the webhook created. */
    private void others(Gym gym) throws IOException {
        List<Template.FunctionSpec> functions =
                new ArrayList<>(Template.of(home).functions());
        functions.removeIf(function -> function.name().equals(Gym.GET_ME));
        functions.sort(Comparator.comparing(
                function -> Map.of("worker", -1, "delete-me", 1).getOrDefault(function.shortName(), 0)));
        for (Template.FunctionSpec function : functions) {
            try (Probe probe = Probe.primed(home, gym, function.name())) {
                for (int turn = 0; turn < OTHER_WARM_UP + OTHER_SAMPLES; turn++) {
                    long nanos =
                            probe.invoke(gym.event(function.shortName(), turn)).nanos();
                    if (turn >= OTHER_WARM_UP) {
                        samples.add(function.name(), nanos);
                    }
                }
                peakMegabytes.put(function.name(), probe.peakMegabytes());
            }
        }
    }

    private static void requireSame(Probe.Timed ours, Probe.Timed peers) {
        Json one = Json.parse(ours.answer());
        Json other = Json.parse(peers.answer());
        if (!one.child("headers").equals(other.child("headers"))
                || !one.text("body", "").equals(other.text("body"))) {
            throw new Stop("the peer's answer differs from ours:\n" + ours.answer() + "\n" + peers.answer());
        }
    }
}
