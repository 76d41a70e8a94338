package usersauth.tools.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.support.Json;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;
import usersauth.tools.support.Stop;
import usersauth.tools.support.TextFiles;

/** A process that runs our function or the peer; see {@link ProbeMain}. */
final class Probe implements AutoCloseable {
    record Timed(long nanos, String answer) {}

    private final long startedAt = System.nanoTime();
    private final Process process;
    private final Path log;

    private Probe(List<String> command, Map<String, String> environment, Path log) throws IOException {
        this.log = log;
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(log.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        builder.environment().put("AWS_EC2_METADATA_DISABLED", "true");
        process = builder.start();
    }

    /** As deployed: its SnapStart hooks have run. */
    static Probe primed(Home home, Gym gym, String function) throws IOException {
        Probe probe = java(home, gym, function, "-XX:TieredStopAtLevel=4");
        probe.ask("P");
        if (!TextFiles.read(probe.log).contains("\"primed\"")) {
            throw new Stop("priming failed; see " + probe.log);
        }
        return probe;
    }

    /** Without SnapStart, for which Lambda's default is the quick compiler alone. */
    static Probe cold(Home home, Gym gym, String function) throws IOException {
        return java(home, gym, function, "-XX:TieredStopAtLevel=1");
    }

    /** With the template's settings, in a JVM that sees the function's memory size and uses Lambda's collector. */
    private static Probe java(Home home, Gym gym, String function, String compilers) throws IOException {
        Template template = Template.of(home);
        Template.FunctionSpec spec = template.function(function);
        String classPath = Stream.of(spec.codeUri() + "/lib/*", template.layerUri() + "/java/lib/*", "lib/tools.jar")
                .map(entry -> home.built().resolve(entry).toString())
                .collect(Collectors.joining(File.pathSeparator));
        return new Probe(
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:MaxRAM=" + spec.number("MemorySize") + "m",
                        "-XX:MaxRAMPercentage=85",
                        "-XX:+UseSerialGC",
                        compilers,
                        "-cp",
                        classPath,
                        ProbeMain.class.getName(),
                        spec.handler().split("::", 2)[0]),
                gym.info().settingsOf(function),
                gym.newLog());
    }

    static Probe node(Path bundle, Gym gym) throws IOException {
        Map<String, String> environment = gym.info().settingsOf(Gym.GET_ME);
        environment.put("CLERK_SECRET_KEY", gym.clerkSecretKey());
        environment.put("PATH", System.getenv("PATH"));
        return new Probe(List.of("node", bundle.toString()), environment, gym.newLog());
    }

    /** A figure for a request that failed would mean nothing, so one ends the run. */
    Timed invoke(String event) throws IOException {
        Timed timed = ask("I" + event);
        if (Json.parse(timed.answer()).number("statusCode", 200) >= 300) {
            throw new Stop("a benchmarked request failed: " + timed.answer());
        }
        return timed;
    }

    Timed bareQuery(String userId) throws IOException {
        Timed timed = ask("Q" + userId);
        if (timed.answer().equals("0")) {
            throw new Stop("the bare Query found nothing");
        }
        return timed;
    }

    long nanosSinceStart() {
        return System.nanoTime() - startedAt;
    }

    /** Null where there is no /proc. */
    @Nullable
    Long peakMegabytes() throws IOException {
        Path status = Path.of("/proc", Long.toString(process.pid()), "status");
        Matcher peak =
                Pattern.compile("VmHWM:\\s*(\\d+)").matcher(Files.exists(status) ? Files.readString(status) : "");
        return peak.find() ? Long.parseLong(peak.group(1)) * 1024 / 1_000_000 : null;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private Timed ask(String line) throws IOException {
        process.outputWriter(UTF_8).append(line).append('\n').flush();
        String reply = process.inputReader(UTF_8).readLine();
        if (reply == null) {
            throw new Stop("a benchmarked process died; see " + log);
        }
        String[] parts = reply.split(" ", 2);
        return new Timed(Long.parseLong(parts[0]), parts[1]);
    }
}
