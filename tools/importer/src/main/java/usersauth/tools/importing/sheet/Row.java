package usersauth.tools.importing.sheet;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import usersauth.support.Text;
import usersauth.tools.support.Spreadsheets;

/**
 * One row, with the line that it starts on, as an editor or a spreadsheet numbers it.
 *
 * @param spans the last column of each cell that is merged across several, by its first
 */
public record Row(long line, List<String> cells, boolean hidden, Map<Integer, Integer> spans) {
    /** Stands for a formula that no spreadsheet has calculated. It has the shape of a spreadsheet's own errors. */
    public static final String UNSAVED_FORMULA = "#UNSAVED!";

    static final String ERROR = "#VALUE!";
    private static final Pattern FORCED_TEXT = Pattern.compile("=\"([^\"]*)\"");

    public Row {
        Limits.checkRow(line, cells);
    }

    public Row(long line, List<String> cells) {
        this(line, cells, false, Map.of());
    }

    /** Pads the cells as far as it must. */
    public static void set(List<String> cells, int index, String text) {
        while (cells.size() <= index) {
            cells.add("");
        }
        cells.set(index, text);
    }

    /** A column's name in a spreadsheet. */
    public static String letters(int index) {
        StringBuilder letters = new StringBuilder();
        for (int rest = index; rest >= 0; rest = rest / 26 - 1) {
            letters.insert(0, (char) ('A' + rest % 26));
        }
        return letters.toString();
    }

    /** Trimmed, and without the wrapping by which an export tells a spreadsheet to keep a cell as text. */
    public String cell(int index) {
        String text = index < cells.size() ? Text.trim(cells.get(index)) : "";
        return Text.trim(
                text.startsWith("=") && FORCED_TEXT.matcher(text).matches()
                        ? text.substring(2, text.length() - 1)
                        : Spreadsheets.withoutGuards(text));
    }

    /** The cells that show anything. */
    public List<String> filled() {
        return IntStream.range(0, cells.size())
                .filter(i -> !isEmpty(i))
                .mapToObj(this::cell)
                .toList();
    }

    public boolean isEmpty(int index) {
        return Text.withoutInvisibles(cell(index)).isBlank();
    }

    public boolean isEmptyFrom(int index) {
        return IntStream.range(index, cells.size()).allMatch(this::isEmpty);
    }
}
