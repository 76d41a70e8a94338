package usersauth.support;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object. Its accessors treat a value of the wrong type as absent. */
public record Json(Map<String, Object> values) {
    public static final Json EMPTY = new Json(Map.of());

    private static final int MAX_DEPTH = 32;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .build();
    private static final JSON CODEC = JSON.builder(FACTORY)
            .enable(JSON.Feature.WRITE_NULL_PROPERTIES)
            .disable(JSON.Feature.USE_DEFERRED_MAPS)
            .build();

    /** Refuses anything but one object, a repeated key, and nesting deeper than 32. */
    public static Json parse(String text) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            if (CODEC.anyFrom(parser) instanceof Map<?, ?> object && parser.nextToken() == null) {
                return of(object);
            }
            throw Failure.of(Problem.INVALID_BODY, "not one JSON object");
        } catch (IOException e) {
            throw Failure.of(Problem.INVALID_BODY, "malformed JSON");
        }
    }

    @SuppressWarnings("unchecked")
    public static Json of(@Nullable Object value) {
        return value instanceof Map<?, ?> object ? new Json((Map<String, Object>) object) : EMPTY;
    }

    /** An ordered object from alternating keys and values. Values may be null; times and enums become text. */
    public static Map<String, Object> object(@Nullable Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            Object value = keysAndValues[i + 1];
            if (value instanceof Enum<?> constant) {
                value = Codes.of(constant);
            } else if (value instanceof Instant time) {
                value = Times.format(time);
            }
            object.put((String) keysAndValues[i], value);
        }
        return object;
    }

    public static String write(Object value) {
        return write(CODEC, value);
    }

    public static String pretty(Object value) {
        return write(CODEC.with(JSON.Feature.PRETTY_PRINT_OUTPUT), value);
    }

    private static String write(JSON codec, Object value) {
        try {
            return codec.asString(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public @Nullable Object get(String key) {
        return values.get(key);
    }

    public @Nullable String text(String key) {
        return get(key) instanceof String text ? text : null;
    }

    public String text(String key, String fallback) {
        return requireNonNullElse(text(key), fallback);
    }

    public long number(String key, long fallback) {
        return get(key) instanceof Number number ? number.longValue() : fallback;
    }

    public boolean isTrue(String key) {
        return get(key) instanceof Boolean flag && flag;
    }

    public Json child(String key) {
        return of(get(key));
    }

    public List<Json> children(String key) {
        List<Json> children = new ArrayList<>();
        if (get(key) instanceof List<?> list) {
            for (Object child : list) {
                children.add(of(child));
            }
        }
        return Collections.unmodifiableList(children);
    }

    /** The members whose values are text. */
    public Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>();
        values.forEach((key, value) -> {
            if (value instanceof String text) {
                texts.put(key, text);
            }
        });
        return texts;
    }
}
