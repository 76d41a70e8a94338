package usersauth.tools.operator;

import java.util.function.Supplier;
import usersauth.support.Backoff;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** A long run meets Clerk's rate limit, which it shares with the service, and the odd failed call. */
public final class Patience {
    private static final int MAX_TRIES = 5;

    private Patience() {}

    public static <T> T with(Supplier<T> call) {
        for (int tries = 1; ; tries++) {
            try {
                return call.get();
            } catch (Failure failure) {
                if (tries == MAX_TRIES || failure.problem() != Problem.SERVICE_UNAVAILABLE || failure.isPermanent()) {
                    throw failure;
                }
                Backoff.sleep(failure.retryAfter());
            }
        }
    }
}
