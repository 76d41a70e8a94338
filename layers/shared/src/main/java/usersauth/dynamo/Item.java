package usersauth.dynamo;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import usersauth.account.Email;
import usersauth.support.Codes;
import usersauth.support.Times;

/** One item's attributes, read and written as plain values. A null value is an absent attribute. */
public record Item(Map<String, AttributeValue> attributes) {

    public static Item at(Key key) {
        return new Item(new HashMap<>(key.attributes()));
    }

    /** For a map inside an item. */
    static Item nested() {
        return new Item(new HashMap<>());
    }

    @Nullable
    Item nested(String name) {
        AttributeValue value = attributes.get(name);
        return value == null ? null : new Item(value.m());
    }

    @Nullable
    Email optionalEmail(String name) {
        String text = optionalText(name);
        return text == null ? null : new Email(text);
    }

    public Key key() {
        return new Key(text("pk"), text("sk"));
    }

    public Item with(String name, @Nullable Object value) {
        // DynamoDB has no empty set.
        if (value != null && !(value instanceof Collection<?> members && members.isEmpty())) {
            attributes.put(name, attribute(value));
        }
        return this;
    }

    public String text(String name) {
        return requireNonNull(optionalText(name), name);
    }

    public @Nullable String optionalText(String name) {
        AttributeValue value = attributes.get(name);
        return value == null ? null : value.s();
    }

    Instant time(String name) {
        return requireNonNull(optionalTime(name), name);
    }

    @Nullable
    Instant optionalTime(String name) {
        String text = optionalText(name);
        return text == null ? null : Times.parse(text);
    }

    long revision() {
        return number("revision");
    }

    long number(String name) {
        AttributeValue value = attributes.get(name);
        return value == null ? 0 : Long.parseLong(value.n());
    }

    boolean flag(String name) {
        AttributeValue value = attributes.get(name);
        return value != null && value.bool();
    }

    Set<String> textSet(String name) {
        AttributeValue value = attributes.get(name);
        return value == null ? Set.of() : Set.copyOf(value.ss());
    }

    Map<String, String> textMap(String name) {
        Map<String, String> texts = new HashMap<>();
        AttributeValue value = attributes.get(name);
        if (value != null) {
            value.m().forEach((key, member) -> texts.put(key, member.s()));
        }
        return texts;
    }

    Map<String, Integer> counts(String name) {
        Map<String, Integer> counts = new HashMap<>();
        requireNonNull(attributes.get(name), name)
                .m()
                .forEach((key, member) -> counts.put(key, Integer.valueOf(member.n())));
        return counts;
    }

    private static AttributeValue attribute(Object value) {
        if (value instanceof Boolean flag) {
            return AttributeValue.fromBool(flag);
        } else if (value instanceof Number number) {
            return AttributeValue.fromN(number.toString());
        } else if (value instanceof Enum<?> constant) {
            return AttributeValue.fromS(Codes.of(constant));
        } else if (value instanceof Item nested) {
            return AttributeValue.fromM(nested.attributes);
        } else if (value instanceof Email email) {
            return AttributeValue.fromS(email.value());
        } else if (value instanceof Collection<?> texts) {
            return AttributeValue.fromSs(
                    texts.stream().map(text -> attribute(text).s()).sorted().toList());
        } else if (value instanceof Map<?, ?> map) {
            Map<String, AttributeValue> members = new HashMap<>();
            map.forEach((key, member) -> members.put(key.toString(), attribute(member)));
            return AttributeValue.fromM(members);
        }
        return AttributeValue.fromS(value.toString());
    }
}
