package usersauth.tools.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Plays sequences of steps on one opening, and keeps the shortest that breaks a rule in each way. */
final class Explorer {
    private final Opening opening;
    private final Scene scene;
    private final Scene.State start;
    private final Map<String, List<Step>> findings = new TreeMap<>();
    /** Each is one sequence, played to its end and checked. */
    long checked;

    Explorer(Opening opening) {
        this.opening = opening;
        scene = opening.open();
        start = scene.state();
    }

    /** A step that is refused, or changes nothing, ends its sequence: what could follow it is played without it. */
    Explorer playEverySequenceOf(int length) {
        explore(start, new ArrayList<>(), length);
        return this;
    }

    /** Of steps that each do something, for as long as there is one. */
    Explorer playAtRandom(long seed, int length) {
        Random random = new Random(seed);
        List<Step> all = new ArrayList<>(Opening.everyStep());
        List<Step> played = new ArrayList<>();
        Scene.State state = start;
        for (int tries = 0; played.size() < length && tries < 50 * length; tries++) {
            List<Step> choices = random.nextBoolean() ? opening.steps() : all;
            played.add(choices.get(random.nextInt(choices.size())));
            try {
                if (advance(state, played.get(played.size() - 1))) {
                    state = scene.state();
                } else {
                    played.remove(played.size() - 1);
                }
            } catch (Broken broken) {
                note(broken, shrink(played, broken));
                break;
            }
        }
        return this;
    }

    List<String> findings() {
        return findings.entrySet().stream()
                .map(each -> "%s.%n    From %s: %s."
                        .formatted(
                                each.getKey(),
                                opening,
                                each.getValue().stream().map(Step::words).collect(Collectors.joining("; "))))
                .toList();
    }

    private void explore(Scene.State state, List<Step> played, int length) {
        for (Step step : opening.steps()) {
            played.add(step);
            try {
                if (advance(state, step) && played.size() < length) {
                    explore(scene.state(), played, length);
                }
            } catch (Broken broken) {
                note(broken, played);
            }
            played.remove(played.size() - 1);
        }
    }

    private boolean advance(Scene.State from, Step step) {
        scene.goBackTo(from);
        try {
            if (!scene.play(step)) {
                return false;
            }
            checked++;
            // An export is written into the trail, which must not count as something that happened.
            Scene.State reached = scene.state();
            new Rules(scene).checkAll();
            scene.goBackTo(reached);
            return true;
        } catch (Broken broken) {
            throw broken;
        } catch (RuntimeException crash) {
            throw new Broken(
                    0,
                    crash + " at "
                            + Stream.of(crash.getStackTrace())
                                    .filter(frame -> frame.getClassName().startsWith("usersauth"))
                                    .limit(3)
                                    .toList());
        }
    }

    /** Leaves out each step without which the same rule still breaks. */
    private List<Step> shrink(List<Step> steps, Broken broken) {
        for (int skipped = 0; skipped < steps.size(); skipped++) {
            List<Step> shorter = new ArrayList<>(steps);
            shorter.remove(skipped);
            try {
                Scene.State state = start;
                for (Step step : shorter) {
                    state = advance(state, step) ? scene.state() : state;
                }
            } catch (Broken again) {
                if (again.getMessage().equals(broken.getMessage())) {
                    return shrink(shorter, broken);
                }
            }
        }
        return steps;
    }

    private void note(Broken broken, List<Step> steps) {
        findings.merge(
                "Rule " + broken.rule + ": " + broken.getMessage(),
                List.copyOf(steps),
                (old, found) -> found.size() < old.size() ? found : old);
    }
}
