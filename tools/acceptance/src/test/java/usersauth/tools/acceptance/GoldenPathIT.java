package usersauth.tools.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;

class GoldenPathIT {
    static final String HOLDINGS = """
            'memberships':[{'organization_id':'org_1','role':'member','status':'active'},
                           {'organization_id':'org_2','role':'coach','status':'suspended'}],
            'subscriptions':[{'id':'sub_1','organization_id':'org_1','status':'active'},
                             {'id':'sub_2','organization_id':'org_1','status':'expired'}],
            'device_tokens':[{'token':'push-one','platform':'ios'},{'token':'push-two','platform':'android'}]""";

    @RegisterExtension
    static final TestStack stack = new TestStack();

    @Test
    void g1_aWebhookForAnUnknownEmailCreatesOneUser() {
        Person person = stack.clerk.register(TestClerk.newEmail(), "{'first_name':'Alice','last_name':'Doe'}");

        Reply received = stack.clerk.webhook("user.created", person.inClerk()).expect(200);

        assertThat(received.raw().body()).isEqualTo("{\"received\":true}");
        JsonNode stored = person.stored();
        String expected = """
                {'id':'%s','clerkId':'%s','email':'%s','firstName':'Alice','lastName':'Doe','imageUrl':null,
                 'phone':null,'birthDate':null,'gender':null,'emergencyContactName':null,'emergencyContactPhone':null,
                 'emergencyContactRelationship':null,'nationalIdMasked':null,'profileComplete':false,
                 'missingProfileFields':['phone','birthDate','gender','emergencyContactName','emergencyContactPhone'],
                 'pendingLegalConsents':false,'memberships':[],'createdAt':%s,'updatedAt':%s}""".formatted(
                person.id(), person.clerkId(), person.email(), stored.get("created_at"), stored.get("created_at"));
        assertThat(person.me().expect(200).json()).isEqualTo(Trees.parse(Trees.quoted(expected)));
        assertThat(stack.table.usersWith(person.email())).hasSize(1);
        assertThat(stack.transcript.eventsOf(person.id())).containsExactly("USER_CREATED");
    }

    @Test
    void g1_waitingInvitationsBecomeActive() {
        String email = TestClerk.newEmail();
        stack.table.imported(email, """
                'memberships':[{'organization_id':'org_1','status':'pending_invitation'},
                               {'organization_id':'org_2','status':'pending_invitation'}]""");

        Person person = stack.clerk.register(email).announced();

        assertThat(Trees.column(person.stored().get("memberships"), "status")).containsExactly("active", "active");
    }

    @Test
    void g2_anImportedUserIsLinkedAndStoredNamesWin() {
        String email = TestClerk.newEmail();
        String id = stack.table.imported(
                email,
                "'first_name':'Alice','memberships':[{'organization_id':'org_1','status':'pending_invitation'}]");

        Person person = stack.clerk
                .register(email, "{'first_name':'Ally','last_name':'Smith','image_url':'https://img.example/a.png'}")
                .announced();

        JsonNode stored = stack.table.user(id);
        assertThat(stored.get("clerk_id").asText()).isEqualTo(person.clerkId());
        assertThat(stored.get("image_url").asText()).isEqualTo("https://img.example/a.png");
        assertThat(stored.get("first_name").asText()).isEqualTo("Alice");
        assertThat(stored.get("last_name").asText()).isEqualTo("Smith");
        assertThat(stored.at("/memberships/0/status").asText()).isEqualTo("active");
        assertThat(person.me().text("id")).isEqualTo(id);
        assertThat(stack.transcript.eventsOf(id)).containsExactly("MEMBERSHIP_ACTIVATED", "USER_LINKED");
    }

    @Test
    void g3_aValidTokenIsAcceptedOnEachRouteAndOnlyGetMeMayBeCached() {
        Person person = stack.clerk.signUp();

        Reply me = person.me().expect(200);

        assertThat(me.header("Cache-Control")).isEqualTo("private, max-age=15, stale-while-revalidate=60");
        assertThat(me.header("Vary")).isEqualTo("Authorization");
        assertThat(List.of(
                        person.patch("{}"),
                        person.call("GET", "/users/" + person.id(), ""),
                        person.call("GET", "/legal/documents", ""),
                        person.delete()))
                .allSatisfy(reply ->
                        assertThat(reply.expect(200).header("Cache-Control")).isEqualTo("no-store"));
    }

    @Test
    void g4_namesAndPhoneAreSavedSentToClerkAndSeenAtOnce() {
        Person person = stack.clerk.signUp();
        person.me().expect(200);

        Reply patched = person.patch("{'firstName':' Dana ','lastName':'לוי','phone':'054-1234567'}")
                .expect(200);

        assertThat(patched.text("phone")).isEqualTo("+972541234567");
        assertThat(person.inClerk().get("first_name").asText()).isEqualTo("Dana");
        assertThat(person.inClerk().get("last_name").asText()).isEqualTo("לוי");
        assertThat(person.me().json()).isEqualTo(patched.json());
        assertThat(person.call("GET", "/users/" + person.id(), "").json()).isEqualTo(patched.json());
        assertThat(stack.transcript.eventsOf(person.id())).containsExactly("USER_CREATED", "USER_UPDATED");
    }

