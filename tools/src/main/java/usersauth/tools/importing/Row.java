package usersauth.tools.importing;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import usersauth.support.Text;

/** One row, with the line that it starts on, as an editor or a spreadsheet numbers it. */
record Row(long line, List<String> cells) {
    private static final Pattern FORCED_TEXT = Pattern.compile("=\"([^\"]*)\"|'([-=+@\\d].*)", Pattern.DOTALL);

    /** Trimmed, and without the wrapping by which an export tells a spreadsheet to keep a cell as text. */
    String cell(int index) {
        String text = index < cells.size() ? Text.trim(cells.get(index)) : "";
        Matcher forced = FORCED_TEXT.matcher(text);
        return forced.matches() ? Text.trim(requireNonNullElse(forced.group(1), forced.group(2))) : text;
    }

    boolean isEmptyFrom(int index) {
        return IntStream.range(index, cells.size())
                .allMatch(i -> Text.withoutInvisibles(cell(i)).isBlank());
    }
}
