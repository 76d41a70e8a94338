package usersauth.support;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The one error type. Callers see the problem and the field errors; the reason and the cause are for the log, so a
 * reason must never hold a value that came from a user.
 */
public sealed class Failure extends RuntimeException permits ClerkFailure {
    private static final Duration DEFAULT_RETRY_AFTER = Duration.ofSeconds(1);

    private static final Duration NEVER = Duration.ofDays(36_500);

    private final Problem problem;
    private final String reason;
    private final List<FieldError> fields;
    private final Duration retryAfter;
    private Map<String, Object> shown = Map.of();

    Failure(Problem problem, String reason, List<FieldError> fields, Duration retryAfter, @Nullable Throwable cause) {
        super(reason, cause);
        this.problem = problem;
        this.reason = reason;
        this.fields = List.copyOf(fields);
        this.retryAfter = retryAfter;
    }

    public static Failure of(Problem problem) {
        return of(problem, Codes.of(problem));
    }

    public static Failure of(Problem problem, String reason) {
        return new Failure(problem, reason, List.of(), Duration.ZERO, null);
    }

    public static Failure invalid(List<FieldError> fields) {
        return new Failure(Problem.VALIDATION_FAILED, "invalid fields", fields, Duration.ZERO, null);
    }

    public static Failure unavailable(String reason, @Nullable Throwable cause) {
        return new Failure(Problem.SERVICE_UNAVAILABLE, reason, List.of(), DEFAULT_RETRY_AFTER, cause);
    }

    public static Failure throttled(String reason, Duration retryAfter) {
        return new Failure(Problem.SERVICE_UNAVAILABLE, reason, List.of(), retryAfter, null);
    }

    public static Failure until(Problem problem, Duration retryAfter) {
        return new Failure(problem, Codes.of(problem), List.of(), retryAfter, null);
    }

    /** Something other than the service has changed the user's items, and only an operator can mend them. */
    public static Failure damaged(String userId, String what, @Nullable Throwable cause) {
        String reason = "damaged user " + userId + ": " + what;
        return new Failure(Problem.ACCOUNT_DAMAGED, reason, List.of(), Duration.ofMinutes(5), cause);
    }

    /** An outside service has said no, and would say it again. */
    public static Failure permanent(String reason) {
        return new Failure(Problem.SERVICE_UNAVAILABLE, reason, List.of(), NEVER, null);
    }

    /** Anything else that was thrown is a fault of ours. Its message may quote input, so only its type is kept. */
    public static Failure from(RuntimeException thrown) {
        return thrown instanceof Failure failure
                ? failure
                : new Failure(Problem.INTERNAL_ERROR, thrown.getClass().getName(), List.of(), Duration.ZERO, thrown);
    }

    public Problem problem() {
        return problem;
    }

    public String reason() {
        return reason;
    }

    public List<FieldError> fields() {
        return fields;
    }

    public Duration retryAfter() {
        return retryAfter;
    }

    public boolean isPermanent() {
        return retryAfter.equals(NEVER);
    }

    /** Adds members to the error that the caller gets. */
    public Failure showing(Map<String, Object> members) {
        shown = members;
        return this;
    }

    public Map<String, Object> shown() {
        return shown;
    }

    /** @deprecated Catch {@link ClerkFailure}: a reason is only text for the log. */
    @Deprecated
    public boolean isClerks() {
        return reason.startsWith("Clerk:");
    }
}
