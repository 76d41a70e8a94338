package usersauth.tools.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import usersauth.support.Json;

/** JSON in tests, read by a parser that the service does not use. */
public final class Trees {
    public static final ObjectMapper MAPPER = new ObjectMapper();

    private Trees() {}

    public static JsonNode parse(String text) {
        try {
            return MAPPER.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static JsonNode of(Object value) {
        return parse(Json.write(value));
    }

    /** Lets a test write JSON with single quotes. */
    public static String quoted(String template) {
        return template.replace('\'', '"');
    }

    public static List<JsonNode> list(JsonNode array) {
        List<JsonNode> items = new ArrayList<>();
        array.forEach(items::add);
        return items;
    }

    public static List<String> column(Iterable<JsonNode> rows, String name) {
        List<String> values = new ArrayList<>();
        rows.forEach(row -> values.add(row.path(name).textValue()));
        return values;
    }
}
