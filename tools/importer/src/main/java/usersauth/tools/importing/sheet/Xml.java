package usersauth.tools.importing.sheet;

import java.io.IOException;
import java.io.Reader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.util.StreamReaderDelegate;
import org.jspecify.annotations.Nullable;
import usersauth.tools.support.Stop;

/** A streaming reader that loads nothing from outside the file, and holds no more than a row's worth of it. */
final class Xml extends StreamReaderDelegate {
    private final Limits.Leash leash;

    private Xml(XMLStreamReader reader, Limits.Leash leash) {
        super(reader);
        this.leash = leash;
    }

    static Xml of(Reader text) throws XMLStreamException, IOException {
        // Exporters leave blank lines before the declaration, which XML forbids.
        do {
            text.mark(1);
        } while (Character.isWhitespace(text.read()));
        text.reset();
        // The JDK's own parser hands long text over in pieces.
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Newer JDKs count every &amp; against these. With no DTD there is no entity to expand.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.maxElementDepth", 100);
        Limits.Leash leash = new Limits.Leash(text);
        return new Xml(factory.createXMLStreamReader(leash), leash);
    }

    static Stop unreadable() {
        return new Stop("the workbook is damaged, or of a kind that cannot be read; save it again as xlsx or CSV");
    }

    /** Keeps one character more than a cell may have, so that the cell is refused by its line and column. */
    static void appendCapped(StringBuilder cell, String piece) {
        cell.append(piece, 0, Math.min(piece.length(), Limits.CELL_LENGTH + 1 - cell.length()));
    }

    @Override
    public int next() throws XMLStreamException {
        leash.slacken();
        return super.next();
    }

    boolean starts(String name) {
        return isStartElement() && getLocalName().equals(name);
    }

    boolean ends(String name) {
        return isEndElement() && getLocalName().equals(name);
    }

    /** In any namespace. */
    @Nullable
    String attribute(String name) {
        return getAttributeValue(null, name);
    }

    boolean flag(String name) {
        return "1".equals(attribute(name)) || "true".equals(attribute(name));
    }

    int number(String name, int otherwise) {
        String text = attribute(name);
        return text == null ? otherwise : Integer.parseUnsignedInt(text.strip());
    }

    /** All text within the element that has just started, up to its end. */
    String innerText() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int depth = 1; depth > 0; ) {
            next();
            depth += isStartElement() ? 1 : isEndElement() ? -1 : 0;
            if (isCharacters()) {
                appendCapped(text, getText());
            }
        }
        return text.toString();
    }
}
