package usersauth.tools.bench;

import java.io.IOException;
import java.util.Map;
import usersauth.support.Json;
import usersauth.tools.support.Stop;

/** A page of the member list, a search by name, and the gym with its counts, in a gym of 200 and in one of 2,000. */
final class MemberSeries {
    static final String FUNCTION = "MembersFunction";
    static final String PAGE = "page of 200 members";
    static final String LARGE_PAGE = "page of 2,000 members";
    static final String SEARCH = "search of 200 members";
    static final String LARGE_SEARCH = "search of 2,000 members";

    static final String GYM = "gym of 200 members";
    static final String LARGE_GYM = "gym of 2,000 members";

    private static final int ROWS = 50;
    private static final int WARM_UP = 100;
    private static final int SAMPLES = 200;

    private MemberSeries() {}

    static void run(Probes probes, Gym gym, Crowd small, Crowd large, Samples samples) throws IOException {
        Map<String, String> search = Map.of("query", Crowd.FIRST_NAMES.get(0));
        try (Probe probe = probes.primed(gym, FUNCTION)) {
            new Turns()
                    .with(PAGE, fullPage(probe, small.members(Map.of())))
                    .with(LARGE_PAGE, fullPage(probe, large.members(Map.of())))
                    .with(SEARCH, fullPage(probe, small.members(search)))
                    .with(LARGE_SEARCH, fullPage(probe, large.members(search)))
                    .with(GYM, counted(probe, small))
                    .with(LARGE_GYM, counted(probe, large))
                    .run(WARM_UP, SAMPLES, samples);
            samples.notePeak(LARGE_PAGE, probe);
        }
    }

    private static Turns.Step fullPage(Probe probe, String event) {
        return turn -> {
            Probe.Timed timed = probe.invoke(event);
            int rows = Json.parse(Json.parse(timed.answer()).text("body", ""))
                    .children("members")
                    .size();
            if (rows != ROWS) {
                throw new Stop("a benchmarked page has " + rows + " members instead of " + ROWS);
            }
            return timed;
        };
    }

    private static Turns.Step counted(Probe probe, Crowd crowd) {
        String event = crowd.organization();
        return turn -> {
            Probe.Timed timed = probe.invoke(event);
            long active = Json.parse(Json.parse(timed.answer()).text("body", ""))
                    .child("members")
                    .number("active", 0);
            if (active != crowd.size()) {
                throw new Stop("a benchmarked gym counts " + active + " members instead of " + crowd.size());
            }
            return timed;
        };
    }
}
