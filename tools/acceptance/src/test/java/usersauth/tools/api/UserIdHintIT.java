package usersauth.tools.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import software.amazon.awssdk.services.cloudformation.CloudFormationClient;
import usersauth.lambda.Settings;
import usersauth.support.Json;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.RunningUp;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;
import usersauth.tools.support.Home;

/** The claim that names our user id: what it saves, what it cannot open, and how it gets into a token. */
class UserIdHintIT {
    private static final String CLAIM = "users_auth_id";
    private static final String QUERY = "dynamodb Query";
    private static final String POINTER = "dynamodb GetItem";

    @RegisterExtension
    static final TestStack stack = new TestStack(Map.of("USER_ID_IN_TOKEN", "true", "LEGAL_CACHE_SECONDS", "3600"));

    @Test
    void aSignUpPutsTheIdInLaterTokensAndAStrangerThenCostsOneQuery() {
        Person person = stack.clerk.register(TestClerk.newEmail());
        setMetadata(person, "{'theme':'dark'}");
        person.announced();
        stack.stack().worker().settle();

        assertThat(person.inClerk().get("public_metadata"))
                .isEqualTo(Trees.of(Map.of("theme", "dark", CLAIM, person.id())));
        assertThat(callsToFind(person, person.token())).containsExactly(QUERY);
    }

    @Test
    void doctorSaysWhetherTheTokenHasTheClaim() {
        Person person = stack.clerk.signUp();

        assertThat(stack.cli("doctor", "--token", tokenOf(person, person.id())).out())
                .contains("ok    id in token: the token has " + CLAIM);
        assertThat(stack.cli("doctor", "--token", tokenOf(person, null))
                        .expect(1)
                        .out())
                .contains("FAIL  id in token: the token lacks " + CLAIM);
        assertThat(stack.cli("doctor", "--token", tokenOf(person, "another"))
                        .expect(1)
                        .out())
                .contains("FAIL  id in token: " + CLAIM + " is not this person's");
    }

    static Stream<Object> malformedHints() {
        return Stream.of("", "a b", "x#PROFILE", "x".repeat(3000), 7, true, List.of("x"), Map.of("id", "x"), null);
    }

    @ParameterizedTest
    @MethodSource("malformedHints")
    void aMalformedOrAbsentHintIsNotEvenRead(Object hint) {
        Person person = stack.clerk.signUp();

        assertThat(callsToFind(person, tokenOf(person, hint))).containsExactly(POINTER, QUERY);
    }

    @Test
    void aHintAtAnybodyElseOrNobodyCostsOneReadOnceAndOpensNothing() {
        Person deleted = stack.clerk.signUp();
        deleted.delete().expect(200);
        for (String hint : List.of(
                "nobody", stack.clerk.signUp().id(), deleted.id(), stack.table.imported(TestClerk.newEmail(), ""))) {
            Person person = stack.clerk.signUp();

            assertThat(callsToFind(person, tokenOf(person, hint))).containsExactly(QUERY, POINTER, QUERY);
            assertThat(callsToFind(person, tokenOf(person, hint))).containsExactly(QUERY);
        }
    }

    @Test
    void aHintAtAMergedRecordOpensNeitherItNorItsHeir() {
        String second = TestClerk.newEmail();
        String recordId = stack.table.imported(second, "");
        Person heir = stack.clerk.signUp().changed("{'add_email':'" + second + "'}");
        assertThat(stack.table.user(recordId).path("merged_into").asText()).isEqualTo(heir.id());

        for (Person person : List.of(stack.clerk.signUp(), heir)) {
            assertThat(callsToFind(person, tokenOf(person, recordId))).containsExactly(QUERY, POINTER, QUERY);
        }
    }

    @Test
    void aDeletedPersonIsRefusedWhateverTheHint() {
        Person person = stack.clerk.signUp();
        person.announceDeleted().expect(200);

        stack.getMe(tokenOf(person, person.id())).expect(401);
        stack.getMe(tokenOf(person, stack.clerk.signUp().id())).expect(401);
    }

    @Test
    void aNewcomerWithAnothersIdWritesToAUserOfTheirOwn() {
        Person other = stack.clerk.signUp();
        JsonNode before = other.stored();
        Person newcomer = stack.clerk.register(TestClerk.newEmail());
        Map<String, String> headers = Map.of("Authorization", "Bearer " + tokenOf(newcomer, other.id()));

        String id = stack.call("PATCH", "/users/me", headers, "{\"gender\":\"male\"}")
                .expect(200)
                .text("id");

        assertThat(id).isEqualTo(newcomer.id()).isNotEqualTo(other.id());
        assertThat(other.stored()).isEqualTo(before);
    }

    @Test
    void theIdReachesClerkAfterAnOutageAndAPersonWhoLeftOwesNothing() {
        Person person = stack.clerk.signUp();
        stack.clerk.signUp().vanishFromClerk();
        stack.wiretap.fail("clerk PATCH", Wiretap.Fault.OUTAGE);
        stack.stack().worker().settle();
        assertThat(idInClerk(person)).isEmpty();

        stack.wiretap.heal();
        stack.sweepAfter(Duration.ofMinutes(1));

        assertThat(idInClerk(person)).isEqualTo(person.id());
        assertThat(stack.table.backlog()).isEmpty();
    }