    @Test
    void g4_aNationalIdIsEncryptedAndABadOneChangesNothing() {
        Person person = stack.clerk.signUp();

        assertThat(person.patch("{'nationalId':'123456782'}").expect(200).text("nationalIdMasked"))
                .isEqualTo("***6782");

        assertThat(person.stored().get("national_id_encrypted").asText()).hasSizeGreaterThan(9);
        assertThat(stack.table.items().toString() + stack.transcript.events() + stack.transcript.logged("INFO"))
                .doesNotContain("123456782");
        stack.table.assertUnchangedBy(() -> assertThat(person.patch("{'nationalId':'111111111','firstName':'Never'}")
                        .expect(400, "validation_failed")
                        .raw()
                        .body())
                .doesNotContain("111111111"));
    }

    @Test
    void g5_deletionCascades() {
        Person person = stack.clerk.signUp().with(HOLDINGS);
        person.patch("{'nationalId':'123456782'}").expect(200);

        assertThat(person.delete().expect(200).json()).isEqualTo(Trees.of(Map.of("id", person.id())));

        JsonNode stored = person.stored();
        assertThat(stored.get("deleted_at").isTextual()).isTrue();
        assertThat(stored.has("national_id_encrypted") || stored.has("national_id_last_four"))
                .isFalse();
        assertThat(Trees.column(stored.get("memberships"), "status")).containsExactly("cancelled", "cancelled");
        assertThat(Trees.column(stored.get("memberships"), "deleted_at")).doesNotContainNull();
        assertThat(Trees.column(stored.get("subscriptions"), "status")).containsExactly("cancelled", "expired");
        assertThat(stored.at("/subscriptions/0/cancel_at_period_end").asBoolean())
                .isTrue();
        assertThat(stored.at("/subscriptions/0/cancelled_at").isTextual()).isTrue();
        assertThat(Trees.column(stored.get("device_tokens"), "deleted_at"))
                .hasSize(2)
                .doesNotContainNull();
        stack.clerk.call("GET", "/v1/users/" + person.clerkId(), "").expect(404);
        assertThat(stack.transcript.eventsOf(person.id()))
                .containsExactly(
                        "MEMBERSHIP_CANCELLED",
                        "MEMBERSHIP_CANCELLED",
                        "SUBSCRIPTION_CANCELLED",
                        "USER_CREATED",
                        "USER_DELETED",
                        "USER_UPDATED");
    }

    @Test
    void g5_theOldTokenOpensNothingAndClerksWebhookChangesNothing() {
        Person person = stack.clerk.signUp();
        person.me().expect(200);
        person.delete().expect(200);

        stack.table.assertUnchangedBy(() -> {
            for (Template.Route route : Template.of(Home.current()).routes()) {
                if (!route.path().startsWith("/webhooks")) {
                    person.call(route.method(), route.path().replaceAll("\\{\\w+}", person.id()), "{}")
                            .expect(401, "unauthorized");
                }
            }
            assertThat(stack.wiretap.during(() -> person.announceDeleted().expect(200)))
                    .noneMatch(call -> call.is("clerk"));
        });
    }

    @Test
    void g6_theSameEmailStartsAfresh() {
        Person first = stack.clerk.signUp().with(HOLDINGS);
        first.patch("{'phone':'0541234567'}").expect(200);
        first.delete().expect(200);

        Reply second = stack.clerk.register(first.email()).announced().me().expect(200);

        assertThat(second.text("id")).isNotEqualTo(first.id());
        assertThat(second.text("phone")).isNull();
        assertThat(second.json().get("memberships")).isEmpty();
        assertThat(first.stored().get("deleted_at").isTextual()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"owner", "admin", "coach", "member"})
    void g7_nobodyReadsAnotherUser(String role) {
        Person caller = stack.clerk.signUp().with("'memberships':[{'organization_id':'org_7','role':'" + role + "'}]");
        Person other = stack.clerk.signUp().with("'memberships':[{'organization_id':'org_7'}]");

        for (String id : List.of(other.id(), other.clerkId(), UUID.randomUUID().toString(), "%27%20OR%201")) {
            assertThat(caller.call("GET", "/users/" + id, "")
                            .expect(404, "user_not_found")
                            .text("message"))
                    .isEqualTo("User not found");
        }
        assertThat(caller.call("GET", "/users/" + caller.id(), "").expect(200).text("id"))
                .isEqualTo(caller.id());
    }
}
