package usersauth.tools.importing.sheet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.ss.util.CellRangeAddress;
import usersauth.tools.support.Stop;

/**
 * Applies merged cells to the rows of one reading, in order. A cell that is merged downwards shows in each of its rows,
 * so a family's one address is seen to be shared.
 */
final class Merges {
    /** Some reports merge every cell sideways, which matters only in a header. */
    private static final int LAST_LINE_WITH_SPANS = 100;

    private static final int MAX_RANGES = 250_000;

    /** Lines count from 1 and columns from 0. */
    record Range(long firstLine, long lastLine, int firstColumn, int lastColumn) {
        static Range of(CellRangeAddress area) {
            return new Range(
                    area.getFirstRow() + 1L, area.getLastRow() + 1L, area.getFirstColumn(), area.getLastColumn());
        }

        void addTo(List<Range> ranges) {
            if (lastLine > firstLine || (lastColumn > firstColumn && firstLine <= LAST_LINE_WITH_SPANS)) {
                ranges.add(this);
            }
            if (ranges.size() > MAX_RANGES || lastColumn >= Limits.COLUMNS) {
                throw new Stop("the sheet is past the limit of 250,000 merged cells or 16,384 columns; save it as CSV");
            }
        }
    }

    private record Open(Range range, String text) {}

    private final Map<Long, List<Range>> byFirstLine = new HashMap<>();
    private final Map<Integer, Open> openByColumn = new HashMap<>();

    Merges(List<Range> ranges) {
        ranges.forEach(this::add);
    }

    void add(Range range) {
        range.addTo(byFirstLine.computeIfAbsent(range.firstLine(), line -> new ArrayList<>(1)));
    }

    /** The first column from this one on that no cell of an earlier line reaches down into. */
    int firstFreeColumn(long line, int from) {
        int column = from;
        Open above = openByColumn.get(column);
        while (above != null && above.range().lastLine() >= line) {
            column = above.range().lastColumn() + 1;
            above = openByColumn.get(column);
        }
        return column;
    }

    Row apply(long line, List<String> read, boolean hidden) {
        List<String> cells = new ArrayList<>(read);
        Map<Integer, Integer> spans = new HashMap<>();
        openByColumn.values().removeIf(open -> open.range().lastLine() < line);
        openByColumn.forEach((column, open) -> Row.set(cells, column, open.text()));
        for (Range range : byFirstLine.getOrDefault(line, List.of())) {
            int column = range.firstColumn();
            openByColumn.put(column, new Open(range, column < cells.size() ? cells.get(column) : ""));
            if (range.lastColumn() > column) {
                spans.put(column, range.lastColumn());
            }
        }
        byFirstLine.remove(line);
        // A cell that is only styled is not a cell too many.
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isBlank()) {
            cells.remove(cells.size() - 1);
        }
        // A row that has nothing of its own is only the lower part of a tall one.
        boolean hasOwn = read.stream().anyMatch(cell -> !cell.isBlank());
        return new Row(line, hasOwn ? cells : List.of(), hidden, spans);
    }
}
