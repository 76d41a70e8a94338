package usersauth.tools.importing.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import usersauth.tools.support.Stop;

/** Picks a file's format by what it holds, whatever it is called. */
public final class Sheets {
    private static final int HEAD_BYTES = 8192;
    private static final Pattern MARKUP = Pattern.compile(
            "(?i)[\\s\uFEFF]*<([!?]|(\\w+:)?(html|head|meta|body|style|title|link|table|div|span|font|center|br|p|b"
                    + "|h\\d|workbook)\\b)");
    private static final Pattern XML_WORKBOOK = Pattern.compile("(?i)<(\\w+:)?(workbook|html|table)[\\s>]");
    private static final Pattern DECLARED = Pattern.compile("(?i)(?:charset|encoding) ?= ?[\"']?(\\w[\\w-]*)");
    private static final Pattern NO_TABLE = Pattern.compile("(?i)%PDF-|MIME-Version:|BEGIN:VCARD|\\{\\\\rtf");

    private Sheets() {}

    /**
     * A workbook's sheets, or the ways in which a text could be split.
     *
     * @param isKnownWord whether a word proves the code page that it was read in
     */
    public static List<? extends Sheet> of(Path file, @Nullable Charset encoding, Predicate<String> isKnownWord)
            throws IOException {
        byte[] head = head(file);
        String magic = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (magic.equals("d0cf11e0")) {
            return XlsSheet.all(file);
        } else if (magic.equals("504b0304")) {
            return XlsxSheet.all(file);
        }
        String start = new String(head, Encodings.wide(head).orElse(UTF_8));
        if (NO_TABLE.matcher(start).lookingAt()) {
            throw new Stop("the file is a document or a contact card, not a table; export the list as xlsx or CSV");
        }
        boolean isMarkup = MARKUP.matcher(start).lookingAt();
        Charset charset = encoding != null
                ? encoding
                : Encodings.detect(file, head, isMarkup ? declared(start) : null, isKnownWord);
        if (!isMarkup) {
            return CsvSheet.candidates(file, charset);
        }
        Matcher root = XML_WORKBOOK.matcher(start);
        return root.find() && root.group(2).equalsIgnoreCase("workbook")
                ? XmlSheet.all(file, charset)
                : List.of(new HtmlSheet(file, charset));
    }

    private static byte[] head(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new Stop(file
                    + (Files.exists(file) ? " is not a regular file, and has to be read twice" : " does not exist"));
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] head = in.readNBytes(HEAD_BYTES);
            if (head.length == 0) {
                throw new Stop(file + " is empty");
            }
            return head;
        }
    }

    private static @Nullable Charset declared(String markup) {
        Matcher name = DECLARED.matcher(markup);
        return name.find() && Charset.isSupported(name.group(1)) ? Charset.forName(name.group(1)) : null;
    }
}
