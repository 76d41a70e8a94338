package usersauth.tools.importing.sheet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import usersauth.tools.support.Stop;

record CsvSheet(Path file, Charset charset, char separator) implements Sheet {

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
        try (Limits.Leash text = new Limits.Leash(Encodings.open(file, charset))) {
            CSVParser parser = CSVParser.parse(text, format);
            for (CSVRecord record : parser) {
                if (!visitor.test(new Row(line, record.toList()))) {
                    return;
                }
                line = parser.getCurrentLineNumber() + 1;
                text.slacken();
            }
        } catch (Limits.Leash.Strained e) {
            throw new Stop("line " + line + " is past the limit of 1,000,000 characters a row: it has a huge cell,"
                    + " or a quoted cell is not closed");
        } catch (CharacterCodingException e) {
            throw Encodings.notIn(charset);
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CharacterCodingException) {
                throw Encodings.notIn(charset);
            }
            if (e.getCause() instanceof CSVException) {
                // Going on would mean guessing where the row ends, and could swallow the rows after it.
                throw new Stop("line " + line + ": a quoted cell is not closed, or has text after its closing quote");
            }
            throw e;
        }
    }

    @Override
    public boolean isDelimited() {
        return true;
    }
}
