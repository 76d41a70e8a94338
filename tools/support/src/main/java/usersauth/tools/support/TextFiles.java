package usersauth.tools.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import usersauth.support.Failure;
import usersauth.support.Json;

/** UTF-8 files and resources, without checked exceptions. */
public final class TextFiles {
    private TextFiles() {}

    /** Drops the byte-order mark that Windows editors add, and follows it if it says UTF-16. */
    public static String read(Path file) {
        try {
            return decode(Files.readAllBytes(file), file.toString());
        } catch (NoSuchFileException e) {
            throw new Stop(file + " does not exist");
        } catch (IOException e) {
            throw new Stop(file + " cannot be read: " + e.getMessage());
        }
    }

    public static String decode(byte[] bytes, String name) {
        try {
            String text =
                    charsetOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            throw new Stop(name + " is not UTF-8; save it as UTF-8");
        }
    }

    /** By the first two bytes. */
    public static Charset charsetOf(byte[] bytes) {
        return bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[1] & 0xFE) == 0xFE
                ? StandardCharsets.UTF_16
                : UTF_8;
    }

    public static Json json(String text, String name) {
        try {
            return Json.parse(text);
        } catch (Failure e) {
            throw new Stop(name + " is not one JSON object with unique keys");
        }
    }

    public static Json readJson(Path file) {
        return json(read(file), file.toString());
    }

    /** A reader sees the old content or the new, never a part. */
    public static void write(Path file, String text) {
        try {
            Path temporary = Files.createTempFile(file.toAbsolutePath().getParent(), ".writing", "");
            Files.writeString(temporary, text);
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void appendLine(Path file, String line) {
        try {
            Files.writeString(file, line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String resource(Class<?> neighbour, String name) {
        try (InputStream in = requireNonNull(neighbour.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
