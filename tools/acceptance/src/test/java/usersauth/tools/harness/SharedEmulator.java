package usersauth.tools.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.testcontainers.localstack.LocalStackContainer;
import usersauth.tools.stack.Emulator;
import usersauth.tools.support.Home;

/** One emulator for the whole run; each stack has its own table in it. It ends with the JVM. */
public final class SharedEmulator {
    private static URI endpoint;
    private static Object running;

    private SharedEmulator() {}

    public static synchronized URI endpoint() {
        if (running == null && System.getProperty("aws.emulator", "").equals("localstack")) {
            LocalStackContainer container = new LocalStackContainer("localstack/localstack:4.9.2")
                    .withServices("dynamodb", "dynamodbstreams", "kms", "events", "sqs", "secretsmanager");
            container.start();
            running = container;
            endpoint = container.getEndpoint();
        } else if (running == null) {
            try {
                Emulator emulator = Emulator.start(Home.current(), scratch("emulator"), false);
                running = emulator;
                endpoint = emulator.endpoint();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return endpoint;
    }

    /** A new folder under target/, where its logs can be read after a failure. */
    public static Path scratch(String name) {
        try {
            Path parent = Files.createDirectories(Home.current().built().resolveSibling("test-state"));
            return Files.createTempDirectory(parent, name + "-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
