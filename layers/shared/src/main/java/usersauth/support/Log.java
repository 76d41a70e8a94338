package usersauth.support;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One JSON object a line. Pass ids and codes only: nothing here can tell that a value is personal. */
public final class Log {
    private static final int LOGGED_FRAMES = 8;

    private final Consumer<String> sink;
    private final InstantSource clock;
    private final String metricNamespace;

    public Log(Consumer<String> sink, InstantSource clock, String metricNamespace) {
        this.sink = sink;
        this.clock = clock;
        this.metricNamespace = metricNamespace;
    }

    public void info(String message, @Nullable Object... keysAndValues) {
        sink.accept(Json.write(entry("INFO", message, keysAndValues)));
    }

    public void warn(String message, @Nullable Object... keysAndValues) {
        sink.accept(Json.write(entry("WARN", message, keysAndValues)));
    }

    /** Logs the types and frames of the causes, never their messages, which may quote a request. */
    public void error(String message, Failure failure, @Nullable Object... keysAndValues) {
        Map<String, Object> entry = entry("ERROR", message, keysAndValues);
        List<String> causes = new ArrayList<>();
        Throwable root = failure;
        for (Throwable cause = failure.getCause(); cause != null; cause = cause.getCause()) {
            causes.add(cause.getClass().getName());
            root = cause;
        }
        entry.put("reason", failure.reason());
        entry.put("causes", causes);
        entry.put(
                "frames",
                Stream.of(root.getStackTrace())
                        .limit(LOGGED_FRAMES)
                        .map(Object::toString)
                        .toList());
        sink.accept(Json.write(entry));
    }

    /** A line in CloudWatch's embedded metric format, which becomes a metric without an API call. */
    public void metric(Metric metric, long value) {
        Map<String, Object> entry = entry("INFO", "metric", metric.metricName(), value);
        Map<String, Object> directive = Json.object(
                "Namespace", metricNamespace,
                "Dimensions", List.of(List.of()),
                "Metrics", List.of(Map.of("Name", metric.metricName(), "Unit", metric.unit())));
        entry.put("_aws", Map.of("Timestamp", clock.millis(), "CloudWatchMetrics", List.of(directive)));
        sink.accept(Json.write(entry));
    }

    private Map<String, Object> entry(String level, String message, @Nullable Object... keysAndValues) {
        Map<String, Object> entry = Json.object(
                "timestamp",
                clock.instant(),
                "level",
                level,
                "message",
                message,
                "requestId",
                Invocation.currentRequestId());
        entry.putAll(Json.object(keysAndValues));
        return entry;
    }
}
