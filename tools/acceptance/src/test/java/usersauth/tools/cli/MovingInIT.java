package usersauth.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.services.cloudformation.CloudFormationClient;
import usersauth.lambda.Wiring;
import usersauth.support.Json;
import usersauth.tools.harness.Postgres;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.RunningUp;
import usersauth.tools.harness.SharedEmulator;
import usersauth.tools.operator.Scans;
import usersauth.tools.support.Home;
import usersauth.tools.support.Loopback;
import usersauth.tools.support.TextFiles;

/** The examples for a team that moves in, each run as its page says. {@code -Dusers=N} sizes the database. */
@Tag("external")
class MovingInIT {
    private static final Path EXAMPLES = Home.current().root().resolve("examples");
    private static final int USERS = Integer.getInteger("users", 300);

    private static Path launcher;
    private static RunningUp up;
    private static Wiring wiring;

    @BeforeAll
    static void start() throws IOException {
        launcher = RunningUp.builtLauncher();
        up = new RunningUp(launcher, SharedEmulator.scratch("moving-in"), Map.of());
        wiring = new Wiring(up.info.allSettings(), line -> {}, Clock.systemUTC());
    }

    @AfterAll
    static void stop() {
        wiring.close();
        up.close();
    }

    @Test
    void aDatabaseIsPipedIntoALoadThatIsKilledAndRepeated() throws Exception {
        up.run(
                        "legal",
                        "publish",
                        "--type",
                        "terms_of_use",
                        "--version",
                        "2",
                        "--locale",
                        "en",
                        "--url",
                        "https://example.com/t")
                .expect(0);
        String events = events();
        Path folder = EXAMPLES.resolve("postgres");
        try (Postgres postgres = new Postgres()) {
            Ran.program(
                            folder,
                            Map.of(),
                            "sh",
                            "-c",
                            postgres.psql() + "-v users=" + USERS + " -f schema.sql -f sample.sql")
                    .expect(0);
            String[] pipe = {
                "bash",
                "-c",
                "exec '%s' load - --state '%s' < <(%s -f export.sql)"
                        .formatted(launcher, up.info.state(), postgres.psql())
            };
            Process first = Ran.builder(folder, Map.of(), SharedEmulator.scratch("killed"), pipe)
                    .start();
            await().atMost(Duration.ofMinutes(3))
                    .pollInterval(Duration.ofMillis(20))
                    .until(() -> wiring.store()
                            .identity("user_old_" + (USERS / 60 * 20 + 1))
                            .isPresent());
            first.destroyForcibly().waitFor();

            Ran again = Ran.program(folder, Map.of(), pipe).expect(0);

            assertThat(again.out()).isEmpty();
            assertThat(again.err())
                    .containsPattern("[1-9]\\d* created, 0 lowered, [1-9]\\d* unchanged, 0 differs, 0 refused");
            String oldId = Ran.program(
                            folder,
                            Map.of(),
                            "sh",
                            "-c",
                            postgres.psql() + "-Atc \"select id from users where clerk_id = 'user_old_41'\"")
                    .out();
            assertThat(events()).isEqualTo(events);
            JsonNode me =
                    up.call("GET", "/users/me", "user_old_41", "").expect(200).json();
            assertThat(me.get("id").asText()).isEqualTo(oldId.strip());
            assertThat(me.get("nationalIdMasked").asText()).isEqualTo("***6782");
            assertThat(me.get("pendingLegalConsents").asBoolean()).isFalse();
            assertThat(me.get("createdAt").asText()).isEqualTo("2024-03-01T08:41:00.123456Z");
        }
        up.call("GET", "/users/me", "user_old_40", "").expect(401);
        assertThat(up.call("GET", "/users/me", "user_old_6", "")
                        .json()
                        .get("lastName")
                        .asText())
                .isEqualTo("Back\\slash");
        assertThat(up.run("check").expect(0).out()).isEmpty();
        assertThat(up.run("reconcile").expect(0).out()).isEmpty();
        assertThat(Loopback.send("GET", up.info.apiUrl() + "/clerk/dev/invitations", Map.of(), new byte[0])
                        .body())
                .isEqualTo("{\"invitations\":[]}");
    }

