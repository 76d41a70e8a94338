package usersauth.tools.importing.sheet;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MergeCellsRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RowRecord;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.StringRecord;

/** Gathers the sheets from POI's stream of records, which takes a fraction of the memory of its object model. */
final class XlsRecords {
    private final List<BoundSheetRecord> tabs = new ArrayList<>();
    /** The first is the workbook's own part, which has no cells. */
    private final List<XlsSheet.Grid> grids = new ArrayList<>();

    private final List<FormulaCell> blankFormulas = new ArrayList<>();
    private SSTRecord strings = new SSTRecord();
    private FormulaRecord lastFormula = new FormulaRecord();
    private LocalDate dayZero = Sheet.DAY_ZERO;
    private boolean calculated;
    private int depth;

    private record FormulaCell(List<String> row, int column) {}

    void take(Object record) {
        if (record instanceof BOFRecord) {
            // A chart inside a sheet has a beginning, and cells, of its own.
            if (depth++ == 0) {
                grids.add(new XlsSheet.Grid(new TreeMap<>(), new BitSet(), new ArrayList<>()));
            }
        } else if (record instanceof EOFRecord) {
            depth--;
        } else if (record instanceof BoundSheetRecord tab) {
            tabs.add(tab);
        } else if (record instanceof SSTRecord table) {
            strings = table;
        } else if (record instanceof DateWindow1904Record window) {
            dayZero = window.getWindowing() == 1 ? Sheet.DAY_ZERO_1904 : Sheet.DAY_ZERO;
        } else if (depth == 1) {
            takeOfSheet(record);
        }
    }

    private void takeOfSheet(Object record) {
        if (record instanceof RowRecord row) {
            grid().hidden().set(row.getRowNumber(), row.getZeroHeight());
        } else if (record instanceof MergeCellsRecord merged) {
            for (int i = 0; i < merged.getNumAreas(); i++) {
                Merges.Range.of(merged.getAreaAt(i)).addTo(grid().merged());
            }
        } else if (record instanceof LabelSSTRecord cell) {
            put(cell, strings.getString(cell.getSSTIndex()).getString());
        } else if (record instanceof LabelRecord cell) {
            put(cell, cell.getValue());
        } else if (record instanceof NumberRecord cell) {
            put(cell, plain(cell.getValue()));
        } else if (record instanceof BoolErrRecord cell) {
            put(cell, cell.isError() ? Row.ERROR : Boolean.toString(cell.getBooleanValue()));
        } else if (record instanceof FormulaRecord cell) {
            takeFormula(cell);
        } else if (record instanceof StringRecord result) {
            calculated |= !result.getString().isEmpty();
            put(lastFormula, result.getString());
        }
    }

    private void takeFormula(FormulaRecord cell) {
        lastFormula = cell;
        String text = switch (cell.getCachedResultTypeEnum()) {
            case NUMERIC -> plain(cell.getValue());
            case BOOLEAN -> Boolean.toString(cell.getCachedBooleanValue());
            case ERROR -> Row.ERROR;
            default -> "";
        };
        List<String> row = put(cell, text);
        if (text.isEmpty() || text.equals("0")) {
            blankFormulas.add(new FormulaCell(row, cell.getColumn()));
        } else {
            calculated = true;
        }
    }

    List<XlsSheet> sheets() {
        // The format has no way to say "not calculated": libraries write zero or nothing for every formula.
        if (!calculated) {
            blankFormulas.forEach(cell -> cell.row().set(cell.column(), Row.UNSAVED_FORMULA));
        }
        List<XlsSheet> sheets = new ArrayList<>();
        for (BoundSheetRecord tab : BoundSheetRecord.orderByBofPosition(tabs)) {
            sheets.add(new XlsSheet(
                    new Sheet.Tab(tab.getSheetname(), tab.isHidden() || tab.isVeryHidden()),
                    dayZero,
                    grids.get(sheets.size() + 1)));
        }
        return sheets;
    }

    private XlsSheet.Grid grid() {
        return grids.get(grids.size() - 1);
    }

    private List<String> put(CellValueRecordInterface cell, String text) {
        List<String> row = grid().rows().computeIfAbsent(cell.getRow(), number -> new ArrayList<>());
        if (cell.getColumn() > 255) {
            throw new IllegalArgumentException("the format has 256 columns");
        }
        Row.set(row, cell.getColumn(), text);
        return row;
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
