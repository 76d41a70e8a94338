package usersauth.tools.importing.sheet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;

/** The tables of a web page, one under another, as a spreadsheet would open them. Nothing that it links is fetched. */
record HtmlSheet(Path file, Charset charset) implements Sheet {
    private static final Pattern NOT_SHOWN = Pattern.compile("(?i)display\\s*:\\s*none");
    /** Survives the collapsing of white space, which a line break in the source must not. */
    private static final String LINE_BREAK = "\u2028";

    @Override
    public String description() {
        return "an HTML table in " + charset.name();
    }

    @Override
    public void read(Predicate<Row> visitor) throws IOException {
        long line = 1;
        try (Limits.Leash text = new Limits.Leash(Encodings.open(file, charset));
                StreamParser parser = new StreamParser(Parser.htmlParser()).parse(text, "")) {
            Merges merges = new Merges(List.of());
            for (Iterator<Element> closed = parser.iterator(); closed.hasNext(); ) {
                Element element = closed.next();
                if (element.nameIs("tr")) {
                    if (!visitor.test(merges.apply(line, cells(element, line, merges), isHidden(element)))) {
                        return;
                    }
                    line++;
                    // With the white space before it, so that the page never grows.
                    while (element.previousSibling() instanceof TextNode space) {
                        space.remove();
                    }
                    element.remove();
                    text.slacken();
                }
            }
        } catch (Limits.Leash.Strained e) {
            throw Limits.hugeRow("line " + line);
        } catch (CharacterCodingException e) {
            throw Encodings.notIn(charset);
        } catch (UncheckedIOException e) {
            throw e.getCause() instanceof CharacterCodingException ? Encodings.notIn(charset) : e;
        }
    }

    private static List<String> cells(Element row, long line, Merges merges) {
        List<String> cells = new ArrayList<>();
        int column = 0;
        for (Element cell : row.children()) {
            if (cell.nameIs("td") || cell.nameIs("th")) {
                column = merges.firstFreeColumn(line, column);
                int last = column + span(cell, "colspan") - 1;
                merges.add(new Merges.Range(line, line + span(cell, "rowspan") - 1, column, last));
                cell.getElementsByTag("br").forEach(br -> br.replaceWith(new TextNode(LINE_BREAK)));
                Row.set(cells, column, cell.text().replace(LINE_BREAK, "\n"));
                column = last + 1;
            }
        }
        return cells;
    }

    private static int span(Element cell, String attribute) {
        String number = cell.attr(attribute).strip();
        return !number.isEmpty() && number.matches("[1-9]\\d{0,4}") ? Integer.parseInt(number) : 1;
    }

    private static boolean isHidden(Element row) {
        for (Element element = row; element != null; element = element.parent()) {
            if (element.hasAttr("hidden")
                    || NOT_SHOWN.matcher(element.attr("style")).find()) {
                return true;
            }
        }
        return false;
    }
}
