package usersauth.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects every bad field of one input, so that the caller hears of them all at once. */
public final class FieldErrors {
    private final List<FieldError> errors = new ArrayList<>();

    public void add(String field, Flaw flaw) {
        errors.add(new FieldError(field, flaw));
    }

    /** The rule's result, or null once its refusal is noted. */
    public <T> @Nullable T check(String field, Supplier<T> rule) {
        try {
            return rule.get();
        } catch (Flaw.Refused refused) {
            add(field, refused.flaw());
            return null;
        }
    }

    public void allowOnly(Set<String> known, Set<String> given) {
        given.stream().filter(field -> !known.contains(field)).forEach(field -> add(field, Flaw.UNKNOWN_FIELD));
    }

    public void throwIfAny() {
        if (!errors.isEmpty()) {
            throw Failure.invalid(errors);
        }
    }
}
