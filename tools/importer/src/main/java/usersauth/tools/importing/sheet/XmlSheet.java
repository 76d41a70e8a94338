package usersauth.tools.importing.sheet;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;

/** A sheet of an XML Spreadsheet 2003 file, which many web products export under the name .xls. */
record XmlSheet(Path file, Charset charset, int index, Tab tab) implements Sheet {

    private interface Reading {
        void from(Xml xml) throws XMLStreamException;
    }

    static List<XmlSheet> all(Path file, Charset charset) throws IOException {
        List<XmlSheet> sheets = new ArrayList<>();
        parse(file, charset, xml -> {
            String name = "";
            boolean hidden = false;
            while (xml.hasNext()) {
                xml.next();
                if (xml.starts("Worksheet")) {
                    name = requireNonNullElse(xml.attribute("Name"), "");
                    hidden = false;
                } else if (xml.starts("Visible")) {
                    hidden = xml.innerText().contains("Hidden");
                } else if (xml.ends("Worksheet")) {
                    sheets.add(new XmlSheet(file, charset, sheets.size(), new Tab(name, hidden)));
                }
            }
        });
        return sheets;
    }

    @Override
    public String description() {
        return tab.description();
    }

    @Override
    public void read(Predicate<Row> visitor) throws IOException {
        parse(file, charset, xml -> {
            for (int passed = 0; passed <= index; passed += xml.starts("Worksheet") ? 1 : 0) {
                xml.next();
            }
            Merges merges = new Merges(List.of());
            for (int line = 1; !xml.ends("Worksheet"); xml.next()) {
                if (xml.starts("Row")) {
                    line = xml.number("Index", line);
                    int lines = 1 + xml.number("Span", 0);
                    boolean hidden = xml.flag("Hidden");
                    if (!visitor.test(merges.apply(line, cells(xml, line, merges), hidden))) {
                        return;
                    }
                    line += lines;
                }
            }
        });
    }

    private static List<String> cells(Xml xml, int line, Merges merges) throws XMLStreamException {
        List<String> cells = new ArrayList<>();
        long length = 0;
        for (int column = 0; !xml.ends("Row"); xml.next()) {
            if (xml.starts("Cell")) {
                column = xml.number("Index", merges.firstFreeColumn(line, column) + 1) - 1;
                int last = column + xml.number("MergeAcross", 0);
                if (column < 0 || last < column || last >= Limits.COLUMNS || length > Limits.ROW_LENGTH) {
                    throw Limits.hugeRow("line " + line);
                }
                merges.add(new Merges.Range(line, (long) line + xml.number("MergeDown", 0), column, last));
                Row.set(cells, column, text(xml));
                length += cells.get(column).length();
                column = last + 1;
            }
        }
        return cells;
    }

    private static String text(Xml xml) throws XMLStreamException {
        boolean isFormula = xml.attribute("Formula") != null;
        String text = isFormula ? Row.UNSAVED_FORMULA : "";
        for (; !xml.ends("Cell"); xml.next()) {
            if (xml.starts("Comment")) {
                xml.innerText();
            } else if (xml.starts("Data")) {
                String type = requireNonNullElse(xml.attribute("Type"), "String");
                String value = xml.innerText();
                if (!isFormula || !value.isEmpty() || type.equals("String")) {
                    text = type.equals("Error") ? Row.ERROR : value;
                }
            }
        }
        return text;
    }

    private static void parse(Path file, Charset charset, Reading reading) throws IOException {
        try (Reader text = Encodings.open(file, charset)) {
            reading.from(Xml.of(text));
        } catch (Limits.Leash.Strained e) {
            throw Limits.hugeRow("the workbook");
        } catch (XMLStreamException | NumberFormatException e) {
            throw Xml.unreadable();
        }
    }
}
