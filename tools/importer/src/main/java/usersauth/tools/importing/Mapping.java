package usersauth.tools.importing;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import usersauth.support.Text;
import usersauth.tools.importing.sheet.Row;
import usersauth.tools.support.Stop;

/**
 * The columns that the operator has assigned with --map, each named by its header or else by its letter.
 *
 * @param key the field by which the header is found: the address, or a phone in a file that has none
 */
record Mapping(Map<String, Field> fieldByName, Field key) {

    static Mapping parse(Map<String, String> typed) {
        Map<String, Field> fields = new LinkedHashMap<>();
        typed.forEach((name, code) -> fields.put(
                name,
                Stream.of(Field.values())
                        .filter(field -> field.code().equals(code))
                        .findFirst()
                        .orElseThrow(() -> new Stop("--map takes COLUMN=FIELD, and " + code + " is none of "
                                + Stream.of(Field.values()).map(Field::code).collect(Collectors.joining(", "))))));
        return new Mapping(fields, Field.EMAIL);
    }

    Mapping by(Field other) {
        return new Mapping(fieldByName, other);
    }

    boolean isKey(Heading heading) {
        return key == Field.PARENT_PHONE ? heading.isParentsPhone() : heading.field() == key;
    }

    /** The one column that an option names. */
    static int column(String option, String name, Header header) {
        List<Integer> titled = titled(name, header.titles());
        if (titled.size() > 1) {
            throw new Stop("%s names \"%s\", which heads columns %s; name one by its letter"
                    .formatted(option, name, titled.stream().map(Row::letters).collect(Collectors.joining(" and "))));
        }
        int index = titled.isEmpty() ? lettered(name) : titled.get(0);
        if (index < 0 || index >= header.reach()) {
            throw new Stop("%s names \"%s\", but line %d has no such header or column"
                    .formatted(option, name, header.titles().line()));
        }
        return index;
    }

    Map<Integer, Field> byColumn(Header header) {
        Map<Integer, Field> fields = new HashMap<>();
        fieldByName.forEach((name, field) -> fields.put(column("--map", name, header), field));
        return fields;
    }

    boolean usesLetters(Row titles) {
        return fieldByName.keySet().stream()
                .anyMatch(name -> titled(name, titles).isEmpty());
    }

    /** Whether the row has the header that was given for the key. */
    boolean namesKeyIn(Row row) {
        return keyNames().anyMatch(name -> !titled(name, row).isEmpty());
    }

    /** The column whose letter was given for the key, or -1. */
    int letteredKey() {
        return keyNames().mapToInt(Mapping::lettered).max().orElse(-1);
    }

    private Stream<String> keyNames() {
        return fieldByName.keySet().stream().filter(name -> fieldByName.get(name) == key);
    }

    private static List<Integer> titled(String name, Row titles) {
        String key = Vocabulary.key(name);
        return IntStream.range(0, titles.cells().size())
                .filter(i -> key.isEmpty()
                        ? titles.cell(i).equals(name)
                        : Vocabulary.key(titles.cell(i)).equals(key))
                .boxed()
                .toList();
    }

    private static int lettered(String name) {
        String letters = Text.trim(name).toUpperCase(Locale.ROOT);
        return letters.matches("[A-Z]{1,2}") ? letters.chars().reduce(0, (sum, c) -> sum * 26 + c - 'A' + 1) - 1 : -1;
    }
}
