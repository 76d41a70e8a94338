package usersauth.tools.bench;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import usersauth.support.Json;
import usersauth.tools.support.Home;

/** getMe in a {@link Deployment}, with the template's JIT options and memory size and with their rivals. */
public final class Tuning {
    private static final int PROCESSES = 3;

    /** The stretches of an instance's life, each by its last request. Means, since the limit shows in the slowest. */
    private static final List<Integer> STRETCHES = List.of(1, 200, 1500);

    private record Variant(String name, String javaOptions, long megabytes) {}

    private Tuning() {}

    public static Json run(Home home) throws IOException {
        Samples samples = new Samples();
        Map<String, Object> cpuLimit = Site.use(home, site -> {
            try (Gym gym = site.gym(1);
                    Deployment deployment = new Deployment(site, gym)) {
                List<String> events = DeployedSeries.events(new Crowd(gym, 200), 0, 200, true);
                List<Variant> variants = variants(deployment.javaOptions(), deployment.megabytes());
                for (int round = 0; round < PROCESSES; round++) {
                    liveEach(variants, deployment, events, samples);
                }
                return deployment.cpuLimit();
            }
        });
        return new Json(Json.object("millis", samples.summary(), "cpuLimit", cpuLimit));
    }

    private static List<Variant> variants(String options, long megabytes) {
        return List.of(
                new Variant("the template", options, megabytes),
                new Variant("no options", "", megabytes),
                new Variant("a queue that drops work", options.replaceAll("\\S+=100000", ""), megabytes),
                new Variant("quick compiler alone", options + " -XX:TieredStopAtLevel=1", megabytes),
                new Variant("512 MB", options, 512),
                new Variant("1,769 MB", options, 1769));
    }

    private static void liveEach(List<Variant> variants, Deployment deployment, List<String> events, Samples samples)
            throws IOException {
        try (Primed ours = new Primed(
                variants.size(),
                number -> deployment.start(variants.get(number).javaOptions, variants.get(number).megabytes))) {
            for (Variant variant : variants) {
                try (Probe probe = ours.next()) {
                    live(deployment.limited(probe, variant.megabytes), events, variant.name, samples);
                }
            }
        }
    }

    private static void live(Probe probe, List<String> events, String name, Samples samples) throws IOException {
        int done = 0;
        for (int last : STRETCHES) {
            long nanos = 0;
            for (int turn = done; turn < last; turn++) {
                nanos += probe.invoke(events.get(turn % events.size())).nanos();
            }
            samples.add(name + ": requests " + (done + 1) + " to " + last, nanos / (last - done));
            done = last;
        }
    }
}
