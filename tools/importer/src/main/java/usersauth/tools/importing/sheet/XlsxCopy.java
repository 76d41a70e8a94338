package usersauth.tools.importing.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.poi.ss.util.CellRangeAddress;
import usersauth.tools.support.Stop;

/**
 * An xlsx file, copied in memory into the form that fastexcel reads: within the limits, with Strict's names and dates
 * made ordinary, and with a formula only where its value may be missing. It also notes what fastexcel does not tell.
 */
final class XlsxCopy {
    private static final String RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String STRICT_RELATIONSHIPS = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private static final Pattern NEEDED = Pattern.compile("(?i)(?!.*(drawing|chart|pivot|calcChain)).*\\.(xml|rels)");
    private static final int HEAP_PER_STRING = 48;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final Map<String, String> targetById = new HashMap<>();
    private final Map<String, List<Merges.Range>> mergedByPart = new HashMap<>();
    private boolean from1904;
    private boolean neverCalculated;
    private long inflated;
    private long heldStrings;

    private String part = "";
    private String line = "";
    private long rowLength;
    private int rowCells;
    private final StringBuilder cellText = new StringBuilder();
    private boolean isText;
    private boolean hasFormula;
    private boolean hasValue;

    XlsxCopy(Path file) throws IOException, XMLStreamException {
        try (ZipFile zip = new ZipFile(file.toFile());
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
                throw new Stop("the file is an archive or another kind of workbook; save the list as xlsx or CSV");
            }
            out.setLevel(Deflater.BEST_SPEED);
            List<? extends ZipEntry> parts = zip.stream()
                    .filter(entry -> NEEDED.matcher(entry.getName()).matches())
                    .toList();
            Limits.checkInflated(parts.stream().mapToLong(ZipEntry::getSize).sum());
            for (ZipEntry entry : parts) {
                part = entry.getName();
                out.putNextEntry(new ZipEntry(part));
                copyPart(zip.getInputStream(entry), new BufferedWriter(new OutputStreamWriter(out, UTF_8)));
            }
        } catch (Limits.Leash.Strained e) {
            throw Limits.hugeRow("the workbook");
        }
    }

    InputStream content() {
        return new ByteArrayInputStream(bytes.toByteArray());
    }

    boolean countsFrom1904() {
        return from1904;
    }

    /** Whether the workbook asks to be calculated when it is opened, as those that a program wrote do. */
    boolean wasNeverCalculated() {
        return neverCalculated;
    }

    List<Merges.Range> mergedIn(String sheetId) {
        return mergedByPart.getOrDefault(fileName(targetById.getOrDefault(sheetId, "")), List.of());
    }

    private void copyPart(InputStream source, Writer text) throws IOException, XMLStreamException {
        // The sizes in a zip's directory can lie.
        BoundedInputStream counted = BoundedInputStream.builder()
                .setInputStream(source)
                .setMaxCount(Limits.INFLATED_BYTES - inflated + 1)
                .get();
        BufferedInputStream in = new BufferedInputStream(counted);
        in.mark(4);
        byte[] head = in.readNBytes(4);
        in.reset();
        try {
            if (head.length > 0) {
                Xml xml = Xml.of(Encodings.open(in, Encodings.wide(head).orElse(UTF_8)));
                XMLStreamWriter out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
                while (xml.hasNext()) {
                    xml.next();
                    copyEvent(xml, out);
                }
                out.flush();
            }
        } finally {
            inflated += counted.getCount();
            Limits.checkInflated(inflated);
        }
    }

    private void copyEvent(Xml xml, XMLStreamWriter out) throws XMLStreamException {
        if (xml.starts("f") || xml.starts("rPh")) {
            hasFormula |= xml.starts("f");
            xml.innerText();
        } else if (xml.starts("v") || xml.starts("t")) {
            out.writeStartElement(xml.getLocalName());
            int before = cellText.length();
            Xml.appendCapped(cellText, xml.innerText());
            out.writeCharacters(cellText.substring(before));
            out.writeEndElement();
            hasValue = isText || !(cellText.isEmpty() || cellText.toString().equals("0"));
            rowLength += cellText.length() - before;
        } else if (xml.isStartElement()) {
            note(xml);
            copyStart(xml, out);
        } else if (xml.isEndElement()) {
            if (xml.ends("c") && hasFormula && !hasValue) {
                out.writeStartElement("f");
                out.writeCharacters("0");
                out.writeEndElement();
            } else if (xml.ends("si")) {
                heldStrings += HEAP_PER_STRING + cellText.length() * (isLatin(cellText) ? 1L : 2L);
            }
            out.writeEndElement();
            if (xml.ends("si") || xml.ends("row")) {
                Limits.checkHeld(heldStrings + 2L * bytes.size());
            } else if (xml.ends("c") && (rowLength > Limits.ROW_LENGTH || ++rowCells > Limits.COLUMNS)) {
                throw Limits.hugeRow("line " + line);
            }
        }
    }

    private void note(Xml xml) {
        switch (xml.getLocalName()) {
            case "c", "si" -> {
                cellText.setLength(0);
                isText = "str".equals(xml.attribute("t"));
                hasFormula = false;
                hasValue = false;
            }
            case "row" -> {
                line = Integer.toString(xml.number("r", 0));
                rowLength = 0;
                rowCells = 0;
            }
            case "mergeCell" -> {
                CellRangeAddress area = CellRangeAddress.valueOf(xml.attribute("ref"));
                Merges.Range.of(area).addTo(mergedByPart.computeIfAbsent(fileName(part), name -> new ArrayList<>()));
            }
            case "Relationship" -> {
                if (fileName(part).startsWith("workbook")) {
                    targetById.put(
                            requireNonNullElse(xml.attribute("Id"), ""),
                            requireNonNullElse(xml.attribute("Target"), ""));
                }
            }
            case "workbookPr" -> from1904 |= xml.flag("date1904");
            case "calcPr" -> neverCalculated = xml.flag("fullCalcOnLoad");
            default -> {}
        }
    }

    /** Without namespaces, which fastexcel ignores but for a sheet's id. */
    private static void copyStart(Xml xml, XMLStreamWriter out) throws XMLStreamException {
        out.writeStartElement(xml.getLocalName());
        boolean isRow = xml.starts("row");
        if (isRow && (xml.flag("hidden") || "0".equals(xml.attribute("ht")))) {
            out.writeAttribute("hidden", "1");
        }
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            String name = xml.getAttributeLocalName(i);
            String value = xml.getAttributeValue(i);
            if (xml.starts("sheet") && name.equals("id")) {
                out.writeNamespace("r", RELATIONSHIPS);
                out.writeAttribute("r", RELATIONSHIPS, name, value);
            } else if (name.equals("t") && value.equals("d")) {
                out.writeAttribute(name, "str");
            } else if (xml.getAttributeNamespace(i) == null && !(isRow && name.equals("hidden"))) {
                out.writeAttribute(name, value.replace(STRICT_RELATIONSHIPS, RELATIONSHIPS));
            }
        }
    }

    private static boolean isLatin(CharSequence text) {
        return text.chars().allMatch(c -> c < 256);
    }

    private static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
