package usersauth.tools.importing.sheet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import usersauth.tools.support.Stop;

/** A sheet of an Excel 97-2003 workbook. It has at most 65,536 rows, which are held as text. */
record XlsSheet(Tab tab, LocalDate dayZero, Grid grid) implements Sheet {
    /** The heap that reading takes for each byte of the file, with short strings that are all different. */
    private static final int HEAP_PER_BYTE = 4;

    record Grid(Map<Integer, List<String>> rows, BitSet hidden, List<Merges.Range> merged) {}

    static List<XlsSheet> all(Path file) throws IOException {
        Limits.checkHeld(Files.size(file) * HEAP_PER_BYTE);
        // Otherwise POI's logging complains on standard error that it has nowhere to go.
        System.setProperty("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
        try (POIFSFileSystem container = new POIFSFileSystem(file.toFile(), true);
                InputStream in = container.createDocumentInputStream(
                        HSSFWorkbook.getWorkbookDirEntryName(container.getRoot()))) {
            XlsRecords records = new XlsRecords();
            RecordFactoryInputStream stream = new RecordFactoryInputStream(in, false);
            for (Object record = stream.nextRecord(); record != null; record = stream.nextRecord()) {
                records.take(record);
            }
            return records.sheets();
        } catch (EncryptedDocumentException e) {
            throw new Stop("the workbook has a password; save a copy without one");
        } catch (IOException | RuntimeException e) {
            throw Xml.unreadable();
        }
    }

    @Override
    public String description() {
        return tab.description();
    }

    @Override
    public void read(Predicate<Row> visitor) {
        Merges merges = new Merges(grid.merged());
        for (Map.Entry<Integer, List<String>> row : grid.rows().entrySet()) {
            if (!visitor.test(merges.apply(
                    row.getKey() + 1L, row.getValue(), grid.hidden().get(row.getKey())))) {
                return;
            }
        }
    }
}
