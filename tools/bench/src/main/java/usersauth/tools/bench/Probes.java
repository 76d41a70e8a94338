package usersauth.tools.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;

/** Starts our functions, and the peer, as Lambda would. */
final class Probes {
    final Template template;

    private final Home home;
    private final Path peer;
    private final Path folder;
    private int started;

    Probes(Home home, Path peer, Path folder) {
        this.home = home;
        this.peer = peer;
        this.folder = folder;
        template = Template.of(home);
    }

    /** Its SnapStart hooks have run. */
    Probe primed(Gym gym, String function) throws IOException {
        return Primed.one(only -> ours(gym, function));
    }

    /** For {@link Primed}. */
    Probe ours(Gym gym, String function) throws IOException {
        return ours(function, gym.info().settingsOf(function), megabytesOf(function));
    }

    Probe ours(String function, Map<String, String> environment, long megabytes) throws IOException {
        return java(function, environment, megabytes, List.of());
    }

    /** Without SnapStart, for which Lambda's default is the quick compiler alone. */
    Probe cold(Gym gym, String function) throws IOException {
        return java(
                function, gym.info().settingsOf(function), megabytesOf(function), List.of("-XX:TieredStopAtLevel=1"));
    }

    Probe node(Gym gym) throws IOException {
        return node(gym, gym.info().settingsOf(Gym.GET_ME));
    }

    Probe node(Gym gym, Map<String, String> environment) throws IOException {
        environment.put("CLERK_SECRET_KEY", gym.clerkSecretKey());
        environment.put("PATH", System.getenv("PATH"));
        return new Probe(List.of("node", peer.toString()), environment, newLog());
    }

    long megabytesOf(String function) {
        return template.function(function).number("MemorySize");
    }

    /** In a JVM that sees the function's memory size and uses Lambda's collector. */
    private Probe java(String function, Map<String, String> environment, long megabytes, List<String> options)
            throws IOException {
        Template.FunctionSpec spec = template.function(function);
        String classPath = Stream.of(spec.codeUri() + "/lib/*", template.layerUri() + "/java/lib/*", "lib/tools.jar")
                .map(entry -> home.built().resolve(entry).toString())
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = Stream.of(
                        List.of(
                                jdkProgram("java"),
                                "-XX:MaxRAM=" + megabytes + "m",
                                "-XX:MaxRAMPercentage=85",
                                "-XX:+UseSerialGC"),
                        options,
                        List.of(
                                "-cp",
                                classPath,
                                ProbeMain.class.getName(),
                                spec.handler().split("::", 2)[0]))
                .flatMap(List::stream)
                .toList();
        return new Probe(command, environment, newLog());
    }

    static String jdkProgram(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    private Path newLog() {
        return folder.resolve("process-" + ++started + ".log");
    }
}
