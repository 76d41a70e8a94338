package usersauth.tools.harness;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import usersauth.support.Json;
import usersauth.tools.stack.Stack;
import usersauth.tools.stack.StackInfo;
import usersauth.tools.support.TextFiles;

/** What a stack has logged and published. Nothing leaves it without passing the audit. */
public final class Transcript {
    private final Stack stack;
    private final Queue<String> log;
    private final Audit audit;
    private final Json secrets;
    private volatile boolean rolledBack;

    Transcript(Stack stack, Queue<String> log, Audit audit, Json secrets) {
        this.stack = stack;
        this.log = log;
        this.audit = audit;
        this.secrets = secrets;
    }

    public List<JsonNode> events() {
        stack.worker().settle();
        return eventLines().stream().map(Trees::parse).toList();
    }

    /** The types of the events about one user, sorted: the bus promises no order. */
    public List<String> eventsOf(String userId) {
        return events().stream()
                .filter(event -> event.path("userId").asText().equals(userId))
                .map(event -> event.get("type").asText())
                .sorted()
                .toList();
    }

    /** The log lines of this test so far. */
    public List<JsonNode> logged(String level) {
        return log.stream()
                .map(Trees::parse)
                .filter(line -> line.path("level").asText().equals(level))
                .toList();
    }

    void log(String line) {
        log.add(line);
    }

    void emptyLog() {
        List<String> lines = List.copyOf(log);
        log.clear();
        audit.assertNothingLeaked(lines, secrets);
    }

    /** The file stays, for whoever looks into a failure. */
    void auditEvents() {
        List<String> lines = eventLines();
        audit.assertNothingLeaked(lines, secrets);
        AsyncApi.assertDescribes(lines.stream()
                .map(line -> rolledBack ? line.replaceFirst("(\"revision\":)\"(\\d+)\"", "$1$2") : line)
                .toList());
    }

    /** Format 1's worker sends every field as a string, as docs/operators/upgrading.md warns. */
    void expectFormat1sWorker() {
        rolledBack = true;
    }

    void empty() {
        emptyLog();
        auditEvents();
        TextFiles.write(StackInfo.eventLog(stack.info().state()), "");
    }

    private List<String> eventLines() {
        Path file = StackInfo.eventLog(stack.info().state());
        return Files.exists(file) ? TextFiles.read(file).lines().toList() : List.of();
    }
}
