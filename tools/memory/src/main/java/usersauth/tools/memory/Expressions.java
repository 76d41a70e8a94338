package usersauth.tools.memory;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** The few expressions of DynamoDB's that the service and its tools use. Any other is an error. */
final class Expressions {
    private static final Pattern AND = Pattern.compile(" AND ");
    private static final Pattern CONDITION = Pattern.compile(
            "attribute_(?<not>not_)?exists\\((?<name>\\w+)\\)|(?<left>#?\\w+) = (?<right>:\\w+)|size\\((?<set>\\w+)\\) > (?<size>:\\w+)");
    private static final Pattern CLAUSE =
            Pattern.compile("\\G(?:(SET|ADD|DELETE) |, )(\\w+) (?:= )?(:\\w+)(?: (?=[A-Z]))?");

    private Expressions() {}

    /** An absent item has no attributes. */
    static boolean holds(
            @Nullable String condition,
            Map<String, AttributeValue> item,
            Map<String, String> names,
            Map<String, AttributeValue> values) {
        boolean holds = true;
        for (String term : condition == null ? new String[0] : AND.split(condition, -1)) {
            Matcher parts = CONDITION.matcher(term);
            if (!parts.matches()) {
                throw new UnsupportedOperationException(condition);
            } else if (parts.group("name") != null) {
                holds &= item.containsKey(parts.group("name")) == (parts.group("not") == null);
            } else if (parts.group("left") != null) {
                String name = names.getOrDefault(parts.group("left"), parts.group("left"));
                holds &= requireNonNull(values.get(parts.group("right"))).equals(item.get(name));
            } else {
                holds &= membersOf(item.get(parts.group("set"))).size() > numberOf(values.get(parts.group("size")));
            }
        }
        return holds;
    }

    static Map<String, AttributeValue> updated(
            Map<String, AttributeValue> item, String update, Map<String, AttributeValue> values) {
        Map<String, AttributeValue> next = new HashMap<>(item);
        Matcher clause = CLAUSE.matcher(update);
        String verb = "";
        int read = 0;
        for (; clause.find(); read = clause.end()) {
            verb = requireNonNullElse(clause.group(1), verb);
            String action = verb;
            AttributeValue value = requireNonNull(values.get(clause.group(3)));
            next.compute(clause.group(2), (name, old) -> apply(action, old, value));
        }
        if (read < update.length()) {
            throw new UnsupportedOperationException(update);
        }
        return next;
    }

    private static @Nullable AttributeValue apply(String verb, @Nullable AttributeValue old, AttributeValue value) {
        if (verb.equals("SET")) {
            return value;
        } else if (value.n() != null) {
            return AttributeValue.fromN(Long.toString(numberOf(old) + numberOf(value)));
        }
        Set<String> members = new TreeSet<>(membersOf(old));
        if (verb.equals("ADD")) {
            members.addAll(value.ss());
        } else {
            value.ss().forEach(members::remove);
        }
        return members.isEmpty() ? null : AttributeValue.fromSs(List.copyOf(members));
    }

    private static long numberOf(@Nullable AttributeValue value) {
        return value == null ? 0 : Long.parseLong(value.n());
    }

    private static List<String> membersOf(@Nullable AttributeValue value) {
        return value == null ? List.of() : value.ss();
    }
}
