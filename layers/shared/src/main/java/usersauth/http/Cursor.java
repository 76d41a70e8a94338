package usersauth.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import usersauth.support.Failure;
import usersauth.support.FieldError;
import usersauth.support.Flaw;
import usersauth.support.Text;

/** A position in one list, as callers carry it. It says where to go on and never which list, so a forged one opens nothing. */
public final class Cursor {
    private static final int MAX_LENGTH = 1200;

    private Cursor() {}

    public static @Nullable String of(String list, @Nullable String position) {
        return position == null
                ? null
                : Base64.getUrlEncoder().withoutPadding().encodeToString((stamp(list) + position).getBytes(UTF_8));
    }

    /** Refuses one that was given out for another list. */
    public static @Nullable String positionIn(String list, @Nullable String cursor) {
        if (cursor == null || cursor.isEmpty()) {
            return null;
        }
        try {
            String text = new String(Base64.getUrlDecoder().decode(Text.line(cursor, MAX_LENGTH)), UTF_8);
            if (text.startsWith(stamp(list))
                    && text.length() > stamp(list).length()
                    && text.getBytes(UTF_8).length <= MAX_LENGTH * 3 / 4) {
                return text.substring(stamp(list).length());
            }
        } catch (IllegalArgumentException | Flaw.Refused malformed) {
            // Refused below.
        }
        throw Failure.invalid(List.of(new FieldError("cursor", Flaw.INVALID_CURSOR)));
    }

    private static String stamp(String list) {
        return UUID.nameUUIDFromBytes(list.getBytes(UTF_8)).toString().substring(0, 13);
    }
}
