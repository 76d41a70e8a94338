package usersauth.tools.importing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Email;
import usersauth.profile.ProfileField;
import usersauth.support.Codes;
import usersauth.support.Text;
import usersauth.tools.support.Stop;

/**
 * A header row, understood.
 *
 * @param indexByField the column of each field that the file has, from left to right
 */
public record Columns(Row header, Map<String, Integer> indexByField) {
    static final String EMAIL = "email";
    static final String NATIONAL_ID = "national_id";
    static final String BIRTH_DATE = Codes.of(ProfileField.BIRTH_DATE);
    private static final String IGNORE = "ignore";

    static void check(Map<String, String> mapping) {
        mapping.values().stream()
                .filter(field -> !field.equals(IGNORE) && !Vocabulary.fields().contains(field))
                .findFirst()
                .ifPresent(field -> {
                    throw new Stop("--map takes HEADER=FIELD, and " + field + " is none of "
                            + String.join(", ", Vocabulary.fields()) + ", " + IGNORE);
                });
    }

    /** A row that holds an address is a letterhead, however it labels it. */
    static boolean isHeader(Row row, Map<String, String> mapping) {
        return IntStream.range(0, row.cells().size()).anyMatch(i -> EMAIL.equals(fieldOf(row.cell(i), mapping)))
                && row.cells().stream().noneMatch(cell -> Email.parse(cell).isPresent());
    }

    static Columns of(Row header, Map<String, String> mapping) {
        Map<String, Integer> indexByField = new LinkedHashMap<>();
        Columns columns = new Columns(header, indexByField);
        for (int i = 0; i < header.cells().size(); i++) {
            String field = fieldOf(header.cell(i), mapping);
            Integer earlier = field == null ? null : indexByField.put(field, i);
            if (earlier != null) {
                throw new Stop("line %d: %s and %s both look like %s; choose with --map \"HEADER=%4$s\""
                        .formatted(header.line(), columns.name(earlier), columns.name(i), field));
            }
        }
        for (String mapped : mapping.keySet()) {
            if (header.cells().stream().noneMatch(cell -> isSame(cell, mapped))) {
                throw new Stop("--map names \"" + mapped + "\", but line " + header.line() + " has no such header");
            }
        }
        return columns;
    }

    /** As a spreadsheet shows it, with its header. */
    String name(int index) {
        StringBuilder letters = new StringBuilder();
        for (int rest = index; rest >= 0; rest = rest / 26 - 1) {
            letters.insert(0, (char) ('A' + rest % 26));
        }
        String title = Text.asLine(header.cell(index), 60);
        return "column " + letters + (title.isEmpty() ? "" : " (" + title + ")");
    }

    String cell(Row row, String field) {
        Integer index = indexByField.get(field);
        return index == null ? "" : row.cell(index);
    }

    /** The number of columns, up to the last that has a header. */
    int width() {
        return IntStream.range(0, header.cells().size())
                        .filter(i -> !header.cell(i).isEmpty())
                        .max()
                        .orElse(0)
                + 1;
    }

    List<String> ignored() {
        return IntStream.range(0, width())
                .filter(i -> !indexByField.containsValue(i))
                .mapToObj(this::name)
                .toList();
    }

    /** A field that the operator has mapped is taken from that column alone. */
    private static @Nullable String fieldOf(String header, Map<String, String> mapping) {
        for (Map.Entry<String, String> entry : mapping.entrySet()) {
            if (isSame(header, entry.getKey())) {
                return entry.getValue().equals(IGNORE) ? null : entry.getValue();
            }
        }
        String field = Vocabulary.field(header);
        return field == null || mapping.containsValue(field) ? null : field;
    }

    private static boolean isSame(String header, String typed) {
        String key = Vocabulary.key(typed);
        return key.isEmpty()
                ? Text.trim(header).equals(typed)
                : Vocabulary.key(header).equals(key);
    }
}
