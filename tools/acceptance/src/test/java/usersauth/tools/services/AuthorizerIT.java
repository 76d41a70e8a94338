package usersauth.tools.services;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.LambdaRuntime;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TokenCases;
import usersauth.tools.harness.Tokens;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

/** The tokens that are unusual or bad are R10 and R11, in {@code KnownFaultsIT}; the bypass is E3. */
class AuthorizerIT {
    @RegisterExtension
    static final TestStack stack = new TestStack(Map.of("LEGAL_CACHE_SECONDS", "3600"));

    private final Services services = new Services(stack);

    @Test
    void whoeverIsBehindAGoodTokenGetsTheVerdictOfOurOwnRoute() {
        TokenCases.assertVerdicts(stack, TokenCases.PEOPLE);
    }

    @Test
    void theContextNamesTheCallerAndAnyImpersonator() {
        Gym gym = new Gym(stack);
        Person coach = gym.add("coach", "active");
        ObjectNode expected = Trees.MAPPER
                .createObjectNode()
                .put("userId", coach.id())
                .put("clerkId", coach.clerkId())
                .put("sessionId", new Tokens(coach).claims.get("sid").asText())
                .put("pendingLegalConsents", false)
                .put("impersonated", false);

        assertThat(services.authorize(coach, null).context()).isEqualTo(expected);
        assertThat(services.authorize(coach, gym.id).context())
                .isEqualTo(expected.put("role", "coach").put("documentsDue", false));
        assertThat(services.authorize(Services.bearer(Tokens.of(coach, token -> token.claims.putObject("act"))), gym.id)
                        .context())
                .isEqualTo(expected.put("impersonated", true));
        assertThat(services.authorize(impersonating(coach), gym.id).context())
                .isEqualTo(expected.put("impersonator", "user_support"));
    }

    @Test
    void aConsentThatIsOwedIsPassedOnAndRefusesNobody() {
        try (TestStack own = new TestStack()) {
            own.table.seed(
                    "{'legal_documents':[{'type':'terms','version':'1','locale':'en','url':'https://example.com/t'}]}");

            Reply me = new Services(own)
                    .assertBothAnswer(200, Services.bearer(own.clerk.signUp().token()));

            assertThat(me.json().get("pendingLegalConsents").booleanValue()).isTrue();
        }
    }

    @Test
    void aGymsRouteNeedsAnActiveMembershipOfThatGym() {
        Gym gym = new Gym(stack);
        Person invited = stack.clerk.signUp();
        gym.invite(invited.email(), "admin").expect(202);
        Person lapsed = stack.clerk.signUp().with("""
                'memberships':[{'organization_id':'%s','status':'pending_invitation',
                 'invited_at':'2020-01-01T00:00:00Z','expires_at':'2020-02-01T00:00:00Z'}]""".formatted(gym.id));

        for (Person outsider : List.of(
                invited, lapsed, new Gym(stack).owner, gym.add("admin", "suspended"), gym.add("admin", "cancelled"))) {
            assertThat(services.authorize(outsider, gym.id).expect(403).context())
                    .isEmpty();
            services.authorize(outsider, null).expect(200);
        }
        for (String other :
                List.of("", " ", gym.id + " ", gym.id + "#", gym.id.toUpperCase(Locale.ROOT), "x".repeat(5000))) {
            services.authorize(gym.owner, other).expect(403);
        }
        Map<String, Object> withoutTheId = Services.authorizerEvent(Services.bearer(gym.owner.token()), gym.id);
        withoutTheId.remove("pathParameters");
        services.authorize(withoutTheId).expect(403);
    }

    @Test
    void aChangeOfRoleASuspensionAndADeletionCountFromTheNextRequest() {
        Gym gym = new Gym(stack);
        Person person = gym.add("admin", "active");
        assertThat(services.authorize(person, gym.id).text("role")).isEqualTo("admin");

        gym.set(gym.owner, person.id(), "{'role':'member'}").expect(200);
        assertThat(services.authorize(person, gym.id).text("role")).isEqualTo("member");

        gym.set(gym.owner, person.id(), "{'status':'suspended'}").expect(200);
        services.authorize(person, gym.id).expect(403);

        person.delete().expect(200);
        services.authorize(person, null).expect(401);
    }

