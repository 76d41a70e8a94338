package usersauth.tools.explorer;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import usersauth.dynamo.Item;
import usersauth.support.Codes;

/**
 * One person's value.
 *
 * @param gym the only one that can have given it, if there is one
 */
record Mark(Human of, Kind kind, String gym) {
    enum Kind {
        FIRST_NAME,
        LAST_NAME,
        PHONE,
        BIRTH_DATE,
        NATIONAL_ID,
        ADDRESS,
        FAMILY_ADDRESS,
        OWN_VALUE,
        RECORDED_VALUE,
        SOURCE_ADDRESS
    }

    private static final Map<String, Mark> BY_WORD = new HashMap<>();

    static {
        for (Human human : Human.values()) {
            learn(new Mark(human, Kind.FIRST_NAME, null), human.toString());
            learn(new Mark(human, Kind.LAST_NAME, null), human.lastName());
            learn(new Mark(human, Kind.PHONE, null), human.phone, "+972" + human.phone);
            learn(new Mark(human, Kind.BIRTH_DATE, null), human.birthDate);
            learn(new Mark(human, Kind.NATIONAL_ID, null), human.nationalId.substring(5));
            learn(new Mark(human, Kind.ADDRESS, null), human.address());
            learn(new Mark(human, Kind.ADDRESS, "none"), human.privateAddress());
            learn(new Mark(human, Kind.OWN_VALUE, null), human.ownMark());
            for (String gym : Scene.GYMS) {
                learn(new Mark(human, Kind.RECORDED_VALUE, gym), human.markOf(gym));
                learn(new Mark(human, Kind.SOURCE_ADDRESS, gym), human.originIn(gym));
            }
        }
        learn(new Mark(Human.RINA, Kind.FAMILY_ADDRESS, null), Human.FAMILY_ADDRESS);
    }

    /** Takes an item, an answer, or any part of either. */
    static Set<Mark> in(Object value) {
        Set<Mark> found = new HashSet<>();
        collect(value, found);
        return found;
    }

    private static void collect(Object value, Set<Mark> found) {
        if (value instanceof String text) {
            int start = 0;
            for (int at = 0; at <= text.length(); at++) {
                if (at == text.length() || " \t#*".indexOf(text.charAt(at)) >= 0) {
                    Mark mark = BY_WORD.get(text.substring(start, at).toLowerCase(Locale.ROOT));
                    if (mark != null) {
                        found.add(mark);
                    }
                    start = at + 1;
                }
            }
        } else if (value instanceof Item item) {
            collect(item.attributes(), found);
        } else if (value instanceof AttributeValue attribute) {
            collect(attribute.hasM() ? attribute.m() : attribute.hasSs() ? attribute.ss() : attribute.s(), found);
        } else if (value instanceof Map<?, ?> map) {
            collect(map.values(), found);
        } else if (value instanceof Collection<?> members) {
            members.forEach(member -> collect(member, found));
        }
    }

    private static void learn(Mark mark, String... words) {
        Stream.of(words).forEach(word -> BY_WORD.put(word.toLowerCase(Locale.ROOT), mark));
    }

    @Override
    public String toString() {
        return of + "'s " + Codes.of(kind).replace('_', ' ');
    }
}
