package usersauth.tools.resilience;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.impl.bootstrap.HttpServer;
import org.apache.hc.core5.http.impl.bootstrap.ServerBootstrap;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.apache.hc.core5.http.io.entity.StringEntity;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.tools.harness.LambdaRuntime;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.SharedEmulator;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;
import usersauth.tools.support.Loopback;

/** What the functions get from calling AWS through the SDK's clients. */
class AwsClientsIT {
    private static final Wiretap.Fault THROTTLED = Wiretap.Fault.reply(400, "{\"__type\":\"ThrottlingException\"}");
    private static final DateTimeFormatter SIGNED_AT = DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmssX");

    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final List<String> refused = new CopyOnWriteArrayList<>();

    @BeforeEach
    void forgetSecrets() {
        stack.stack().worker().settle();
        stack.stack().functions().close();
    }

    /** Apache's server, since the JDK's puts its own time in the Date header. */
    @Test
    void aClockThatIsAnHourOutIsCorrected() throws IOException {
        try (HttpServer aws = ServerBootstrap.bootstrap()
                .setLocalAddress(InetAddress.getLoopbackAddress())
                .setRequestRouter((request, context) -> (call, answer, unused) -> answerAnHourAhead(call, answer))
                .create()) {
            aws.start();
            try (TestStack skewed =
                    new TestStack(Map.of("LOCAL_AWS_ENDPOINT", "http://127.0.0.1:" + aws.getLocalPort()))) {
                Person person = skewed.clerk.register(TestClerk.newEmail());

                String id = person.me().expect(200).text("id");
                assertThat(refused).startsWith("GetItem");
                refused.clear();
                person.me().expect(200);
                assertThat(refused).as("once the correction is known").isEmpty();

                assertThat(skewed.transcript.eventsOf(id)).contains("USER_CREATED");
            }
        }
    }

    /** The setting for all services leads straight to the emulator, so the wiretap hears only the one that is set apart. */
    @ParameterizedTest
    @CsvSource({"DYNAMODB, dynamodb", "SECRETS_MANAGER, secretsmanager", "EVENTBRIDGE, events"})
    void anEndpointForOneServiceOutranksTheOneForAll(String setting, String service) throws IOException {
        stack.clerk.signUp().patch("{'gender':'male'}").expect(200);
        stack.wiretap.fail("clerk DELETE", Wiretap.Fault.OUTAGE);
        stack.clerk.signUp().delete().expect(200);
        stack.wiretap.heal();
        Map<String, String> settings = Map.of(
                "LOCAL_AWS_ENDPOINT",
                "",
                "AWS_ACCESS_KEY_ID",
                "WorkerFunction",
                "AWS_SECRET_ACCESS_KEY",
                "local",
                "AWS_ENDPOINT_URL",
                SharedEmulator.endpoint().toString(),
                "AWS_ENDPOINT_URL_" + setting,
                stack.wiretap.url());

        try (LambdaRuntime worker = LambdaRuntime.of(stack, "WorkerFunction", settings)) {
            await().atMost(Duration.ofMinutes(1)).until(() -> {
                worker.invoke(Map.of("detail-type", "Scheduled Event"));
                return stack.table.backlog().isEmpty();
            });
        }

        assertThat(stack.wiretap.heard()).map(Wiretap.Call::service).containsOnly(service, "clerk");
    }

    @Test
    void aThrottledSecretIsAskedForAgain() {
        Person newcomer = stack.clerk.register(TestClerk.newEmail());
        stack.wiretap.fail("secretsmanager", 2, THROTTLED);

        assertThat(stack.wiretap.during(() -> newcomer.me().expect(200)))
                .filteredOn(call -> call.is("secretsmanager"))
                .hasSize(3);
    }

    @Test
    void aThrottledEventIsPutAgain() {
        String id = stack.clerk.signUp().id();
        stack.wiretap.fail("events", 2, THROTTLED);

        stack.stack().worker().settle();

        assertThat(stack.transcript.eventsOf(id)).contains("USER_CREATED");
    }

    @ParameterizedTest
    @CsvSource({
        "dynamodb GetItem, DynamoDB: HTTP 503",
        "dynamodb TransactWriteItems, DynamoDB: HTTP 503",
        "secretsmanager, Clerk: Secrets Manager: HTTP 503",
        "kms, KMS: HTTP 503"
    })
    void anOutageThatIsNotJsonIsLoggedByItsStatus(String call, String reason) {
        Person newcomer = stack.clerk.register(TestClerk.newEmail());
        stack.wiretap.fail(call, Wiretap.Fault.reply(503, "<html>Service Unavailable</html>"));

        newcomer.patch("{'nationalId':'123456782'}").expect(503);

        assertThat(Trees.column(stack.transcript.logged("ERROR"), "reason")).containsExactly(reason);
    }

    private void answerAnHourAhead(ClassicHttpRequest call, ClassicHttpResponse answer) throws IOException {
        Instant now = Instant.now().plus(Duration.ofHours(1));
        Map<String, String> headers = new HashMap<>();
        for (String name : List.of("Authorization", "Content-Type", "X-Amz-Target", "X-Amz-Date")) {
            headers.put(name, call.getFirstHeader(name).getValue());
        }
        byte[] body = EntityUtils.toByteArray(call.getEntity());
        answer.setHeader("Date", DateTimeFormatter.RFC_1123_DATE_TIME.format(now.atOffset(ZoneOffset.UTC)));
        Instant signedAt = SIGNED_AT.parse(headers.get("X-Amz-Date"), Instant::from);
        if (Duration.between(signedAt, now).abs().toMinutes() >= 5) {
            refused.add(headers.get("X-Amz-Target").replaceFirst(".*\\.", ""));
            answer.setCode(400);
            answer.setEntity(new StringEntity("{\"__type\":\"InvalidSignatureException\"}"));
        } else {
            var passed = Loopback.send("POST", SharedEmulator.endpoint() + "/", headers, body);
            answer.setCode(passed.statusCode());
            answer.setEntity(new StringEntity(passed.body(), UTF_8));
        }
    }
}
