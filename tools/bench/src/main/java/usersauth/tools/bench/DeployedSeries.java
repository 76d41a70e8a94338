package usersauth.tools.bench;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** getMe in a {@link Deployment}: the first of a process, and warm ones for people it has and has not met. */
final class DeployedSeries {
    static final String FIRST = "deployed, first request";
    static final String FIRST_NODE = "deployed, first request, Node";
    static final String KNOWN = "deployed, known person";
    static final String UNMET = "deployed, unmet person";
    static final String NO_HINT = ", no hint";

    /** No target rests on these, and each takes a priming. */
    private static final int STARTS_WITHOUT_HINT = 3;

    private static final int KNOWN_PEOPLE = 40;
    private static final int WARM_UP = 380;
    private static final int SAMPLES = 600;

    private DeployedSeries() {}

    /** The crowd must have two new people for each warm turn, besides the known ones. */
    static void run(Deployment deployment, Crowd crowd, Samples samples) throws IOException {
        try (Primed ours = deployment.ours(StartSeries.STARTS + STARTS_WITHOUT_HINT + 1)) {
            firstRequests(deployment, ours, events(crowd, 0, StartSeries.STARTS, true), "", samples);
            firstRequests(deployment, ours, events(crowd, 0, STARTS_WITHOUT_HINT, false), NO_HINT, samples);
            try (Probe probe = ours.next()) {
                warmRequests(deployment.limited(probe), crowd, samples);
            }
        }
    }

    private static void firstRequests(
            Deployment deployment, Primed ours, List<String> events, String suffix, Samples samples)
            throws IOException {
        new Turns()
                .with(FIRST + suffix, turn -> deployment.limited(ours.next()).invokeOnce(events.get(turn)))
                .with(FIRST_NODE + suffix, turn -> deployment.peer().invokeOnce(events.get(turn)))
                .alike(FIRST + suffix, FIRST_NODE + suffix)
                .run(0, events.size(), samples);
    }

    private static void warmRequests(Probe ours, Crowd crowd, Samples samples) throws IOException {
        int turns = WARM_UP + SAMPLES;
        List<String> known = events(crowd, 0, KNOWN_PEOPLE, true);
        List<String> unmet = events(crowd, KNOWN_PEOPLE, turns, true);
        List<String> unhinted = events(crowd, KNOWN_PEOPLE + turns, turns, false);
        new Turns()
                .with(KNOWN, turn -> ours.invoke(known.get(turn % KNOWN_PEOPLE)))
                .with(UNMET, turn -> ours.invoke(unmet.get(turn)))
                .with(UNMET + NO_HINT, turn -> ours.invoke(unhinted.get(turn)))
                .run(WARM_UP, SAMPLES, samples);
        samples.notePeak(KNOWN, ours);
    }

    static List<String> events(Crowd crowd, int from, int count, boolean hint) {
        return IntStream.range(from, from + count)
                .mapToObj(number -> crowd.getMe(number, hint))
                .toList();
    }
}
