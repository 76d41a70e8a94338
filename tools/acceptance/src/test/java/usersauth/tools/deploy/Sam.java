package usersauth.tools.deploy;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.SharedEmulator;
import usersauth.tools.support.Home;
import usersauth.tools.support.Loopback;
import usersauth.tools.support.TextFiles;

/** The SAM CLI that .ci/run installs. */
final class Sam {
    private static final Path BIN = Home.current().root().resolve(".venv/checks/bin");

    private Sam() {}

    static Ran run(Path project, Map<String, String> shell, String... arguments) {
        return start(project, shell, List.of(BIN.resolve("sam").toString()), arguments);
    }

    /** One of the scripts in src/test/python, which call the CLI's own code. */
    static Ran script(Path project, Map<String, String> shell, String name, String... arguments) {
        Path script = Home.current()
                .root()
                .resolve("tools/acceptance/src/test/python")
                .resolve(name);
        return start(project, shell, List.of(BIN.resolve("python").toString(), script.toString()), arguments);
    }

    static void deployToEmulator(Path release, Map<String, String> shell, String stack, String parameters) {
        Loopback.send("PUT", SharedEmulator.endpoint() + "/artifacts", Map.of(), new byte[0]);
        run(
                release,
                shell,
                "deploy",
                "--stack-name=" + stack,
                "--s3-bucket=artifacts",
                "--capabilities=CAPABILITY_IAM",
                "--parameter-overrides=" + parameters);
    }

    private static Ran start(Path project, Map<String, String> shell, List<String> program, String... arguments) {
        Path own = SharedEmulator.scratch("sam-settings");
        // Otherwise it asks the internet for a newer version of itself.
        TextFiles.write(own.resolve("metadata.json"), "{\"lastVersionCheck\": 99999999999.0}");
        Map<String, String> environment = new HashMap<>(shell);
        environment.put("__SAM_CLI_APP_DIR", own.toString());
        environment.put("DOCKER_HOST", "unix://" + own.resolve("no-engine"));
        String[] command = Stream.concat(program.stream(), Stream.of(arguments)).toArray(String[]::new);
        return Ran.program(project, environment, command).expect(0);
    }
}
