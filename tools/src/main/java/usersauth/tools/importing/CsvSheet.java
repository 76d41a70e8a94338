package usersauth.tools.importing;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import usersauth.tools.support.Stop;

record CsvSheet(Path file, Charset charset, char separator) implements Sheet {
    private static final int MAX_ROW_LENGTH = 1_000_000;

    /** One for each usual separator; the header shows which is right. */
    static List<Sheet> candidates(Path file, Charset charset) {
        return ",;\t|"
                .chars()
                .<Sheet>mapToObj(separator -> new CsvSheet(file, charset, (char) separator))
                .toList();
    }

    @Override
    public String description() {
        return charset.name() + " text separated by " + (separator == '\t' ? "tabs" : "\"" + separator + "\"");
    }

    @Override
    public void read(Predicate<Row> visitor) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
        long line = 1;
        try (BufferedReader text = Files.newBufferedReader(file, charset)) {
            text.mark(1);
            if (text.read() != '\uFEFF') {
                text.reset();
            }
            Bounded bounded = new Bounded(text);
            CSVParser parser = CSVParser.parse(bounded, format);
            for (CSVRecord record : parser) {
                if (!visitor.test(new Row(line, record.toList()))) {
                    return;
                }
                line = parser.getCurrentLineNumber() + 1;
                bounded.sinceLastRow = 0;
            }
        } catch (CharacterCodingException e) {
            throw notInCharset();
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CharacterCodingException) {
                throw notInCharset();
            }
            if (e.getCause() instanceof CSVException || e.getCause() instanceof RunawayRow) {
                // Going on would mean guessing where the row ends, and could swallow the rows after it.
                throw new Stop("line " + line + ": a quoted cell is not closed, or has text after its closing quote");
            }
            throw e;
        }
    }

    private Stop notInCharset() {
        return new Stop("not all of the file is " + charset.name() + "; name its encoding with --encoding");
    }

    private static final class RunawayRow extends IOException {}

    /** Keeps a quote that is never closed from reading the whole file into memory. */
    private static final class Bounded extends FilterReader {
        int sinceLastRow;

        Bounded(Reader in) {
            super(in);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            sinceLastRow += read;
            if (sinceLastRow > MAX_ROW_LENGTH) {
                throw new RunawayRow();
            }
            return read;
        }
    }
}
