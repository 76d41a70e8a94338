package usersauth.tools.importing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.tools.importing.Imports.CLEAN;
import static usersauth.tools.importing.Imports.THE_TWO;
import static usersauth.tools.importing.Imports.sample;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.TestStack;

/** The same two members, saved in every way that a gym might. */
class FileFormsIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @RegisterExtension
    final Imports imports = new Imports(stack);

    @ParameterizedTest
    @ValueSource(strings = {"clean.csv", "hebrew-excel.csv", "unicode-text.txt"})
    void theSampleFilesImportAlike(String name) {
        Ran ran = imports.run(sample(name)).expect(0);

        assertThat(ran.out()).isEqualTo("2 created, 0 completed, 0 unchanged, 0 refused\n");
        assertThat(ran.err().contains("Ignoring column H (Plan)")).isEqualTo(name.endsWith(".txt"));
        assertThat(imports.users()).isEqualTo(THE_TWO);
        JsonNode noa = stack.cli("inspect", "--email", "noa@example.com", "--reveal-national-id")
                .json();
        assertThat(noa.get("national_id").asText()).isEqualTo("023456783");
        assertThat(noa.get("clerk_id").isNull()).isTrue();
        assertThat(noa.at("/memberships/0/status").asText()).isEqualTo("pending_invitation");
        assertThat(stack.cli("inspect", "--email", "noa@example.com").out()).doesNotContain("23456783");
    }

    @TestFactory
    Stream<DynamicTest> otherSpellingsOfTheSameMembers() {
        Map<String, byte[]> files = new TreeMap<>();
        for (String charset : List.of("UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM")) {
            files.put(charset, CLEAN.getBytes(Charset.forName(charset)));
        }
        Map<String, String> texts = new HashMap<>();
        texts.put("byte-order mark and quotes", "\uFEFF" + CLEAN.replaceAll("[^,\n]+", "\"$0\""));
        texts.put("semicolons with a hint", "sep=;\n" + CLEAN.replace(',', ';'));
        texts.put("bars, spaces and CR", CLEAN.replace(",", " | ").replace('\n', '\r'));
        texts.put("a letterhead", "Email:,info@example.com\n" + CLEAN);
        texts.put("a separator after each row", CLEAN.replace("3\n", "3,\n").replace("male,\n", "male,,\n"));
        texts.put("upper case", CLEAN.toUpperCase(Locale.ROOT));
        texts.put("a repeated header", CLEAN + "\n" + CLEAN.lines().findFirst().orElseThrow());
        texts.put(
                "Russian headers",
                CLEAN.replaceFirst(".*", "Эл. почта,ИМЯ,фамилия,Телефон,Дата рождения,Пол,Теудат зеут"));
        texts.put("numbers", CLEAN.replace("+972522345678", "522345678.0").replace("023456783", "\"23,456,783\""));
        texts.put("forced text", CLEAN.replace("+972522345678", "'0522345678").replace("023456783", "=\"023456783\""));
        Map.of(
                        "04/23/1990", "11/2/1985",
                        "23.04.90", "02.11.85",
                        "32986", "31353",
                        "19900423", "1985/11/2 00:00",
                        "23-Apr-90", "\"November 2, 1985\"",
                        "23 апреля 1990 г.", "2 בנובמבר 1985")
                .forEach((one, other) ->
                        texts.put(one, CLEAN.replace("1990-04-23", one).replace("1985-11-02", other)));
        texts.forEach((name, text) -> files.put(name, text.getBytes(UTF_8)));
        return files.entrySet().stream()
                .map(file -> DynamicTest.dynamicTest(file.getKey(), () -> {
                    stack.wipe();
                    imports.run(file.getValue()).expect(0);
                    assertThat(imports.users()).isEqualTo(THE_TWO);
                }));
    }

    @Test
    void aWorkbookWithTypedCells() throws IOException {
        imports.run(workbook("Members")).expect(0);
        assertThat(imports.users()).isEqualTo(THE_TWO);

        assertThat(imports.run(workbook("Members", "Former")).expect(1).err()).contains("--sheet");
        imports.run(workbook("Members", "Former"), "--sheet", "Former").expect(0);
    }

    @Test
    void aCodePageIsTakenFromTheTextOrAskedFor() {
        Charset russian = Charset.forName("windows-1251");
        byte[] fewHebrewWords = CLEAN.getBytes(Charset.forName("windows-1255"));
        for (byte[] unclear : List.of(
                fewHebrewWords,
                "email,first name\ni@example.com,иван".getBytes(russian),
                "email,first name\nj@example.com,José".getBytes(StandardCharsets.ISO_8859_1),
                "email,first name\nk@example.com,Ксения".getBytes(Charset.forName("KOI8-R")))) {
            assertThat(imports.run(unclear).expect(1).err()).hasLineCount(1).contains("--encoding");
        }
        assertThat(imports.users()).isEmpty();

        imports.run(fewHebrewWords, "--encoding", "windows-1255").expect(0);
        imports.run("email,first name\nx@example.com,Ксения".getBytes(russian)).expect(0);

        assertThat(imports.users()).containsExactly(THE_TWO.get(0), THE_TWO.get(1), "x@example.com|Ксения|||||");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\uFEFF"})
    void aLineInAnotherEncodingIsNamed(String mark) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes((mark + CLEAN).getBytes(UTF_8));
        file.writeBytes("x@example.com,Ксения,,,,,".getBytes(Charset.forName("windows-1251")));

        assertThat(imports.run(file.toByteArray()).expect(1).err()).contains("line 4 is not UTF-8");
        assertThat(stack.table.items()).isEmpty();
    }

    private static byte[] workbook(String... sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            workbook.newWorksheet("Cover").value(0, 0, "Our gym");
            for (String name : sheets) {
                Worksheet sheet = workbook.newWorksheet(name);
                List<String> lines = CLEAN.lines().toList();
                for (int row = 0; row < lines.size(); row++) {
                    String[] cells = lines.get(row).split(",", -1);
                    for (int column = 0; column < cells.length; column++) {
                        if (cells[column].matches("\\+?\\d+")) {
                            sheet.value(row + 2, column + 1, Long.parseLong(cells[column]));
                        } else if (cells[column].matches("[\\d-]+")) {
                            sheet.value(row + 2, column + 1, LocalDate.parse(cells[column]));
                        } else if (!cells[column].isEmpty()) {
                            sheet.value(row + 2, column + 1, cells[column]);
                        }
                    }
                }
            }
        }
        return bytes.toByteArray();
    }
}
