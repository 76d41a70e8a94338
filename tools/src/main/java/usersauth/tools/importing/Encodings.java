package usersauth.tools.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.LineNumberReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import usersauth.tools.support.Stop;

/**
 * Works out a text file's encoding, or says that it cannot. Windows-1255 and -1251 use the same bytes for letters, and
 * a statistical detector always answers, so on a short list it would turn Hebrew names into Cyrillic noise.
 */
final class Encodings {
    private static final Charset HEBREW = Charset.forName("windows-1255");
    private static final Charset RUSSIAN = Charset.forName("windows-1251");
    private static final int SAMPLE_WORDS = 5000;
    /** Lower-case Russian passes for Hebrew in a word or two, but hardly in this many. */
    private static final int ENOUGH_HEBREW_WORDS = 8;

    private static final Pattern WORD = Pattern.compile("[A-Za-z\\x80-\\xFF&&[^\\x85\\x91-\\x97\\xA0\\xAB\\xBB]]+");
    /** The five final letters stand only at the end. */
    private static final Pattern HEBREW_WORD =
            Pattern.compile("[א-ת&&[^ךםןףץ]][א-ת\\u05B0-\\u05C7׳״&&[^ךםןףץ]]*[ךםןףץ]?");

    private static final Pattern CAPITALISED_RUSSIAN_WORD = Pattern.compile("[А-ЯЁ]([а-яё]+|[А-ЯЁ]+)");

    private Encodings() {}

    static Charset detect(Path file) throws IOException {
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(4096);
        }
        String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        long evenZeros = zeros(head, 0);
        long oddZeros = zeros(head, 1);
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName("UTF-32");
        } else if (start.startsWith("fffe") || start.startsWith("feff")) {
            return StandardCharsets.UTF_16;
        } else if (Math.max(evenZeros, oddZeros) > head.length / 20) {
            return oddZeros > evenZeros ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        return isUtf8(file, start.startsWith("efbbbf")) ? UTF_8 : codePage(wordsBeyondAscii(file));
    }

    private static Charset codePage(List<byte[]> words) {
        long hebrewTerms = count(words, HEBREW, Vocabulary::knows);
        long russianTerms = count(words, RUSSIAN, Vocabulary::knows);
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
        try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
            return lines.flatMap(line -> WORD.matcher(line).results())
                    .map(found -> found.group())
                    .filter(word -> word.chars().anyMatch(c -> c > 127))
                    .limit(SAMPLE_WORDS)
                    .distinct()
                    .map(word -> word.getBytes(StandardCharsets.ISO_8859_1))
                    .toList();
        }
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
        boolean hasUtf8 = marked;
        long firstOther = 0;
        try (LineNumberReader lines =
                new LineNumberReader(Files.newBufferedReader(file, StandardCharsets.ISO_8859_1))) {
            for (String bytes = lines.readLine(); bytes != null; bytes = lines.readLine()) {
                try {
                    int characters = UTF_8.newDecoder()
                            .decode(StandardCharsets.ISO_8859_1.encode(bytes))
                            .length();
                    // One pair of bytes can be valid by chance.
                    hasUtf8 |= bytes.length() - characters > 1;
                } catch (CharacterCodingException e) {
                    firstOther = firstOther == 0 ? lines.getLineNumber() : firstOther;
                }
            }
        }
        if (hasUtf8 && firstOther > 0) {
            throw new Stop("line " + firstOther
                    + " is not UTF-8, though other lines are; retype it, or export the file again");
        }
        return firstOther == 0;
    }
}
