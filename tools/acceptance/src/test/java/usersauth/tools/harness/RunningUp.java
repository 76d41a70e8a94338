package usersauth.tools.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import usersauth.tools.stack.StackInfo;
import usersauth.tools.support.Home;
import usersauth.tools.support.Loopback;
import usersauth.tools.support.TextFiles;

/** {@code ./users-auth up} as a person starts it. */
public final class RunningUp implements AutoCloseable {
    public final Process process;
    public final StackInfo info;
    private final Path output = SharedEmulator.scratch("up");
    private final Path launcher;

    public RunningUp(Path launcher, Path state, Map<String, String> environment) throws IOException {
        this.launcher = launcher;
        Files.deleteIfExists(StackInfo.file(state));
        process = Ran.builder(
                        output,
                        environment,
                        output,
                        launcher.toString(),
                        "up",
                        "--port",
                        "0",
                        "--state",
                        state.toString())
                .start();
        await().atMost(Duration.ofMinutes(3)).until(() -> printed().contains("curl") || !process.isAlive());
        assertThat(process.isAlive()).as(TextFiles.read(output.resolve("err"))).isTrue();
        info = StackInfo.read(state);
    }

    /** The built launcher, which cannot start a rebuild under the running tests. It shares the checkout's emulator. */
    public static Path builtLauncher() throws IOException {
        Home home = Home.current();
        SharedEmulator.endpoint();
        try {
            Files.createSymbolicLink(
                    home.built().resolve(".venv"),
                    Files.createDirectories(home.root().resolve(".venv")));
        } catch (FileAlreadyExistsException linked) {
            // By an earlier test, in this JVM or the other.
        }
        return home.built().resolve("users-auth");
    }

    public String printed() {
        return TextFiles.read(output.resolve("out"));
    }

    public Ran run(String... arguments) {
        List<String> command = new ArrayList<>(List.of(launcher.toString()));
        command.addAll(List.of(arguments));
        command.addAll(List.of("--state", info.state().toString()));
        return Ran.program(output, Map.of(), command.toArray(String[]::new));
    }

    public Reply call(String method, String path, String clerkId, String body) {
        String token = info.askStandIn("/dev/token", Map.of("id", clerkId)).text("token");
        return new Reply(Loopback.send(
                method,
                info.apiUrl() + path,
                Map.of("Authorization", "Bearer " + token),
                Trees.quoted(body).getBytes(UTF_8)));
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
        Path events = StackInfo.eventLog(info.state());
        if (Files.exists(events)) {
            AsyncApi.assertDescribes(TextFiles.read(events).lines().toList());
        }
    }
}
