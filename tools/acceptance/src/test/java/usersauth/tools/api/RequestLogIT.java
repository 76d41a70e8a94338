package usersauth.tools.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.support.Backoff;
import usersauth.support.Conflict;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

/** What the runbook's queries for a slow request rest on. */
class RequestLogIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Person person = stack.clerk.signUp();

    @Test
    void theLineCountsTheCallsThatWereHeardAndNamesTheSlowService() {
        person.patch("{'gender':'male'}").expect(200);
        stack.wiretap.before("kms", () -> Backoff.sleep(Duration.ofMillis(200)));

        List<Wiretap.Call> calls = stack.wiretap.during(() ->
                person.patch("{'firstName':'Slow','nationalId':'123456782'}").expect(200));

        JsonNode line = last("INFO", "answered");
        Map.of("dynamodb", "dynamodb", "kms", "kms", "secretsmanager", "secrets", "clerk", "clerk")
                .forEach((service, field) -> assertThat(
                                line.path(field + "Calls").asLong())
                        .as(field)
                        .isEqualTo(
                                calls.stream().filter(call -> call.is(service)).count()));
        assertThat(line.has("clerkMillis")).isTrue();
        assertThat(line.get("kmsMillis").asLong())
                .isBetween(200L, line.get("millis").asLong());
    }

    @Test
    void aConflictIsCounted() {
        stack.wiretap.before("dynamodb TransactWriteItems", () -> person.patch("{'gender':'male'}"));

        person.patch("{'gender':'female'}").expect(200);

        assertThat(last("INFO", "answered").path("conflicts").asInt()).isEqualTo(1);
    }

    @Test
    void throttlingIsNotCountedAsAConflict() {
        stack.wiretap.fail(
                "dynamodb TransactWriteItems",
                2,
                Wiretap.Fault.reply(
                        400,
                        Trees.quoted(
                                "{'__type':'TransactionCanceledException','CancellationReasons':[{'Code':'None'},{'Code':'ThrottlingError'}]}")));

        person.patch("{'gender':'female'}").expect(200);

        assertThat(last("INFO", "answered").path("throttles").asInt()).isEqualTo(2);
        assertThat(last("INFO", "answered").has("conflicts")).isFalse();
        assertThat(Conflict.ofThrottling().lasting().reason()).isEqualTo("DynamoDB: throttled");
    }

    @Test
    void aRefusalAFailureAndAnotherServicesCallHaveTheFiguresToo() {
        person.patch("{'gender':'x'}").expect(400);
        new Services(stack).organizations("put", "timed", "'name':'Timed'");
        JsonNode direct = last("INFO", "answered");
        stack.wiretap.fail("dynamodb", Wiretap.Fault.OUTAGE);
        person.patch("{'gender':'male'}").expect(503);

        assertThat(last("INFO", "refused").has("millis")).isTrue();
        assertThat(Stream.of(direct, last("ERROR", "failed")))
                .allMatch(
                        line -> line.has("millis") && line.path("dynamodbCalls").asInt() > 1);
    }

    private static JsonNode last(String level, String message) {
        return stack.transcript.logged(level).stream()
                .filter(line -> line.get("message").asText().equals(message))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }
}