    @Test
    void theBackendsGuardWorksThroughTheSdk() {
        assertThat(npmTest("backend", Map.of()).expect(0).out())
                .contains("# fail 0")
                .doesNotContain("# pass 0");
    }

    @Test
    void theQaSuitePassesLocallyAndThenAsOnADeployedStageAndLeavesNobody() {
        Set<String> before = liveUsers();

        String local = npmTest("qa", Map.of()).expect(0).out();
        String deployed = asDeployed("dev", secretKey()).expect(0).out();

        assertThat(local)
                .doesNotContain("skipped")
                .contains("G1 G2 G3 G4 G5 G6 G7 E1 E2 E3 E4 E5 E6 E7 E8 E9 P1".split(" ", -1));
        assertThat(deployed).contains("8 skipped", "12 passed");
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(liveUsers()).isEqualTo(before));
        assertThat(up.run("reconcile").expect(0).out()).isEmpty();
    }

    @Test
    void theQaSuiteRefusesProductionAndALiveKey() {
        assertThat(asDeployed("prod", secretKey()).expect(1).out()).contains("has the stage prod");
        assertThat(asDeployed("staging", "sk_live_1").expect(1).out()).contains("development instance");
    }

    /** A CloudFormation stack whose outputs lead to the local one. */
    private static Ran asDeployed(String stage, String key) {
        Map<String, Object> outputs = new HashMap<>();
        Map<String, String> settings = up.info.allSettings();
        Map.of(
                        "ApiUrl",
                        up.info.apiUrl(),
                        "WebhookUrl",
                        up.info.apiUrl() + "/webhooks/clerk",
                        "ClerkApiUrl",
                        settings.get("CLERK_API_URL"),
                        "TableName",
                        settings.get("TABLE_NAME"),
                        "NationalIdKeyArn",
                        settings.get("NATIONAL_ID_KEY_ID"),
                        "ClerkSecretKeyArn",
                        settings.get("CLERK_SECRET_KEY_ID"),
                        "OrganizationsFunctionArn",
                        "OrganizationsFunction:live")
                .forEach((name, value) -> outputs.put(name, Map.of("Value", value)));
        String template = Json.write(Map.of(
                "Parameters", Map.of("Stage", Map.of("Type", "String")),
                "Resources", Map.of("Nothing", Map.of("Type", "AWS::CloudFormation::WaitConditionHandle")),
                "Outputs", outputs));
        wiring.aws()
                .client(CloudFormationClient.builder())
                .createStack(request -> request.stackName(stage)
                        .templateBody(template)
                        .parameters(parameter -> parameter.parameterKey("Stage").parameterValue(stage)));
        return npmTest(
                "qa",
                Map.of(
                        "STACK",
                        stage,
                        "CLERK_SECRET_KEY",
                        key,
                        "STATE",
                        "unused",
                        "AWS_ENDPOINT_URL",
                        up.info.json().text("awsEndpoint"),
                        "AWS_ENDPOINT_URL_LAMBDA",
                        up.info.apiUrl()));
    }

    private static Ran npmTest(String example, Map<String, String> more) {
        Map<String, String> environment =
                new HashMap<>(Map.of("STATE", up.info.state().toString(), "USERS_AUTH", launcher.toString()));
        environment.putAll(more);
        return Ran.program(EXAMPLES.resolve(example), environment, "sh", "-c", "npm test 2>&1");
    }

    private static String secretKey() {
        return TextFiles.readJson(up.info.state().resolve("clerk.json")).text("secret_key");
    }

    private static String events() {
        Loopback.post(up.info.apiUrl() + "/local/settle", Map.of());
        return up.run("events").expect(0).out();
    }

    private static Set<String> liveUsers() {
        return Scans.of(wiring.table(), "attribute_exists(accepted_versions) AND attribute_not_exists(deleted_at)")
                .map(item -> item.text("id"))
                .collect(Collectors.toSet());
    }
}
