package usersauth.membership;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A member's latest decision on each type of document. A withdrawal is kept so that it can win in a merge. */
public record Decisions(Map<String, Decision> byType) {
    public static final Decisions NONE = new Decisions(Map.of());

    public Decisions {
        byType = Map.copyOf(byType);
    }

    public @Nullable Decision on(String type) {
        return byType.get(type);
    }

    /** The later decision wins, and a withdrawal wins a tie. */
    Decisions mergedWith(Decisions others) {
        Map<String, Decision> merged = new HashMap<>(byType);
        others.byType.forEach((type, decision) -> merged.merge(type, decision, Decisions::later));
        return new Decisions(merged);
    }

    Decisions only(Predicate<Decision> kept) {
        Map<String, Decision> left = new HashMap<>(byType);
        left.values().removeIf(kept.negate());
        return new Decisions(left);
    }

    private static Decision later(Decision one, Decision other) {
        return one.at().isAfter(other.at()) || (one.at().equals(other.at()) && !one.granted()) ? one : other;
    }
}
