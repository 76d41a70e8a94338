package usersauth.lambda;

import java.io.InterruptedIOException;
import java.net.SocketException;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;
import usersauth.support.Failure;

/** Under {@code sam local}, a call that gets nowhere means that the container cannot reach the local stack. */
public final class SamLocal {
    private static final String REMEDY = "this container cannot reach the local stack: keep `./users-auth up` running,"
            + " on Linux as `./users-auth up --docker`, and let the firewall admit the Docker bridge; see docs/qa/sam-local.md";

    private SamLocal() {}

    public static void adviseOn(Failure failure, Wiring wiring) {
        if (wiring.settings().optional("AWS_SAM_LOCAL").isPresent() && gotNowhere(failure)) {
            wiring.log().warn(REMEDY);
        }
    }

    private static boolean gotNowhere(@Nullable Throwable thrown) {
        return thrown != null
                && (thrown instanceof SocketException
                        || thrown instanceof UnknownHostException
                        || thrown instanceof InterruptedIOException
                        || gotNowhere(thrown.getCause()));
    }
}
