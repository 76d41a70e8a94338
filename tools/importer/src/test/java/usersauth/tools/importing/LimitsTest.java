package usersauth.tools.importing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that are too large, damaged or of another kind stop with a message that says which. */
class LimitsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"TEXT", "XLSX", "HTML", "XML"})
    void aHugeCellIsNamed(ListFormat format) throws IOException {
        for (int length : List.of(40_000, 3_000_000)) {
            List<List<String>> rows = List.of(List.of("Email", "Notes"), List.of("a@example.com", "x".repeat(length)));

            assertThat(stopOn(format.write(rows, new Random(1)))).contains("line 2", "limit of");
        }
    }

    @Test
    void aWorkbookThatSaysItInflatesPastTheLimitIsNotInflated() throws IOException {
        byte[] zip = withPart("xl/worksheets/sheet1.xml", "<worksheet/>");
        int lastInDirectory = new String(zip, ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN).putInt(lastInDirectory + 24, 300 << 20);

        assertThat(stopOn(zip)).contains("inflates past the limit of 256 MB");
    }

    @Test
    void aRowOfEndlessCellsIsNamed() throws IOException {
        String sheet = "<worksheet><sheetData><row r='7'>" + "<c/>".repeat(20_000) + "</row></sheetData></worksheet>";

        assertThat(stopOn(withPart("xl/worksheets/sheet1.xml", sheet))).contains("line 7", "16,384 cells");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lists/real.xls", "lists/strict.xlsx", "lists/xml2003.xls"})
    void halfAWorkbookIsCalledDamaged(String name) throws IOException {
        byte[] whole = Files.readAllBytes(Reading.CASES.resolve(name));

        assertThat(stopOn(Arrays.copyOf(whole, whole.length / 2))).contains("damaged");
    }

    @Test
    void aWorkbookCannotPullInAnotherFile() throws IOException {
        Path other = Files.writeString(folder.resolve("other"), "other@example.com");
        String xml = Files.readString(Reading.CASES.resolve("lists/xml2003.xls"))
                .replace("<Workbook", "<!DOCTYPE Workbook [<!ENTITY e SYSTEM '" + other.toUri() + "'>]><Workbook")
                .replace("noa.xml@example.com", "&e;");

        assertThat(stopOn(xml.getBytes(UTF_8))).contains("damaged");
    }

    @Test
    void aDocumentIsNotTakenForText() throws IOException {
        assertThat(stopOn("%PDF-1.7\nEmail\na@example.com".getBytes(UTF_8))).contains("not a table");
    }

    private String stopOn(byte[] content) throws IOException {
        Reading reading = Reading.of(Files.write(folder.resolve("list"), content));
        assertThat(reading.stops()).isTrue();
        return reading.rows().get(0);
    }

    /** A real workbook with one part replaced, which comes last. */
    private byte[] withPart(String name, String content) throws IOException {
        Path file = folder.resolve("changed.xlsx");
        try (ZipFile original = new ZipFile(
                        Reading.CASES.resolve("lists/filtered-rows.xlsx").toFile());
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            for (ZipEntry entry : original.stream()
                    .filter(part -> !part.getName().equals(name))
                    .toList()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                original.getInputStream(entry).transferTo(out);
            }
            out.putNextEntry(new ZipEntry(name));
            out.write(content.getBytes(UTF_8));
        }
        return Files.readAllBytes(file);
    }
}
