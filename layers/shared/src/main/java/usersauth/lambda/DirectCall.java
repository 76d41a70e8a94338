package usersauth.lambda;

import com.amazonaws.services.lambda.runtime.Context;
import java.time.Duration;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import usersauth.support.Codes;
import usersauth.support.Failure;
import usersauth.support.Invocation;
import usersauth.support.Metric;
import usersauth.support.Problem;
import usersauth.support.Timing;

/** An invocation by another service or its gateway, which has no status to return: it fails by a function error. */
public final class DirectCall {
    /** Lambda reports its message as {@code errorMessage}. It has no cause, since Lambda would log that one's too. */
    public static final class FunctionError extends RuntimeException {
        public FunctionError(String message) {
            super(message, null, false, false);
        }
    }

    private DirectCall() {}

    /** Answers the keep-alive event itself. A failure is logged, and then becomes the answer or error of the caller's choice. */
    public static Map<String, Object> run(
            Wiring wiring,
            Context context,
            @Nullable String routeKey,
            Supplier<Map<String, Object>> work,
            Function<Failure, Map<String, Object>> onFailure) {
        if (KeepAlive.is(routeKey)) {
            return Map.of();
        }
        return Invocation.run(context.getAwsRequestId(), Duration.ofMillis(context.getRemainingTimeInMillis()), () -> {
            try {
                return work.get();
            } catch (RuntimeException e) {
                Failure failure = Failure.from(e);
                record(failure, routeKey, wiring);
                return onFailure.apply(failure);
            }
        });
    }

    /** Its message starts with the problem's stable code. Only bad input is explained; other reasons stay in the log. */
    public static FunctionError errorFor(Failure failure) {
        String code = Codes.of(failure.problem());
        String flaws = failure.fields().stream()
                .map(error -> error.field() + " " + Codes.of(error.flaw()))
                .collect(Collectors.joining(", "));
        return new FunctionError(
                failure.problem() == Problem.VALIDATION_FAILED
                        ? code + ": " + (flaws.isEmpty() ? failure.reason() : flaws)
                        : code);
    }

    private static void record(Failure failure, @Nullable String routeKey, Wiring wiring) {
        if (failure.problem().status() >= 500) {
            SamLocal.adviseOn(failure, wiring);
            wiring.log().error("failed", failure, Timing.after("route", routeKey));
            // Lambda's own Errors metric is of no use for an alarm here: it counts every bad token too.
            wiring.log().metric(Metric.SERVER_ERRORS, 1);
        } else {
            wiring.log().info("refused", Timing.after("route", routeKey, "reason", failure.reason()));
        }
    }
}
