package usersauth.tools.bench;

import java.io.IOException;
import java.util.List;

/** Warm getMe on plain loopback: beside the peer's, beside its Query alone, and with ten times the data. */
final class WarmSeries {
    static final String BARE = "bare Query";
    static final String RAW = "raw Query";
    static final String NODE = "Node getMe";
    static final String TENFOLD = "getMe, tenfold data";

    private static final int WARM_UP = 1400;
    private static final int SAMPLES = 600;

    private WarmSeries() {}

    static void run(Probes probes, Gym gym, Gym tenfold, Samples samples) throws IOException {
        List<String> events = gym.getMeEvents();
        List<String> largeEvents = tenfold.getMeEvents();
        try (Primed both = new Primed(2, number -> probes.ours(number == 0 ? tenfold : gym, Gym.GET_ME));
                Probe large = both.next();
                Probe ours = both.next();
                Probe node = probes.node(gym)) {
            // Both of our processes take the same mix, or one would have its compiler further along.
            new Turns()
                    .with(Gym.GET_ME, turn -> ours.invoke(events.get(turn % events.size())))
                    .with(NODE, turn -> node.invoke(events.get(turn % events.size())))
                    .with(BARE, turn -> ours.bareQuery(gym.userId(turn)))
                    .with(RAW, turn -> ours.rawQuery(gym.userId(turn)))
                    .with(TENFOLD, turn -> large.invoke(largeEvents.get(turn % largeEvents.size())))
                    .with(BARE + ", tenfold data", turn -> large.bareQuery(tenfold.userId(turn)))
                    .with(RAW + ", tenfold data", turn -> large.rawQuery(tenfold.userId(turn)))
                    .alike(Gym.GET_ME, NODE)
                    .run(WARM_UP, SAMPLES, samples);
            samples.notePeak(Gym.GET_ME, ours);
            samples.notePeak(NODE, node);
        }
    }
}