    /** Each write to Clerk comes back as a webhook, so any of these would go round for ever. */
    @Test
    void noWebhookOverwritesAnIdOrActsOnMetadataThatItCannotRead() {
        List<Person> people = Stream.generate(stack.clerk::signUp).limit(3).toList();
        stack.stack().worker().settle();
        setMetadata(people.get(1), "{'" + CLAIM + "':'of-another-stack'}");
        people.get(2).changeInClerk("{'unsafe_metadata':" + "{'a':".repeat(40) + "1" + "}".repeat(40) + "}");

        List<Wiretap.Call> calls = stack.wiretap.during(() -> {
            people.forEach(person ->
                    stack.clerk.webhook("user.updated", person.inClerk()).expect(200));
            stack.stack().worker().settle();
        });

        assertThat(calls).isNotEmpty().noneMatch(call -> call.is("clerk PATCH"));
    }

    @Test
    void reconcileGivesClerkTheIdsThatItLacksOrHasWrong() {
        stack.stack().worker().settle();
        stack.wipe();
        Person earlier = stack.clerk.register(TestClerk.newEmail());
        earlier.me().expect(200);
        Person wrong = stack.clerk.signUp();
        stack.stack().worker().settle();
        setMetadata(wrong, "{'" + CLAIM + "':'stale'}");
        Person missing = stack.clerk.register(TestClerk.newEmail());

        assertThat(stack.cli("reconcile", "--apply").expect(0).lines())
                .map(line ->
                        line.get("finding").asText() + " " + line.get("outcome").asText())
                .containsExactly("missing created", "id_not_in_clerk stored", "id_not_in_clerk stored");

        assertThat(List.of(earlier, wrong, missing))
                .allMatch(person -> idInClerk(person).equals(person.id()));
        assertThat(stack.cli("reconcile").expect(0).lines()).isEmpty();
    }

    @Test
    void reconcileFollowsADeployedStacksParameter() throws IOException {
        stack.stack().worker().settle();
        stack.wipe();
        Person earlier = stack.clerk.register(TestClerk.newEmail());
        earlier.me().expect(200);
        Settings local = stack.wiring().settings();
        String template = Trees.quoted("""
                {'Parameters': {'UserIdInToken': {'Type': 'String'}},
                 'Resources': {'Nothing': {'Type': 'AWS::CloudFormation::WaitConditionHandle'}},
                 'Outputs': {'TableName': {'Value': '%s'}, 'NationalIdKeyArn': {'Value': 'unused'},
                             'ClerkSecretKeyArn': {'Value': '%s'}, 'ClerkApiUrl': {'Value': '%s'}}}
                """)
                .formatted(
                        local.required("TABLE_NAME"),
                        local.required("CLERK_SECRET_KEY_ID"),
                        local.url("CLERK_API_URL"));
        stack.wiring()
                .aws()
                .client(CloudFormationClient.builder())
                .createStack(request -> request.stackName("hinting")
                        .templateBody(template)
                        .parameters(parameter ->
                                parameter.parameterKey("UserIdInToken").parameterValue("true")));

        Ran.program(
                        Home.current().built(),
                        Map.of(),
                        RunningUp.builtLauncher().toString(),
                        "reconcile",
                        "--apply",
                        "--stack",
                        "hinting")
                .expect(0);

        assertThat(idInClerk(earlier)).isEqualTo(earlier.id());
    }

    @Test
    void nothingIsWrittenToClerkUnlessTheStackOptsIn() {
        try (TestStack plain = new TestStack()) {
            Person person = plain.clerk.signUp();
            plain.stack().worker().settle();

            assertThat(plain.cli("reconcile", "--apply").expect(0).lines()).isEmpty();
            assertThat(idInClerk(person)).isEmpty();
        }
    }

    /** The calls of a getMe on a warm instance, which must answer with that person. */
    private static List<String> callsToFind(Person person, String token) {
        stack.clerk.signUp().me().expect(200);
        String id = person.id();
        return stack
                .wiretap
                .during(() ->
                        assertThat(stack.getMe(token).expect(200).text("id")).isEqualTo(id))
                .stream()
                .map(Wiretap.Call::toString)
                .toList();
    }

    private static String tokenOf(Person person, Object hint) {
        Map<String, Object> request = Map.of("id", person.clerkId(), "claims", Json.object(CLAIM, hint));
        return stack.stack().info().askStandIn("/dev/token", request).text("token");
    }

    private static String idInClerk(Person person) {
        return person.inClerk().path("public_metadata").path(CLAIM).asText();
    }

    private static void setMetadata(Person person, String metadata) {
        String body = Trees.quoted("{'public_metadata':" + metadata + "}");
        stack.clerk
                .call("PATCH", "/v1/users/" + person.clerkId() + "/metadata", body)
                .expect(200);
    }
}
