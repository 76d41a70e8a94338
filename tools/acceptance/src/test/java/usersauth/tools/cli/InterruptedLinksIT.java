package usersauth.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import usersauth.dynamo.DynamoJoinLinks;
import usersauth.support.Digests;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.RunningUp;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TestTable;
import usersauth.tools.harness.Wiretap;
import usersauth.tools.support.TextFiles;

@Tag("long")
class InterruptedLinksIT {
    private static final int WAITING = 60;
    /** Within the second group that the command makes at once. */
    private static final int LAST_COMMIT = 30;

    @RegisterExtension
    static final TestStack stack = new TestStack();

    @TempDir
    Path folder;

    @BeforeEach
    void seed() {
        stack.wipe();
        stack.table.seed("{"
                + TestTable.many(
                        "users",
                        WAITING,
                        "{'email':'m%d@example.com','memberships':[{'organization_id':'org_1','status':'pending_invitation'}]}")
                + "}");
    }

    /** SIGTERM takes Ctrl-C's way through the JVM, and unlike it cannot be ignored by a build in the background. */
    @Test
    void aStoppedRunPrintsEveryLinkThatItStored() throws Exception {
        String printed = runUntil(143, process -> {
            process.destroy();
            await().atMost(Duration.ofMinutes(1)).until(() -> read("err").contains("Stopping"));
        });

        assertThat(working(printed))
                .hasSameSizeAs(stack.table.items("join_link"))
                .hasSizeLessThan(WAITING);
        assertThat(working(printed + links().expect(0).out())).hasSize(WAITING);
    }

    @Test
    void afterAHardKillOnlyTheLinksThatAreNotInTheFileAreRenewed() throws Exception {
        String printed =
                runUntil(137, process -> process.destroyForcibly().onExit().join());
        int whole = working(printed).size() - 1;
        assertThat(stack.table.items("join_link")).hasSizeGreaterThan(whole + 1);
        String cutShort = printed.substring(0, printed.length() - 10);
        String file = Files.writeString(folder.resolve("links.csv"), cutShort).toString();
        String emptied = Files.writeString(folder.resolve("emptied.csv"), "").toString();

        stack.table.assertUnchangedBy(() -> {
            assertThat(links("--renew-except", file, "--renew-except", emptied)
                            .expect(1)
                            .err())
                    .contains("emptied.csv has no current join link");
            links("--renew-except", file, "--renew").expect(1);
        });
        String rest = links("--renew-except", file).expect(0).out();

        assertThat(working(cutShort)).hasSize(whole);
        assertThat(working(rest)).hasSize(WAITING - whole);
    }

    /** The end comes between a commit and its answer. Returns the output. */
    private String runUntil(int exit, Consumer<Process> end) throws IOException, InterruptedException {
        CompletableFuture<Process> process = new CompletableFuture<>();
        AtomicInteger commits = new AtomicInteger();
        stack.wiretap.fail("dynamodb TransactWriteItems", upstream -> {
            Wiretap.Answer answer = upstream.get();
            if (commits.incrementAndGet() == LAST_COMMIT) {
                end.accept(process.join());
            }
            return answer;
        });
        String launcher = RunningUp.builtLauncher().toString();
        String state = stack.stack().info().state().toString();
        process.complete(Ran.builder(
                        folder, Map.of(), folder, launcher, "invite", "links", "--org=org_1", "--csv", "--state", state)
                .start());
        assertThat(process.join().waitFor()).as(read("err")).isEqualTo(exit);
        stack.wiretap.heal();
        return read("out");
    }

    private String read(String name) {
        return TextFiles.read(folder.resolve(name));
    }

    private static Ran links(String... options) {
        return stack.cli(Stream.concat(Stream.of("invite", "links", "--org=org_1", "--csv"), Stream.of(options))
                .toArray(String[]::new));
    }

    private static List<String> working(String csv) {
        DynamoJoinLinks links = new DynamoJoinLinks(stack.wiring().table());
        return csv.lines()
                .map(line -> line.replaceAll(".*#|\"", ""))
                .filter(token -> links.withDigest(Digests.sha256(token)).isPresent())
                .toList();
    }
}
