package usersauth.tools.cli;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import usersauth.lambda.Wiring;
import usersauth.outbox.Outbox;
import usersauth.outbox.Task;
import usersauth.support.Json;
import usersauth.tools.operator.Scans;
import usersauth.tools.support.Stop;

@Command(name = "outbox", description = "See and hurry the work that the worker still owes.")
final class OutboxCommand {

    @Command(name = "list", description = "Print the tasks that are due or have failed, one JSON object a line.")
    void list(
            @Mixin Target target,
            @Option(names = "--all", description = "Also those booked for later, such as erasures.") boolean all) {
        try (Wiring wiring = target.wiring()) {
            Instant now = wiring.clock().instant();
            tasks(wiring.outbox())
                    .filter(task -> all || task.failures() > 0 || !task.dueAt().isAfter(now))
                    .forEach(task -> System.out.println(Json.write(Json.object(
                            "id",
                            task.id(),
                            "kind",
                            task.kind(),
                            "detail",
                            task.detail(),
                            "dueAt",
                            task.dueAt(),
                            "parked",
                            task.isParked(),
                            "failures",
                            task.failures(),
                            "lastError",
                            task.lastError()))));
        }
    }

    /** Only a task that has failed: hurrying any other would erase a person early. */
    @Command(name = "retry", description = "Make failed tasks due now; the next sweep takes them.")
    void retry(
            @Mixin Target target,
            @Parameters(paramLabel = "ID", arity = "0..1", description = "Default: all of them.") @Nullable String id) {
        try (Wiring wiring = target.wiring()) {
            List<Task> failed = tasks(wiring.outbox())
                    .filter(task -> task.failures() > 0 && (id == null || id.equals(task.id())))
                    .toList();
            if (id != null && failed.isEmpty()) {
                throw new Stop("no failed task has the id " + id);
            }
            failed.forEach(
                    task -> wiring.outbox().move(task, task.dueAt(wiring.clock().instant())));
            System.err.println(failed.size() + " failed tasks are due now.");
        }
    }

    private static Stream<Task> tasks(Outbox outbox) {
        return Scans.tasks(outbox).sorted(Comparator.comparing(Task::dueAt));
    }
}
