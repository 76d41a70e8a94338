package usersauth.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.nio.file.Path;
import java.security.interfaces.RSAPrivateCrtKey;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.account.Change;
import usersauth.outbox.Task;
import usersauth.priming.SigningKey;
import usersauth.support.Json;
import usersauth.tools.harness.Forward;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.SharedEmulator;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Wiretap;
import usersauth.tools.stack.StackInfo;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.TextFiles;

/** On a local stack. DeployedDoctorIT has a deployed one, and the check of its aliases. */
class DoctorIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @RegisterExtension
    static final TestStack open = new TestStack(Map.of("TEST_AUTH_BYPASS", "true"));

    @AfterEach
    void wipe() {
        stack.wipe();
    }

    @Test
    void aHealthyStackPassesAndIsLeftAsItWas() {
        for (TestStack healthy : List.of(stack, open)) {
            String token = healthy.clerk.signUp().token();
            healthy.table.assertUnchangedBy(() -> {
                Ran doctor = healthy.cli("doctor", "--token", token).expect(0);

                assertThat(doctor.out().lines().filter(line -> !line.startsWith("ok ")))
                        .containsExactly("skip  live aliases: a local stack has none");
                assertThat(doctor.out())
                        .contains(healthy == open ? "bypass: on in test" : "bypass: off in test")
                        .contains("id in token: absent, since USER_ID_IN_TOKEN is off")
                        .doesNotContain(token, healthy.clerk.secret("secret_key"));
            });
        }
    }

    @Test
    void aTokenWhoseRequestWouldWriteIsNotUsed() {
        Person newcomer = stack.clerk.register(TestClerk.newEmail());
        Person invited =
                stack.clerk.signUp().with("'memberships':[{'organization_id':'o','status':'pending_invitation'}]");

        for (Person person : List.of(newcomer, invited)) {
            stack.table.assertUnchangedBy(() -> assertThat(
                            stack.cli("doctor", "--token", person.token()).out())
                    .contains("skip  Vary: this request would"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "CLERK_SECRET_KEY, '', secret key: empty",
        "CLERK_WEBHOOK_SECRET, '', webhook secret: empty",
        "CLERK_WEBHOOK_SECRET, sk_not_this_one, unsigned webhook: the function has no usable secret",
        "CLERK_SECRET_KEY, two words, Clerk instance: the secret key has a space"
    })
    void aSecretThatIsMissingOrMalformedFails(String setting, String value, String finding) {
        try (TestStack faulty = new TestStack(Map.of(setting, value))) {
            assertFails(faulty.cli("doctor"), finding);
        }
    }

    @Test
    void aMigrationThatIsDueFails() {
        stack.table.imported(TestClerk.newEmail(), "'format':1");
        assertFails(stack.cli("doctor"), "stored format: a migration is due");

        stack.cli("migrate").expect(0);

        stack.cli("doctor").expect(0);
    }

    @Test
    void aKeyOfAnotherInstanceFails() {
        String theirs = Json.write(
                new SigningKey((RSAPrivateCrtKey) SigningKey.generate().getPrivate()).keySet());
        stack.wiretap.fail("clerk GET /jwks", Wiretap.Fault.reply(200, theirs));

        assertFails(stack.cli("doctor"), "Clerk instance: the secret key is another instance's");
    }

    @ParameterizedTest
    @CsvSource({
        "clerk GET /jwks, 401, Clerk instance: Clerk answers the secret key with 401",
        "jwks, 404, Clerk instance: http",
        "secretsmanager, 400, secret key: could not be checked",
        "dynamodb Query, 400, outbox: could not be checked"
    })
    void aRefusalFailsItsCheckAndTheRestStillRun(String call, int status, String finding) {
        stack.wiretap.fail(call, Wiretap.Fault.reply(status, "{\"__type\":\"AccessDeniedException\"}"));
        Ran doctor = stack.cli("doctor");

        assertFails(doctor, finding);
        assertThat(doctor.out()).contains("ok    no token", "skip  Vary: needs --token");
    }

    @Test
    void aBypassThatIsNotAsTheSettingsSayFails() {
        assertFails(behind(stack, exchange -> forward(open, exchange)), "test bypass: x-test-user-id is honoured");
        assertFails(behind(open, exchange -> forward(stack, exchange)), "test bypass: x-test-user-id is ignored");
    }

    @ParameterizedTest
    @CsvSource({"200", "403", "500"})
    void anApiThatAnswersEverythingAlikeFails(int status) {
        Ran doctor = behind(stack, exchange -> exchange.json(status, Map.of()));

        for (String check : List.of("no token", "test bypass", "unsigned webhook", "Vary")) {
            assertFails(doctor, check);
        }
    }

    @ParameterizedTest
    @CsvSource({"vary, Vary: Authorization is missing", "access-control-allow-origin, Vary: the gateway does not allow"
    })
    void aGatewayThatDropsAHeaderFails(String header, String finding) {
        assertFails(behind(stack, exchange -> forward(stack, exchange, header)), finding);
    }

    @Test
    void aTokenThatIsNoGoodFails() {
        String token = stack.clerk.signUp().token();

        assertFails(stack.cli("doctor", "--token", "Bearer\nx"), "Vary: --token is no session token");
        assertFails(stack.cli("doctor", "--token", token + "AAAA"), "Vary: the token gets 401");
    }

    @Test
    void aTaskThatIsLateFailsEvenIfItsNextTryIsNot() {
        Instant now = Instant.now();
        book(Task.of(Task.Kind.ERASE, now.plus(Duration.ofDays(1)), "userId", "later"));
        book(Task.of(Task.Kind.ERASE, now.minusSeconds(60), "userId", "just-due"));
        stack.cli("doctor").expect(0);

        book(Task.of(Task.Kind.ERASE, now.minusSeconds(600), "userId", "late").dueAt(now.plusSeconds(600)));

        assertFails(stack.cli("doctor"), "outbox: tasks more than 5 minutes late: 1");
    }

    private static void book(Task task) {
        stack.wiring().store().commit(new Change(Instant.now()).enqueue(task));
    }

    private static void forward(TestStack to, Exchange exchange, String... dropped) {
        Forward.to(to.stack().info().apiUrl() + exchange.path(), exchange, dropped);
    }

    /** Examines a stack whose API address leads to that gateway instead of its own. */
    private static Ran behind(TestStack examined, Consumer<Exchange> gateway) {
        HttpServer server = Exchange.server(0);
        server.createContext("/", Exchange.handler(gateway));
        server.start();
        Map<String, Object> info = new HashMap<>(examined.stack().info().json().values());
        info.put("apiUrl", Exchange.urlOf(server));
        Path state = SharedEmulator.scratch("doctor");
        TextFiles.write(StackInfo.file(state), Json.write(info));
        try {
            return Ran.inProcess(
                    "doctor",
                    "--state",
                    state.toString(),
                    "--token",
                    examined.clerk.signUp().token());
        } finally {
            server.stop(0);
        }
    }

    private static void assertFails(Ran doctor, String finding) {
        assertThat(doctor.expect(1).out().lines())
                .anyMatch(line -> line.startsWith("FAIL  " + finding) && line.contains("Remedy: "));
    }
}
