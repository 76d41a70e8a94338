package usersauth.tools.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Together;
import usersauth.tools.harness.TokenCases;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

class KnownFaultsIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @Test
    void r1_aTokenBeforeAnyWebhookCreatesOrLinks() {
        Person fresh = stack.clerk.register(TestClerk.newEmail());
        String email = TestClerk.newEmail();
        String importedId = stack.table.imported(email, "");
        Person imported = stack.clerk.register(email);

        assertThat(fresh.me().expect(200).text("email")).isEqualTo(fresh.email());
        assertThat(imported.patch("{}").expect(200).text("id")).isEqualTo(importedId);

        stack.table.assertUnchangedBy(() -> {
            fresh.announced();
            imported.announced();
        });
    }

    @Test
    void r2_tenFirstRequestsAndTheWebhookMakeOneUser() {
        Person person = stack.clerk.register(TestClerk.newEmail());
        List<Supplier<Reply>> requests = new ArrayList<>(Collections.nCopies(10, person::me));
        requests.add(() -> stack.clerk.webhook("user.created", person.inClerk()));

        assertThat(Together.run(requests)).extracting(Reply::status).containsOnly(200);

        assertThat(stack.table.usersWith(person.email())).hasSize(1);
        assertThat(stack.transcript.eventsOf(person.id())).containsExactly("USER_CREATED");
    }

    @Test
    void r3_thePrimaryAddressIsUsedAndOddPayloadsAreAcknowledged() {
        String data = """
                {'id':'%s','first_name':null,'last_name':null,'primary_email_address_id':'b','email_addresses':[%s]}""";
        String addresses = """
                {'id':'a','email_address':'second@r3.example','verification':{'status':'verified'}},
                {'id':'b','email_address':'primary@r3.example','verification':{'status':'verified'}}""";

        stack.clerk
                .webhook("user.created", Trees.parse(Trees.quoted(data.formatted("user_r3", addresses))))
                .expect(200);

        assertThat(stack.getMe(stack.clerk.token("user_r3")).text("email")).isEqualTo("primary@r3.example");
        stack.table.assertUnchangedBy(() -> {
            stack.clerk
                    .webhook("user.created", Trees.parse(Trees.quoted(data.formatted("user_r3b", ""))))
                    .expect(200);
            stack.clerk.webhook("session.created", Trees.parse("{}")).expect(200);
        });
    }

    @Test
    void r4_anUnverifiedAddressLinksNothingUntilItIsVerified() {
        String email = TestClerk.newEmail();
        String id = stack.table.imported(email, "");
        Person person = stack.clerk.register(email, "{'verified':false}");
        ObjectNode withoutVerification = person.inClerk();
        ((ObjectNode) withoutVerification.at("/email_addresses/0")).putNull("verification");

        stack.table.assertUnchangedBy(() -> {
            person.announced();
            stack.clerk.webhook("user.created", withoutVerification).expect(200);
            person.me().expect(403, "email_not_verified");
        });

        stack.clerk
                .webhook("user.updated", person.changeInClerk("{'email':'" + email + "'}"))
                .expect(200);
        assertThat(person.id()).isEqualTo(id);
    }

    @Test
    void r5_caseDoesNotMatterButDotsAndTagsDo() {
        String id = stack.table.imported("Dana.K@Example.com", "");

        for (String other : List.of("danak@example.com", "dana.k+gym@example.com")) {
            assertThat(stack.clerk.register(other).announced().id()).isNotNull().isNotEqualTo(id);
        }
        assertThat(stack.clerk.register("dana.k@example.com").announced().id()).isEqualTo(id);
    }

    @Test
    void r6_aDeletionThatOvertakesTheCreationWins() {
        Person person = stack.clerk.register(TestClerk.newEmail());

        person.announceDeleted().expect(200);
        person.announced();

        assertThat(stack.table.usersWith(person.email())).isEmpty();
        person.me().expect(401, "unauthorized");
    }

    @Test
    void r6_anOlderUpdateDoesNotUndoANewerOne() {
        Person person = stack.clerk.signUp();
        JsonNode older = person.changeInClerk("{'email':'older@r6.example','image_url':'https://img.example/1'}");
        JsonNode newer = person.changeInClerk("{'email':'newer@r6.example','image_url':'https://img.example/2'}");

        stack.clerk.webhook("user.updated", newer).expect(200);
        stack.table.assertUnchangedBy(
                () -> stack.clerk.webhook("user.updated", older).expect(200));

        assertThat(person.me().text("email")).isEqualTo("newer@r6.example");
        assertThat(person.me().text("imageUrl")).isEqualTo("https://img.example/2");
    }

    @Test
    void r7_emailAndPictureFollowClerkButNamesDoNot() {
        Person person = stack.clerk
                .register(TestClerk.newEmail(), "{'first_name':'Ours','last_name':'Kept'}")
                .announced();

        stack.clerk
                .webhook(
                        "user.updated",
                        person.changeInClerk(
                                "{'email':'new@r7.example','image_url':'https://img.example/7','first_name':'Theirs','last_name':'Too'}"))
                .expect(200);

        Reply me = person.me();
        assertThat(Stream.of("email", "imageUrl", "firstName", "lastName").map(me::text))
                .containsExactly("new@r7.example", "https://img.example/7", "Ours", "Kept");
        assertThat(stack.clerk.register(person.email()).announced().id())
                .isNotNull()
                .isNotEqualTo(person.id());
    }

    /** The suite's default charset is ISO-8859-1; see the Failsafe settings. */
    @Test
    void r8_theSignatureCoversTheBytesAsSent() {
        String body = Trees.quoted("""
                { 'type' :\t'user.created',  'data':{'id':'user_r8','first_name':'נועה','last_name':'\\u05dc\\u05d5\\u05d9',
                 'primary_email_address_id':'a','email_addresses':[
                 {'id':'a','email_address':'r8@example.com','verification':{'status':'verified'}}]} }
                """);
        Map<String, String> headers = new HashMap<>();
        stack.clerk.signed(body).forEach((name, value) -> headers.put(name.toUpperCase(Locale.ROOT), value));

        String answer = stack.invoke(
                "ClerkWebhookFunction",
                Map.of(
                        "headers",
                        headers,
                        "body",
                        Base64.getEncoder().encodeToString(body.getBytes(UTF_8)),
                        "isBase64Encoded",
                        true));

        assertThat(Trees.parse(answer).get("statusCode").intValue()).isEqualTo(200);
        Reply me = stack.getMe(stack.clerk.token("user_r8"));
        assertThat(me.text("firstName") + " " + me.text("lastName")).isEqualTo("נועה לוי");
    }

    @Test
    void r9_aWebhookThatMeetsAnOutageIsAppliedOnRetry() {
        Person person = stack.clerk.register(TestClerk.newEmail());
        String body = "{\"type\":\"user.created\",\"data\":" + person.inClerk() + "}";
        Map<String, String> headers = stack.clerk.signed(body);
        stack.wiretap.fail("dynamodb TransactWriteItems", Wiretap.Fault.OUTAGE);

        stack.call("POST", "/webhooks/clerk", headers, body).expect(503, "service_unavailable");
        assertThat(person.id()).isNull();
        stack.wiretap.heal();
        stack.call("POST", "/webhooks/clerk", headers, body).expect(200);

        assertThat(stack.transcript.eventsOf(person.id())).containsExactly("USER_CREATED");
    }

    @Test
    void r10_unusualButValidTokensAreAccepted() {
        TokenCases.assertVerdicts(stack, TokenCases.UNUSUAL);
    }

    @Test
    void r11_everyOtherTokenIsRefused() {
        TokenCases.assertVerdicts(stack, TokenCases.BAD);
    }

    @Test
    void r12_namesThatClerkRefusesAreSavedAndNotSentAgain() {
        Person person = stack.clerk.signUp();
        stack.wiretap.fail("clerk PATCH", Wiretap.Fault.reply(422, "{\"errors\":[{\"code\":\"form_param_invalid\"}]}"));

        List<Wiretap.Call> calls = stack.wiretap.during(() -> {
            person.patch("{'firstName':'www.example.com'}").expect(200);
            stack.sweepAfter(Duration.ofHours(1));
        });

        assertThat(person.me().text("firstName")).isEqualTo("www.example.com");
        assertThat(calls).filteredOn(call -> call.is("clerk PATCH")).hasSize(1);
        assertThat(Trees.column(stack.transcript.logged("WARN"), "userId")).containsExactly(person.id());
    }

    @Test
    void r13_anInvitationForAnExistingAccountIsAcceptedOnlyWhileItStands() {
        Person person = stack.clerk.signUp().with("'memberships':[{'organization_id':'org_d','status':'suspended'}]");
        person.me().expect(200);
        person.with("""
                'memberships':[{'organization_id':'org_a','status':'pending_invitation'},
                 {'organization_id':'org_b','status':'pending_invitation',
                  'invited_at':'2020-01-01T00:00:00Z','expires_at':'2020-02-01T00:00:00Z'},
                 {'organization_id':'org_c','status':'cancelled'},
                 {'organization_id':'org_d','status':'pending_invitation'}]""");

        assertThat(Trees.column(person.me().json().get("memberships"), "status"))
                .containsExactly("active", "pending_invitation", "cancelled", "suspended");

        stack.table.assertUnchangedBy(person::me);
        assertThat(stack.transcript.eventsOf(person.id())).containsExactly("MEMBERSHIP_ACTIVATED", "USER_CREATED");
    }
}
