package usersauth.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.RunningUp;
import usersauth.tools.harness.SharedEmulator;
import usersauth.tools.harness.Trees;
import usersauth.tools.stack.StackInfo;
import usersauth.tools.support.Loopback;
import usersauth.tools.support.TextFiles;

class UpIT {
    private final Path state = SharedEmulator.scratch("state");

    @Test
    @Tag("long")
    void aNewcomerGetsFromUpToADeletedAccountAndDataSurvivesARestart() throws IOException {
        List<ProcessHandle> children;
        try (RunningUp up = new RunningUp(RunningUp.builtLauncher(), state, Map.of())) {
            children = up.process.descendants().toList();
            assertThat(up.printed()).contains(up.info.apiUrl(), "user_owner", "user_admin", "user_coach");
            up.run("doctor").expect(0);
            String token = up.run("token", "user_member").expect(0).out().strip();
            assertThat(Loopback.send(
                                    "GET",
                                    up.info.apiUrl() + "/users/me",
                                    Map.of("Authorization", "Bearer " + token),
                                    new byte[0])
                            .statusCode())
                    .isEqualTo(200);
            assertThat(up.run("invoke", "GetUserFunction")
                            .json()
                            .get("statusCode")
                            .intValue())
                    .isEqualTo(200);

            up.info.askStandIn("/dev/sign-up", Map.of("id", "user_yael", "email", "invited@example.com"));
            assertThat(up.run("inspect", "--email", "Invited@example.com")
                            .json()
                            .at("/memberships/0/status")
                            .asText())
                    .isEqualTo("active");
            up.call("PATCH", "/users/me", "user_yael", "{'firstName':'יעל'}").expect(200);
            up.call("DELETE", "/users/me", "user_coach", "").expect(200);
            await().until(() -> TextFiles.read(state.resolve("functions.log")).contains("already deleted"));

            assertThat(up.run("up", "--port", "0").expect(1).err())
                    .hasLineCount(1)
                    .contains("already running");
        }
        assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
        assertThat(StackInfo.file(state)).doesNotExist();

        try (RunningUp again = new RunningUp(RunningUp.builtLauncher(), state, Map.of())) {
            assertThat(again.call("GET", "/users/me", "user_yael", "").text("firstName"))
                    .isEqualTo("יעל");
            again.call("GET", "/users/me", "user_coach", "").expect(401);
            again.call("PATCH", "/users/me", "user_yael", "{'nationalId':'123456782'}")
                    .expect(200);
            assertThat(Trees.column(again.run("events").lines(), "type"))
                    .containsOnlyOnce("USER_LINKED", "USER_DELETED")
                    .filteredOn("USER_UPDATED"::equals)
                    .hasSize(2);
        }
    }

    @Test
    @Tag("long")
    void aKilledStackLeavesNoEmulatorAndLosesNothing() throws IOException {
        try (RunningUp up = new RunningUp(RunningUp.builtLauncher(), state, Map.of())) {
            up.call("PATCH", "/users/me", "user_member", "{'gender':'female'}").expect(200);
            List<ProcessHandle> children = up.process.descendants().toList();
            up.process.destroyForcibly();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> children.stream()
                            .allMatch(child -> child.info().command().isEmpty()));
        }
        try (RunningUp again = new RunningUp(RunningUp.builtLauncher(), state, Map.of())) {
            assertThat(again.call("GET", "/users/me", "user_member", "").text("gender"))
                    .isEqualTo("female");
        }
    }

    @Test
    void aTakenPortOrAMissingPrerequisiteGetsOneLine() throws IOException {
        String launcher = RunningUp.builtLauncher().toString();
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String port = Integer.toString(taken.getLocalPort());
            assertThat(Ran.program(state, Map.of(), launcher, "up", "--port", port)
                            .expect(1)
                            .err())
                    .hasLineCount(1)
                    .contains(port, "--port");
        }
        assertThat(Ran.program(state, Map.of("JAVA_HOME", state.toString()), launcher, "up")
                        .expect(1)
                        .err())
                .hasLineCount(1)
                .contains("Java is missing");
        assertThat(Ran.program(state, Map.of(), launcher, "token", "user_member")
                        .expect(1)
                        .err())
                .hasLineCount(1)
                .contains("./users-auth up");
    }

    /** In a network namespace of its own, so that whatever it did listen on could not be reached. */
    @Test
    void upWithDockerAndNoEngineSaysSoInOneLine() throws IOException {
        assumeTrue(
                Ran.program(state, Map.of(), "sh", "-c", "unshare -rn true").exit() == 0,
                "this machine cannot make a network namespace");
        Map<String, String> noEngine = Map.of("DOCKER_HOST", "unix://" + state.resolve("no-engine"));
        String launcher = RunningUp.builtLauncher().toString();

        assertThat(Ran.program(state, noEngine, "unshare", "-rn", launcher, "up", "--docker")
                        .expect(1)
                        .err())
                .hasLineCount(1)
                .contains("no Docker engine");
    }
}
