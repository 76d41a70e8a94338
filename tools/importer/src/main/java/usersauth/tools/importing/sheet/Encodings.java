package usersauth.tools.importing.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import usersauth.tools.support.Stop;

/**
 * Works out a text file's encoding, or says that it cannot. Windows-1255 and -1251 use the same bytes for letters, and
 * a statistical detector always answers, so on a short list it would turn Hebrew names into Cyrillic noise.
 */
final class Encodings {
    private static final Charset HEBREW = Charset.forName("windows-1255");
    private static final Charset RUSSIAN = Charset.forName("windows-1251");
    private static final int PIECE_LENGTH = 8192;
    private static final int SAMPLE_WORDS = 5000;
    /** Lower-case Russian passes for Hebrew in a word or two, but hardly in this many. */
    private static final int ENOUGH_HEBREW_WORDS = 8;

    private static final Pattern WORD = Pattern.compile("[A-Za-z\\x80-\\xFF&&[^\\x85\\x91-\\x97\\xA0\\xAB\\xBB]]+");
    /** The five final letters stand only at the end. */
    private static final Pattern HEBREW_WORD =
            Pattern.compile("[א-ת&&[^ךםןףץ]][א-ת\\u05B0-\\u05C7׳״&&[^ךםןףץ]]*[ךםןףץ]?");

    private static final Pattern CAPITALISED_RUSSIAN_WORD = Pattern.compile("[А-ЯЁ]([а-яё]+|[А-ЯЁ]+)");

    private Encodings() {}

    /**
     * @param declared what the file says of itself, which counts unless its bytes are Unicode
     * @param isKnownWord whether a word proves the code page that it was read in
     */
    static Charset detect(Path file, byte[] head, @Nullable Charset declared, Predicate<String> isKnownWord)
            throws IOException {
        Optional<Charset> wide = wide(head);
        if (wide.isPresent()) {
            return wide.get();
        } else if (isUtf8(file, HexFormat.of().formatHex(head).startsWith("efbbbf"))) {
            return UTF_8;
        }
        return declared != null && !declared.name().startsWith("UTF")
                ? declared
                : codePage(wordsBeyondAscii(file), isKnownWord);
    }

    /** UTF-16 or UTF-32, which the first bytes show. */
    static Optional<Charset> wide(byte[] head) {
        String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        long evenZeros = zeros(head, 0);
        long oddZeros = zeros(head, 1);
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Optional.of(Charset.forName("UTF-32"));
        } else if (start.startsWith("fffe") || start.startsWith("feff")) {
            return Optional.of(StandardCharsets.UTF_16);
        } else if (Math.max(evenZeros, oddZeros) > head.length / 20) {
            return Optional.of(oddZeros > evenZeros ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
        }
        return Optional.empty();
    }

    static BufferedReader open(Path file, Charset charset) throws IOException {
        return open(Files.newInputStream(file), charset);
    }

    /** Past the byte-order mark; it throws on bytes that are not of the charset. */
    static BufferedReader open(InputStream bytes, Charset charset) throws IOException {
        BufferedReader text = new BufferedReader(new InputStreamReader(bytes, charset.newDecoder()));
        try {
            text.mark(1);
            if (text.read() != '\uFEFF') {
                text.reset();
            }
            return text;
        } catch (IOException e) {
            text.close();
            throw e;
        }
    }

    static Stop notIn(Charset charset) {
        return new Stop("not all of the file is " + charset.name() + "; name its encoding with --encoding");
    }

    private static Charset codePage(List<byte[]> words, Predicate<String> isKnownWord) {
        long hebrewTerms = count(words, HEBREW, isKnownWord);
        long russianTerms = count(words, RUSSIAN, isKnownWord);
        long hebrew = count(words, HEBREW, HEBREW_WORD.asMatchPredicate());
        long russian = count(words, RUSSIAN, CAPITALISED_RUSSIAN_WORD.asMatchPredicate());
        boolean isHebrew = hebrewTerms > 0 || (hebrew >= ENOUGH_HEBREW_WORDS && hebrew >= words.size() * 0.9);
        boolean isRussian = russianTerms > 0 || (russian > 0 && russian >= words.size() * 0.5);
        if (isHebrew == isRussian && !words.isEmpty()) {
            throw new Stop(
                    "the file is not Unicode, and its text does not show which code page it is in; pass --encoding"
                            + " windows-1255 (Hebrew), windows-1251 (Russian) or windows-1252 (Western)");
        }
        return isRussian ? RUSSIAN : HEBREW;
    }

    private static List<byte[]> wordsBeyondAscii(Path file) throws IOException {
        List<String> words = new ArrayList<>();
        forEachPiece(file, (bytes, line) -> {
            if (words.size() < SAMPLE_WORDS) {
                WORD.matcher(bytes)
                        .results()
                        .map(MatchResult::group)
                        .filter(word -> word.length() < 100 && word.chars().anyMatch(c -> c > 127))
                        .forEach(words::add);
            }
        });
        return words.stream()
                .distinct()
                .map(word -> word.getBytes(StandardCharsets.ISO_8859_1))
                .toList();
    }

    private static long count(List<byte[]> words, Charset charset, Predicate<String> test) {
        return words.stream()
                .map(word -> new String(word, charset))
                .filter(test)
                .count();
    }

    private static long zeros(byte[] bytes, int parity) {
        return IntStream.range(0, bytes.length)
                .filter(i -> i % 2 == parity && bytes[i] == 0)
                .count();
    }

    /** A file that is UTF-8 only in part stops here: any code page would garble that part. */
    private static boolean isUtf8(Path file, boolean marked) throws IOException {
        AtomicBoolean hasUtf8 = new AtomicBoolean(marked);
        AtomicLong firstOther = new AtomicLong();
        forEachPiece(file, (bytes, line) -> {
            try {
                int characters = UTF_8.newDecoder()
                        .decode(StandardCharsets.ISO_8859_1.encode(bytes))
                        .length();
                // One pair of bytes can be valid by chance.
                hasUtf8.compareAndSet(false, bytes.length() - characters > 1);
            } catch (CharacterCodingException e) {
                firstOther.compareAndSet(0, line);
            }
        });
        if (hasUtf8.get() && firstOther.get() > 0) {
            throw new Stop("line " + firstOther
                    + " is not UTF-8, though other lines are; retype it, or export the file again");
        }
        return firstOther.get() == 0;
    }

    /** Each line's bytes as characters; a long line comes in pieces, cut at ASCII so that no letter is split. */
    private static void forEachPiece(Path file, ObjLongConsumer<String> visitor) throws IOException {
        try (Reader in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            StringBuilder piece = new StringBuilder();
            char[] buffer = new char[PIECE_LENGTH];
            long line = 1;
            char previous = 0;
            for (int read = in.read(buffer); read > 0; read = in.read(buffer)) {
                for (int i = 0; i < read; i++) {
                    char next = buffer[i];
                    piece.append(next);
                    if (next == '\r' || next == '\n' || (next < 128 && piece.length() > PIECE_LENGTH)) {
                        visitor.accept(piece.toString(), line);
                        piece.setLength(0);
                    } else if (piece.length() > Limits.ROW_LENGTH) {
                        throw Limits.hugeRow("line " + line);
                    }
                    line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
                    previous = next;
                }
            }
            visitor.accept(piece.toString(), line);
        }
    }
}
