package usersauth.tools.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Saves rows in one of the formats that the import reads. */
enum ListFormat {
    TEXT {
        @Override
        byte[] write(List<List<String>> rows, Random random) throws IOException {
            StringBuilder text = new StringBuilder();
            CSVFormat format = CSVFormat.DEFAULT
                    .builder()
                    .setDelimiter(",;\t|".charAt(random.nextInt(4)))
                    .setRecordSeparator(List.of("\n", "\r\n", "\r").get(random.nextInt(3)))
                    .get();
            try (CSVPrinter printer = format.print(text)) {
                printer.printRecords(rows);
            }
            return text.toString()
                    .getBytes(Charset.forName(
                            List.of("UTF-8", "UTF-16", "UTF-16LE").get(random.nextInt(3))));
        }
    },
    XLSX {
        @Override
        byte[] write(List<List<String>> rows, Random random) throws IOException {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
                Worksheet sheet = workbook.newWorksheet("Members");
                for (int row = 0; row < rows.size(); row++) {
                    for (int column = 0; column < rows.get(row).size(); column++) {
                        String cell = rows.get(row).get(column);
                        if (cell.matches("\\d+")) {
                            sheet.value(row, column, Long.parseLong(cell));
                        } else if (!cell.isEmpty()) {
                            sheet.value(row, column, cell);
                        }
                    }
                }
            }
            return bytes.toByteArray();
        }
    },
    XLS {
        @Override
        byte[] write(List<List<String>> rows, Random random) throws IOException {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (HSSFWorkbook workbook = new HSSFWorkbook()) {
                HSSFSheet sheet = workbook.createSheet("Members");
                for (int line = 0; line < rows.size(); line++) {
                    HSSFRow row = sheet.createRow(line);
                    for (int column = 0; column < rows.get(line).size(); column++) {
                        String cell = rows.get(line).get(column);
                        if (cell.matches("\\d+")) {
                            row.createCell(column).setCellValue(Double.parseDouble(cell));
                        } else {
                            row.createCell(column).setCellValue(cell);
                        }
                    }
                }
                workbook.write(bytes);
            }
            return bytes.toByteArray();
        }
    },
    HTML {
        @Override
        byte[] write(List<List<String>> rows, Random random) {
            return markup(rows, "<table>%s</table>", "<tr>%s</tr>\n", "<td>%s</td>"::formatted);
        }
    },
    XML {
        @Override
        byte[] write(List<List<String>> rows, Random random) {
            return markup(
                    rows,
                    "<Workbook xmlns='urn:schemas-microsoft-com:office:spreadsheet'><Worksheet><Table>%s</Table></Worksheet></Workbook>",
                    "<Row>%s</Row>\n",
                    "<Cell><Data>%s</Data></Cell>"::formatted);
        }
    };

    abstract byte[] write(List<List<String>> rows, Random random) throws IOException;

    private static byte[] markup(List<List<String>> rows, String page, String row, Function<String, String> cell) {
        return page.replace(
                        "%s",
                        rows.stream()
                                .map(cells -> row.replace(
                                        "%s",
                                        cells.stream()
                                                .map(text -> cell.apply(text.replace("&", "&amp;")
                                                        .replace("<", "&lt;")))
                                                .collect(Collectors.joining())))
                                .collect(Collectors.joining()))
                .getBytes(UTF_8);
    }
}