    @Test
    void aWarmRequestIsOneConsistentQuery() {
        Gym gym = new Gym(stack);
        services.authorize(gym.owner, gym.id).expect(200);

        assertThat(stack.wiretap.during(
                        () -> services.authorize(gym.owner, gym.id).expect(200)))
                .singleElement()
                .matches(call -> call.is("dynamodb Query")
                        && Trees.parse(call.body()).get("ConsistentRead").asBoolean());
    }

    @Test
    void aFirstVisitLinksInClerksNameAndALaterInvitationIsAcceptedInThePersons() {
        Gym first = new Gym(stack);
        Gym second = new Gym(stack);
        String email = TestClerk.newEmail();
        String id = stack.table.imported(
                email, "'memberships':[{'organization_id':'" + first.id + "','status':'pending_invitation'}]");
        Person person = stack.clerk.register(email);

        assertThat(services.authorize(person, first.id).expect(200).text("userId"))
                .isEqualTo(id);
        second.join(person, "coach", "pending_invitation");
        assertThat(services.authorize(impersonating(person), second.id)
                        .expect(200)
                        .text("role"))
                .isEqualTo("coach");

        assertThat(first.trail("userId=" + id).get(0).get("actor").toString())
                .contains("\"clerk\"", person.clerkId())
                .doesNotContain("user_support");
        assertThat(second.trail("userId=" + id).get(0).get("actor").toString())
                .contains("\"user\"", id, "user_support");
        assertThat(stack.transcript.eventsOf(id))
                .containsExactly("MEMBERSHIP_ACTIVATED", "MEMBERSHIP_ACTIVATED", "USER_LINKED");
    }

    @ParameterizedTest
    @CsvSource({
        "dynamodb, 500",
        "dynamodb, 403",
        "clerk, 500",
        "clerk, 401",
        "clerk, 429",
        "jwks, 500",
        "jwks, 401",
        "secretsmanager, 500"
    })
    void anOutageIsNeverARefusal(String service, int status) {
        Map<String, String> headers =
                Services.bearer(stack.clerk.register(TestClerk.newEmail()).token());
        stack.stack().functions().close();
        stack.wiretap.fail(service, Wiretap.Fault.reply(status, "{\"message\":\"Unauthorized\"}"));

        services.assertBothAnswer(503, headers);

        assertThat(stack.transcript.logged("INFO"))
                .filteredOn(line -> line.has("ServerErrors"))
                .hasSize(2);
        stack.wiretap.heal();
        stack.stack().functions().close();
        services.assertBothAnswer(200, headers);
    }

    /** The gateway sees only what the runtime reports, and the function must live on after an error. */
    @Test
    void awsRuntimeClientReportsExactlyTheWordThatTheGatewayLooksFor() throws IOException {
        Map<String, Object> good =
                Services.authorizerEvent(Services.bearer(stack.clerk.signUp().token()), null);
        try (LambdaRuntime lambda = LambdaRuntime.of(stack, "AuthorizerFunction", Map.of())) {
            assertThat(lambda.invoke(Services.authorizerEvent(Map.of(), null))
                            .get("errorMessage")
                            .asText())
                    .isEqualTo("Unauthorized");
            assertThat(lambda.invoke(good).get("isAuthorized").booleanValue()).isTrue();

            stack.wiretap.fail("dynamodb", Wiretap.Fault.OUTAGE);
            JsonNode outage = lambda.invoke(good);
            assertThat(outage.get("errorMessage").asText()).isEqualTo("service_unavailable");
            assertThat(outage.has("cause")).isFalse();
        }
    }

    private static Map<String, String> impersonating(Person person) {
        return Services.bearer(
                Tokens.of(person, token -> token.claims.putObject("act").put("sub", "user_support")));
    }
}
