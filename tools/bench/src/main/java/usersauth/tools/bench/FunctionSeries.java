package usersauth.tools.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import usersauth.tools.stack.Template;

/** Each function that has no series of its own, on its sample event. */
final class FunctionSeries {
    private static final int WARM_UP = 40;
    private static final int SAMPLES = 100;

    private FunctionSeries() {}

    /** The worker goes first, while the outbox is empty; deletion last, for it deletes whom the webhook created. */
    static void run(Probes probes, Gym gym, Samples samples) throws IOException {
        List<Template.FunctionSpec> functions = new ArrayList<>(probes.template.functions());
        functions.removeIf(
                function -> List.of(Gym.GET_ME, MemberSeries.FUNCTION).contains(function.name()));
        functions.sort(Comparator.comparing(
                function -> Map.of("worker", -1, "delete-me", 1).getOrDefault(function.shortName(), 0)));
        try (Primed ours = new Primed(
                functions.size(),
                number -> probes.ours(gym, functions.get(number).name()))) {
            for (Template.FunctionSpec function : functions) {
                try (Probe probe = ours.next()) {
                    new Turns()
                            .with(function.name(), turn -> probe.invoke(gym.event(function.shortName(), turn)))
                            .run(WARM_UP, SAMPLES, samples);
                    samples.notePeak(function.name(), probe);
                }
            }
        }
    }
}
