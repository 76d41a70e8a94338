package usersauth.tools.bench;

import java.io.IOException;

/** The first getMe of a new process, on plain loopback. */
final class StartSeries {
    static final String PRIMED = "first request, primed";
    static final String UNPRIMED = "first request, unprimed";
    static final String NODE = "first request, Node";
    static final String WHOLE = "start to answer";
    static final String WHOLE_NODE = "start to answer, Node";

    /** A start varies by a fifth from one to the next. */
    static final int STARTS = 15;

    /** A priming takes ten times as long as the rest of a turn, so not every turn has one. */
    private static final int PRIMED_IN_FIVE = 2;

    private StartSeries() {}

    static void run(Probes probes, Gym gym, Samples samples) throws IOException {
        try (Primed ours = new Primed(STARTS / 5 * PRIMED_IN_FIVE, number -> probes.ours(gym, Gym.GET_ME))) {
            for (int turn = 0; turn < STARTS; turn++) {
                String event = gym.event("get-me", turn);
                if (turn % 5 < PRIMED_IN_FIVE) {
                    samples.add(PRIMED, ours.next().invokeOnce(event).nanos());
                }
                try (Probe cold = probes.cold(gym, Gym.GET_ME)) {
                    samples.add(UNPRIMED, cold.invoke(event).nanos());
                    samples.add(WHOLE, cold.nanosSinceStart());
                }
                try (Probe node = probes.node(gym)) {
                    samples.add(NODE, node.invoke(event).nanos());
                    samples.add(WHOLE_NODE, node.nanosSinceStart());
                }
            }
        }
    }
}
