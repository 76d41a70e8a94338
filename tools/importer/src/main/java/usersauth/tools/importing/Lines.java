package usersauth.tools.importing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import usersauth.tools.importing.sheet.Row;

/** Rows that have something in common, of which the first few are named. */
final class Lines {
    private static final int NAMED = 10;

    private final List<String> named = new ArrayList<>();
    private int count;

    void add(Row row) {
        if (++count <= NAMED) {
            named.add(Long.toString(row.line()));
        }
    }

    /** Puts "lines 3, 4" in the place of the sentence's %s. */
    Optional<String> describe(String sentence) {
        String lines = (count == 1 ? "line " : "lines ")
                + String.join(", ", named)
                + (count > NAMED ? " and " + (count - NAMED) + " more" : "");
        return count == 0 ? Optional.empty() : Optional.of(sentence.replace("%s", lines));
    }

    int count() {
        return count;
    }
}
