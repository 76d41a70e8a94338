package usersauth.tools.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Base64;
import java.util.Map;
import usersauth.priming.SigningKey;
import usersauth.support.Json;
import usersauth.tools.support.Home;

/** One signing key for the stand-ins of all tests: making one takes longer than most test classes do. */
public final class ClerkKey {
    private ClerkKey() {}

    /** Into the folder of a stack that has not started yet. */
    public static void putIn(Path state) {
        Path shared = Home.current().root().resolve("target/test-clerk.json");
        try {
            if (!Files.exists(shared)) {
                String key = Base64.getEncoder()
                        .encodeToString(SigningKey.generate().getPrivate().getEncoded());
                // Another JVM may be reading it.
                Path whole = Files.createTempFile(Files.createDirectories(shared.getParent()), "test-clerk", null);
                Files.move(
                        Files.writeString(whole, Json.write(Map.of("signing_key", key))),
                        shared,
                        StandardCopyOption.ATOMIC_MOVE);
            }
            Files.copy(shared, state.resolve("clerk.json"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
