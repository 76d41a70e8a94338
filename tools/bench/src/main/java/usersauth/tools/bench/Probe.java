package usersauth.tools.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import usersauth.support.Json;
import usersauth.tools.support.Stop;
import usersauth.tools.support.TextFiles;

/** A process that runs our function or the peer; see {@link ProbeMain}. */
final class Probe implements AutoCloseable {
    record Timed(long nanos, String answer) {
        void requireSameAs(Timed peers) {
            Json one = Json.parse(answer);
            Json other = Json.parse(peers.answer);
            if (!one.child("headers").equals(other.child("headers"))
                    || !one.text("body", "").equals(other.text("body"))) {
                throw new Stop("the peer's answer differs from ours:\n" + answer + "\n" + peers.answer);
            }
        }
    }

    private final long startedAt = System.nanoTime();
    private final Process process;
    private final Path log;

    Probe(List<String> command, Map<String, String> environment, Path log) throws IOException {
        this.log = log;
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(log.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        builder.environment().put("AWS_EC2_METADATA_DISABLED", "true");
        process = builder.start();
    }

    /** Ours also runs its SnapStart hooks. */
    void beginInit() throws IOException {
        send("P");
    }

    void awaitInit() throws IOException {
        receive();
    }

    void awaitPrimed() throws IOException {
        awaitInit();
        String logged = TextFiles.read(log);
        if (!logged.contains("\"primed\"") || logged.contains("priming failed")) {
            throw new Stop("priming failed; see " + log);
        }
        if (logged.contains("priming stopped")) {
            System.err.println("A priming stopped at its deadline, so that process is less warm.");
        }
    }

    /** The only request of its life. */
    Timed invokeOnce(String event) throws IOException {
        try {
            return invoke(event);
        } finally {
            close();
        }
    }

    void limitTo(CpuLimit limit, double cores) throws IOException {
        limit.admit(process.pid(), cores);
    }

    /** A figure for a request that failed would mean nothing, so one ends the run. */
    Timed invoke(String event) throws IOException {
        Timed timed = ask("I" + event);
        Json answer = Json.parse(timed.answer());
        if (answer.number("statusCode", 200) >= 300
                || (answer.get("isAuthorized") != null && !answer.isTrue("isAuthorized"))) {
            throw new Stop("a benchmarked request failed: " + timed.answer() + "; see " + log);
        }
        return timed;
    }

    Timed bareQuery(String userId) throws IOException {
        return query("Q" + userId);
    }

    Timed rawQuery(String userId) throws IOException {
        return query("R" + userId);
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

    private Timed query(String line) throws IOException {
        Timed timed = ask(line);
        if (Json.parse(timed.answer()).number("Count", 0) == 0) {
            throw new Stop("a benchmarked Query found nothing: " + timed.answer());
        }
        return timed;
    }

    private Timed ask(String line) throws IOException {
        send(line);
        return receive();
    }

    private void send(String line) throws IOException {
        process.outputWriter(UTF_8).append(line).append('\n').flush();
    }

    private Timed receive() throws IOException {
        String reply = process.inputReader(UTF_8).readLine();
        if (reply == null) {
            throw new Stop("a benchmarked process died; see " + log);
        }
        String[] parts = reply.split(" ", 2);
        return new Timed(Long.parseLong(parts[0]), parts[1]);
    }
}
