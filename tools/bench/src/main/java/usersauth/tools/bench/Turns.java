package usersauth.tools.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;

/** Series that take turns, so that the machine's moods reach them all alike. */
final class Turns {
    interface Step {
        Probe.Timed take(int turn) throws IOException;
    }

    private final Map<String, Step> series = new LinkedHashMap<>();
    private final List<Consumer<Map<String, Probe.Timed>>> checks = new ArrayList<>();

    Turns with(String name, Step step) {
        series.put(name, step);
        return this;
    }

    /** The run stops unless the two answer alike in every turn. */
    Turns alike(String ours, String peers) {
        checks.add(results -> requireNonNull(results.get(ours)).requireSameAs(requireNonNull(results.get(peers))));
        return this;
    }

    void run(int warmUp, int counted, Samples samples) throws IOException {
        // Whatever follows a pause is slower, so no series may have a fixed place in the turn.
        Random random = new Random(1);
        List<String> order = new ArrayList<>(series.keySet());
        for (int turn = 0; turn < warmUp + counted; turn++) {
            Map<String, Probe.Timed> results = new HashMap<>();
            Collections.shuffle(order, random);
            for (String name : order) {
                results.put(name, requireNonNull(series.get(name)).take(turn));
            }
            checks.forEach(check -> check.accept(results));
            if (turn >= warmUp) {
                series.keySet()
                        .forEach(name -> samples.add(
                                name, requireNonNull(results.get(name)).nanos()));
            }
        }
    }
}
