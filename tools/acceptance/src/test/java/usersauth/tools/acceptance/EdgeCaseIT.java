package usersauth.tools.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.svix.Webhook;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

class EdgeCaseIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @Test
    void e1_anAlteredOrUnsignedWebhookIsRefusedInEnglish() {
        String body = "{\"type\":\"user.created\",\"data\":"
                + stack.clerk.register(TestClerk.newEmail()).inClerk() + "}";
        Map<String, String> signed = stack.clerk.signed(body);
        signed.put("Accept-Language", "he");

        stack.table.assertUnchangedBy(() -> {
            assertThat(stack.call("POST", "/webhooks/clerk", signed, body + " ")
                            .expect(400, "invalid_webhook_signature")
                            .text("message"))
                    .isEqualTo("Invalid webhook signature");
            for (String header : List.of("svix-id", "svix-timestamp", "svix-signature")) {
                Map<String, String> partial = new HashMap<>(signed);
                partial.remove(header);
                assertThat(stack.call("POST", "/webhooks/clerk", partial, body)
                                .expect(400, "missing_svix_headers")
                                .text("message"))
                        .isEqualTo("Missing svix headers");
            }
        });
    }

    @Test
    void e1_eitherSecretWorksDuringARotationButAnOldSignatureDoesNot() throws Exception {
        List<String> secrets = List.of("whsec_b2xkLXNlY3JldC1vbGQtc2VjcmV0", "whsec_bmV3LXNlY3JldC1uZXctc2VjcmV0");
        try (TestStack rotating = new TestStack(Map.of("CLERK_WEBHOOK_SECRET", String.join(", ", secrets) + "\n"))) {
            for (String secret : secrets) {
                for (long age : new long[] {0, 600}) {
                    long time = Instant.now().getEpochSecond() - age;
                    Map<String, String> headers = Map.of(
                            "svix-id",
                            "msg_1",
                            "svix-timestamp",
                            Long.toString(time),
                            "svix-signature",
                            "v1,AAAA " + new Webhook(secret).sign("msg_1", time, "{}"));
                    rotating.call("POST", "/webhooks/clerk", headers, "{}").expect(age == 0 ? 200 : 400);
                }
            }
        }
    }

    @Test
    void e2_withoutASecretNothingIsAccepted() {
        try (TestStack bare = new TestStack(Map.of("CLERK_WEBHOOK_SECRET", ""))) {
            assertThat(bare.clerk
                            .webhook("{}")
                            .expect(400, "webhook_secret_not_configured")
                            .text("message"))
                    .isEqualTo("Webhook secret not configured");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "test, '', true, 200",
        "test, '', false, 401",
        "test, production, true, 401",
        "prod, '', true, 401",
        "qa, '', true, 401",
        "'', '', true, 401"
    })
    void e3_theBypassWorksOnlyInATestStage(String stage, String nodeEnv, String bypass, int status) {
        try (TestStack staged =
                new TestStack(Map.of("STAGE", stage, "NODE_ENV", nodeEnv, "TEST_AUTH_BYPASS", bypass))) {
            Map<String, String> header =
                    Map.of("x-test-user-id", staged.clerk.signUp().clerkId());

            Reply reply = new Services(staged).assertBothAnswer(status, header);

            assertThat(reply.header("Vary")).isEqualTo(status == 200 ? "Authorization, x-test-user-id" : null);
        }
    }

    @Test
    void e4_aForeignPhoneStaysAsTyped() {
        Person person = stack.clerk.signUp();

        assertThat(person.patch("{'phone':'+1 555 0100'}").expect(200).text("phone"))
                .isEqualTo("+1 555 0100");
        assertThat(person.stored().get("phone").asText()).isEqualTo("+1 555 0100");
    }

    @Test
    void e5_repeatedWebhooksApplyOnce() {
        Person person = stack.clerk.signUp();
        stack.table.assertUnchangedBy(person::announced);
        person.announceDeleted().expect(200);
        assertThat(stack.transcript.logged("WARN")).isEmpty();

        stack.table.assertUnchangedBy(() -> person.announceDeleted().expect(200));

        assertThat(Trees.column(stack.transcript.logged("WARN"), "clerkId")).containsExactly(person.clerkId());
        assertThat(stack.transcript.eventsOf(person.id())).containsExactly("USER_CREATED", "USER_DELETED");
    }

    @Test
    void e6_aFailedClerkDeleteIsLoggedAndRetriedUntilItSucceeds() {
        Person person = stack.clerk.signUp().with(GoldenPathIT.HOLDINGS);
        stack.wiretap.fail("clerk DELETE", 4, Wiretap.Fault.OUTAGE);

        assertThat(person.delete().expect(200).text("id")).isEqualTo(person.id());

        assertThat(Trees.column(person.stored().get("memberships"), "status")).containsOnly("cancelled");
        assertThat(Trees.column(stack.transcript.logged("ERROR"), "reason")).containsExactly("Clerk: HTTP 500");
        for (int retry = 1; retry <= 4; retry++) {
            stack.clerk.call("GET", "/v1/users/" + person.clerkId(), "").expect(200);
            person.me().expect(401);
            stack.sweepAfter(Duration.ofMinutes(1));
        }
        stack.clerk.call("GET", "/v1/users/" + person.clerkId(), "").expect(404);
        assertThat(Trees.column(stack.table.tasks(), "kind")).containsOnly("erase");
    }

    @Test
    void e7_anotherAddressIsAnotherUser() {
        String id = stack.table.imported("alice@old.example", "'first_name':'Alice','last_name':'Doe'");
        JsonNode before = stack.table.user(id);

        Person person = stack.clerk
                .register("alice@new.example", "{'first_name':'Alice','last_name':'Doe'}")
                .announced();

        assertThat(person.me().expect(200).text("id")).isNotEqualTo(id);
        assertThat(stack.table.user(id)).isEqualTo(before);
    }

    @Test
    void e8_bookingsAreLeftAlone() {
        Person person = stack.clerk.signUp().with("""
                'subscriptions':[{'id':'sub_1','organization_id':'org_1','status':'active'}],
                'bookings':[{'id':'book_1','status':'confirmed'}]""");
        JsonNode bookings = person.stored().get("bookings");

        person.delete().expect(200);
        stack.sweepAfter(Duration.ofMinutes(1));

        assertThat(person.stored().at("/subscriptions/0/status").asText()).isEqualTo("cancelled");
        assertThat(person.stored().get("bookings")).hasSize(1).isEqualTo(bookings);
    }

    @Test
    void e9_aPublishedDocumentIsPendingUntilItIsAccepted() {
        try (TestStack legal = new TestStack()) {
            Person person = legal.clerk.signUp();
            assertThat(person.me().json().get("pendingLegalConsents").asBoolean())
                    .isFalse();

            legal.table.seed(
                    "{'legal_documents':[{'type':'terms_of_use','version':'1','locale':'en','url':'https://example.com/1'}]}");
            assertThat(person.me().json().get("pendingLegalConsents").asBoolean())
                    .isTrue();
            JsonNode id = person.call("GET", "/legal/documents", "").json().at("/documents/0/id");
            Reply accepted = person.call("POST", "/users/me/consents", "{\"documentIds\":[" + id + "]}");

            assertThat(accepted.expect(200).json().get("pendingLegalConsents").asBoolean())
                    .isFalse();
            assertThat(person.me().json()).isEqualTo(accepted.json());
        }
    }
}
