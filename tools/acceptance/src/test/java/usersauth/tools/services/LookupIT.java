package usersauth.tools.services;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.LambdaRuntime;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

class LookupIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Services services = new Services(stack);

    @Test
    void aLiveUserHasTheseFieldsAndNoPartOfANationalId() {
        Gym gym = new Gym(stack);
        Person person = gym.add("coach", "active");
        person.patch(
                        "{'firstName':'דנה','lastName':'Голд','phone':'054-1110000','nationalId':'123456782','gender':'female'}")
                .expect(200);
        device(person, "PUT", "push-live");
        ObjectNode expected = (ObjectNode) json(
                "{'id':'%s','email':'%s','firstName':'דנה','lastName':'Голд','phone':'+972541110000'}",
                person.id(), person.email());
        expected.set("memberships", person.me().json().get("memberships"));
        expected.get("memberships")
                .forEach(each -> List.of("documentsDue", "consents").forEach(((ObjectNode) each)::putArray));
        List.of("guardianIds", "childIds").forEach(expected::putArray);

        assertThat(services.lookUp(person.id())).isEqualTo(json("{'users':[%s],'missing':[]}", expected));
        expected.set("devices", json("[{'token':'push-live','platform':'ios'}]"));
        assertThat(services.lookUpWithDevices(person.id())).isEqualTo(json("{'users':[%s],'missing':[]}", expected));
    }

    @Test
    void anImportedUserIsFoundAndNothingIsAccepted() {
        String email = TestClerk.newEmail();
        String id = stack.table.imported(
                email,
                "'first_name':'Boris','memberships':[{'id':'m1','organization_id':'org_1','status':'pending_invitation'}]");

        stack.table.assertUnchangedBy(
                () -> assertThat(services.lookUpWithDevices(id).at("/users/0")).isEqualTo(json("""
                {'id':'%s','email':'%s','firstName':'Boris','lastName':null,'phone':null,'devices':[],'guardianIds':[],'childIds':[],
                 'memberships':[{'id':'m1','organizationId':'org_1','role':'member','status':'pending_invitation',
                  'documentsDue':[],'consents':[]}]}""", id, email)));
    }

    @Test
    void aDeletedUserIsOnlyAnIdBeforeErasureAndAfter() {
        Person person = new Gym(stack).add("member", "active");
        person.patch("{'firstName':'Dana','nationalId':'123456782'}").expect(200);
        device(person, "PUT", "push-deleted");
        JsonNode expected = json("{'users':[{'id':'%s','deleted':true}],'missing':[]}", person.id());

        person.delete().expect(200);
        assertThat(person.stored().get("first_name").asText()).isEqualTo("Dana");
        assertThat(services.lookUpWithDevices(person.id())).isEqualTo(expected);

        stack.sweepAfter(Duration.ofDays(31));
        assertThat(stack.transcript.eventsOf(person.id())).contains("USER_ERASED");
        assertThat(services.lookUpWithDevices(person.id())).isEqualTo(expected);
    }

    @Test
    void aMergedRecordNamesTheEndOfItsChainEvenOnceThatIsDeleted() {
        String first = stack.table.imported(TestClerk.newEmail(), "'memberships':[{'organization_id':'org_1'}]");
        String second = stack.table.imported(TestClerk.newEmail(), "");
        Person heir = stack.clerk.signUp();
        stack.cli("user", "merge", "--from", first, "--into", second).expect(0);
        stack.cli("user", "merge", "--from", second, "--into", heir.id()).expect(0);
        String merged =
                "{'id':'%s','mergedInto':'%s'},{'id':'%s','mergedInto':'%2$s'}".formatted(first, heir.id(), second);

        assertThat(services.lookUpWithDevices(first, second).get("users")).isEqualTo(json("[%s]", merged));
        assertThat(services.lookUp(heir.id()).findValuesAsText("organizationId"))
                .containsExactly("org_1");

        heir.delete().expect(200);
        stack.sweepAfter(Duration.ofDays(31));
        assertThat(services.lookUp(first, second, heir.id()).get("users"))
                .isEqualTo(json("[%s,{'id':'%s','deleted':true}]", merged, heir.id()));
    }

    @Test
    void aDeviceIsGivenOnlyWhileItIsOpenAndItsTokenIsStillThatUsers() {
        Person person = stack.clerk.signUp();
        Person next = stack.clerk.signUp();
        List.of("push-kept", "push-closed", "push-sold", "push-selling").forEach(token -> device(person, "PUT", token));
        device(person, "DELETE", "push-closed");
        device(next, "PUT", "push-sold");
        stack.wiretap.before("dynamodb BatchGetItem", () -> device(next, "PUT", "push-selling"));

        assertThat(services.lookUpWithDevices(person.id()).findValuesAsText("token"))
                .containsExactly("push-kept");
        assertThat(services.lookUpWithDevices(next.id()).findValuesAsText("token"))
                .containsExactlyInAnyOrder("push-sold", "push-selling");
    }

    @Test
    void repeatedUnknownAndOddIdsAreHarmless() {
        Person person = stack.clerk.signUp();
        String id = person.id();
        List<String> odd = List.of(
                "nobody",
                "",
                " ",
                " " + id,
                id + "#",
                id + "#PROFILE",
                "USER#" + id,
                id.substring(0, 8),
                "*",
                ":pk",
                "a\u0000b",
                "\"\n",
                "💪".repeat(128),
                "x".repeat(100_000),
                person.clerkId(),
                person.email());

        JsonNode answer = services.lookUpWithDevices(Stream.of(List.of(id), odd, odd, List.of(id))
                .flatMap(List::stream)
                .toArray(String[]::new));

        assertThat(Trees.column(answer.get("users"), "id")).containsExactly(id);
        assertThat(answer.get("missing")).isEqualTo(Trees.of(odd));
        assertThat(services.lookUp()).isEqualTo(json("{'users':[],'missing':[]}"));
    }

    @Test
    void awsRuntimeClientReportsTheErrorAsItIsDocumented() throws IOException {
        try (LambdaRuntime lambda = LambdaRuntime.of(stack, "LookupFunction", Map.of())) {
            assertThat(lambda.invoke(List.of("a")).get("errorMessage").asText())
                    .isEqualTo("An error occurred during JSON parsing");
            assertThat(lambda.invoke(Map.of("userIds", Collections.nCopies(101, "a")))
                            .get("errorMessage")
                            .asText())
                    .isEqualTo("validation_failed: userIds has 101 ids, and the most is 100");
            assertThat(lambda.invoke(Map.of("userIds", Collections.nCopies(100, "a"))))
                    .isEqualTo(json("{'users':[],'missing':['a']}"));
        }
    }

    private static void device(Person person, String method, String token) {
        person.call(method, "/users/me/devices", Trees.quoted("{'token':'" + token + "','platform':'ios'}"))
                .expect(204);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static JsonNode json(String template, Object... values) {
        return Trees.parse(Trees.quoted(String.format(template, values)));
    }
}
