package usersauth.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Where one invocation's time goes, for its line in the log. Outside an invocation nothing is counted. */
public final class Timing {
    /** The runbook's queries name these fields. */
    public enum Service {
        DYNAMODB("dynamodb"),
        KMS("kms"),
        SECRETS_MANAGER("secrets"),
        EVENTBRIDGE("eventbridge"),
        CLERK("clerk");

        private final String callsField;
        private final String millisField;

        Service(String name) {
            callsField = name + "Calls";
            millisField = name + "Millis";
        }
    }

    private record Calls(int count, long nanos) {
        Calls plus(Calls other) {
            return new Calls(count + other.count, nanos + other.nanos);
        }
    }

    static final ThreadLocal<Timing> CURRENT = new ThreadLocal<>();

    private final long start = System.nanoTime();
    private final Map<Service, Calls> calls = new EnumMap<>(Service.class);
    private final Map<String, Integer> retries = new TreeMap<>();

    Timing() {}

    /** Each try counts, answered or not. Calls made side by side can add up to more than the invocation took. */
    public static void called(Service service, long tookNanos) {
        Timing current = CURRENT.get();
        if (current != null) {
            synchronized (current) {
                current.calls.merge(service, new Calls(1, tookNanos), Calls::plus);
            }
        }
    }

    /** The cause is the field's name in the log. */
    static void triedAgain(String cause) {
        Timing current = CURRENT.get();
        if (current != null) {
            synchronized (current) {
                current.retries.merge(cause, 1, Integer::sum);
            }
        }
    }

    /** A log line's own keys and values, and then the figures so far. A count of nothing is left out. */
    public static @Nullable Object[] after(@Nullable Object... keysAndValues) {
        List<@Nullable Object> fields = new ArrayList<>();
        Collections.addAll(fields, keysAndValues);
        Timing current = CURRENT.get();
        if (current != null) {
            current.addTo(fields);
        }
        return fields.toArray();
    }

    private synchronized void addTo(List<@Nullable Object> fields) {
        Collections.addAll(fields, "millis", TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
        calls.forEach((service, made) -> Collections.addAll(
                fields,
                service.callsField,
                made.count(),
                service.millisField,
                TimeUnit.NANOSECONDS.toMillis(made.nanos())));
        retries.forEach((cause, count) -> Collections.addAll(fields, cause, count));
    }
}
