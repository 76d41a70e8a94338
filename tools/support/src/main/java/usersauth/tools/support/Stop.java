package usersauth.tools.support;

import java.util.stream.Collectors;
import usersauth.http.Language;
import usersauth.support.Codes;
import usersauth.support.Failure;

/** Ends a command with one line that tells the person what is wrong and what to do. */
public final class Stop extends RuntimeException {
    public Stop(String message) {
        super(message);
    }

    /** For the layer's failures, whose field errors are worded as the API words them. */
    public static String describe(Failure failure) {
        return failure.fields().isEmpty()
                ? failure.reason().equals(Codes.of(failure.problem()))
                        ? failure.reason() + ": " + Language.EN.message(failure.problem())
                        : failure.reason()
                : failure.fields().stream()
                        .map(error -> error.field() + ": " + Language.EN.message(error.flaw()))
                        .collect(Collectors.joining("; "));
    }
}
