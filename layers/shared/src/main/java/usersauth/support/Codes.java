package usersauth.support;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Enum constants as they are stored and sent: in lower case. */
public final class Codes {
    private static final Map<Enum<?>, String> CODES = new ConcurrentHashMap<>();

    private Codes() {}

    public static String of(Enum<?> constant) {
        return CODES.computeIfAbsent(constant, key -> key.name().toLowerCase(Locale.ROOT));
    }

    public static boolean has(Class<? extends Enum<?>> type, String code) {
        return Stream.of(type.getEnumConstants())
                .anyMatch(constant -> of(constant).equals(code));
    }

    public static <E extends Enum<E>> E parse(Class<E> type, String code) {
        for (E constant : type.getEnumConstants()) {
            if (of(constant).equals(code)) {
                return constant;
            }
        }
        throw Flaw.INVALID_CHOICE.refuse();
    }
}
