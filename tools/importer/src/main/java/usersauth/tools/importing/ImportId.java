package usersauth.tools.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.SecureRandom;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Locale;
import java.util.zip.CRC32;
import usersauth.support.Text;
import usersauth.tools.support.Stop;

/**
 * Names one run of the import. A run that changes nothing stores nothing, so the table cannot tell a mistyped id from
 * one with nothing to undo; the last digits, a checksum, do.
 */
public record ImportId(String value) {
    private static final int CHECK_LENGTH = 4;

    public static ImportId create(Instant now) {
        String day = LocalDate.ofInstant(now, ZoneOffset.UTC).format(DateTimeFormatter.BASIC_ISO_DATE);
        return of("imp_" + day + "_" + HexFormat.of().toHexDigits(new SecureRandom().nextLong(), 12));
    }

    public static ImportId parse(String typed) {
        String text = Text.clean(typed).toLowerCase(Locale.ROOT);
        ImportId id = of(text.substring(0, Math.max(0, text.length() - CHECK_LENGTH)));
        if (!text.startsWith("imp_") || !id.value().equals(text)) {
            throw new Stop("no import has the id " + Text.asLine(typed, 60) + "; copy it from what the import printed");
        }
        return id;
    }

    public static ImportId of(String stem) {
        CRC32 check = new CRC32();
        check.update(stem.getBytes(UTF_8));
        return new ImportId(stem + HexFormat.of().toHexDigits(check.getValue(), CHECK_LENGTH));
    }
}
