package usersauth.tools.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import usersauth.tools.support.Home;
import usersauth.tools.support.Loopback;
import usersauth.tools.support.Stop;
import usersauth.tools.support.TextFiles;

/** MiniStack, which plays AWS, as a child process. */
public final class Emulator implements AutoCloseable {
    private final Process process;
    private final URI endpoint;

    private Emulator(Process process, URI endpoint) {
        this.process = process;
        this.endpoint = endpoint;
    }

    /** It logs into the folder, and if asked to persist, loads its data from there and saves it when it closes. */
    public static Emulator start(Home home, Path folder, boolean persist) throws IOException {
        Path log = Files.createDirectories(folder).resolve("emulator.log");
        ProcessBuilder builder = new ProcessBuilder(
                        PythonEnvironment.ensure(home).toString(),
                        "-I",
                        "-c",
                        TextFiles.resource(Emulator.class, "emulator.py"),
                        folder.resolve("emulator.lock").toString())
                .redirectError(log.toFile());
        // It gets nothing of our environment, so no credential of the user's and no setting meant for another tool.
        builder.environment().clear();
        builder.environment()
                .putAll(Map.of(
                        "BIND_HOST", "127.0.0.1",
                        "IOT_MTLS_ENABLED", "0",
                        "SFTP_ENABLED", "0",
                        "PERSIST_STATE", persist ? "1" : "0",
                        "STATE_DIR", folder.resolve("aws").toString(),
                        "LOG_LEVEL", "WARNING",
                        "MINISTACK_REGION", AwsResources.REGION,
                        "AWS_EC2_METADATA_DISABLED", "true",
                        "LC_ALL", "C.UTF-8"));
        Process process = builder.start();
        String port = process.inputReader(UTF_8).readLine();
        try {
            // The socket already listens, so this waits until the emulator serves, or fails if it dies first.
            Loopback.send(
                    "GET", "http://127.0.0.1:" + Integer.parseInt(port) + "/_ministack/health", Map.of(), new byte[0]);
        } catch (Stop | NumberFormatException e) {
            process.destroyForcibly();
            throw new Stop("the AWS emulator did not start; see " + log);
        }
        return new Emulator(process, URI.create("http://127.0.0.1:" + port));
    }

    public URI endpoint() {
        return endpoint;
    }

    public Process process() {
        return process;
    }

    @Override
    public void close() throws IOException {
        process.getOutputStream().close();
        process.onExit().join();
    }
}
