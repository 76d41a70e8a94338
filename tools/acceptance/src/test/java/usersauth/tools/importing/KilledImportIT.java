package usersauth.tools.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.RunningUp;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;
import usersauth.tools.support.TextFiles;

@Tag("long")
class KilledImportIT {
    private static final int ROWS = 60;

    @RegisterExtension
    static final TestStack stack = new TestStack();

    @Test
    void aSecondRunAddsExactlyWhatTheKilledOneDidNotAndUndoingBothLeavesNothing(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(
                folder.resolve("members.csv"),
                IntStream.range(0, ROWS)
                        .mapToObj("member%d@example.com,123456782,Firstname,0525550101\n"::formatted)
                        .collect(Collectors.joining("", "email,national_id,first_name,phone\nbad,,Refused,\n", "")));
        CompletableFuture<Process> first = new CompletableFuture<>();
        AtomicInteger commits = new AtomicInteger();
        // It dies between a commit and its answer, with other rows at every stage.
        Wiretap.Fault death = upstream -> {
            Wiretap.Answer answer = upstream.get();
            if (commits.incrementAndGet() == ROWS / 3) {
                first.join().destroyForcibly().onExit().join();
            }
            return answer;
        };
        // Only rows count: the import also marks a new table's format.
        stack.wiretap.inject(
                call -> call.is("dynamodb TransactWriteItems") && call.body().contains("@example.com") ? death : null);
        String launcher = RunningUp.builtLauncher().toString();
        String state = stack.stack().info().state().toString();
        first.complete(Ran.builder(
                        folder,
                        Map.of(),
                        folder,
                        launcher,
                        "import",
                        file.toString(),
                        "--org",
                        "org_1",
                        "--state",
                        state)
                .start());
        assertThat(first.join().waitFor()).as("the exit code of SIGKILL").isEqualTo(137);
        assertThat(stack.table.items("user")).hasSizeBetween(ROWS / 3, ROWS - 1);

        assertThat(TextFiles.read(folder.resolve("members.rejects.csv"))).contains("bad,Refused");
        String killed = Imports.idIn(TextFiles.read(folder.resolve("err")));

        Imports imports = new Imports(stack, folder);
        Ran second = imports.of(file, "org_1").expect(3);

        assertThat(second.out()).contains(" 0 completed");
        assertThat(stack.table.items("user")).hasSize(ROWS);
        assertThat(stack.table.items("email_claim")).hasSize(ROWS);
        assertThat(stack.table.items("membership"))
                .hasSize(ROWS)
                .allMatch(place -> place.path("record").has("national_id_encrypted"));
        assertThat(Trees.column(stack.transcript.events(), "type"))
                .containsExactlyInAnyOrderElementsOf(Stream.of("USER_CREATED", "MEMBERSHIP_ADDED")
                        .flatMap(type -> Collections.nCopies(ROWS, type).stream())
                        .toList());

        AtomicInteger undone = new AtomicInteger();
        stack.wiretap.fail(
                "dynamodb TransactWriteItems",
                upstream -> undone.incrementAndGet() > 5
                        ? Wiretap.Fault.reply(403, "{}").answer(upstream)
                        : upstream.get());
        assertThat(stack.cli("import", "--undo", killed).expect(1).err()).contains("run it again");
        stack.wiretap.heal();
        stack.cli("import", "--undo", killed).expect(0);
        imports.undo(second);

        assertThat(stack.table.items().toString())
                .doesNotContain("@example.com", "Firstname", "525550101", "national_id", "digest");
    }
}
