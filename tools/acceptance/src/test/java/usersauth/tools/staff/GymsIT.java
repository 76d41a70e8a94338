package usersauth.tools.staff;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.membership.Membership;
import usersauth.staff.Authority;
import usersauth.staff.MemberEdit;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

/** A gym's own record: over HTTP, on the command line, and in invitations. */
class GymsIT {
    @RegisterExtension
    static final TestStack stack =
            new TestStack(Map.of("INVITATION_REDIRECT_URL", "https://app.example.com/{locale}/sign-up"));

    private final Gym gym = new Gym(stack);

    @Test
    void aGymWorksWithoutANameAndKeepsOneAsText() {
        gym.add("member", "suspended");
        assertThat(gym.call(gym.owner, "GET", "", "").expect(200).json())
                .isEqualTo(Trees.parse(Trees.quoted(
                        "{'organizationId':'%s','name':null,'locale':'he','owners':['%s'],'members':{'active':1,'suspended':1,'pending_invitation':0}}"
                                .formatted(gym.id, gym.owner.id()))));

        String name = "=<b>סטודיו</b> {locale} :name";
        assertThat(patch("{'name':' \u200f" + name + " '}").expect(200).text("name"))
                .isEqualTo(name);
        assertThat(patch("{'locale':'ru'}").text("name")).isEqualTo(name);
        stack.table.assertUnchangedBy(() -> patch("{'locale':'ru'}").expect(200));

        Gym unnamed = new Gym(stack);
        unnamed.join(gym.owner, "member", "cancelled");
        assertThat(gym.owner
                        .call("GET", "/users/me/memberships", "")
                        .expect(200)
                        .json()
                        .get("memberships"))
                .map(each -> each.get("organizationId").asText() + " "
                        + each.get("organizationName").textValue())
                .containsExactlyInAnyOrder(gym.id + " " + name, unnamed.id + " null");
        assertThat(gym.trail(""))
                .map(entry -> entry.get("action").asText()
                        + entry.get("fields")
                        + entry.get("userId")
                        + entry.at("/actor/id").asText())
                .containsExactly(
                        "organization_updated[\"locale\"]null" + gym.owner.id(),
                        "organization_updated[\"name\"]null" + gym.owner.id());
        assertThat(events("ORGANIZATION_UPDATED"))
                .map(event -> event.get("revision").asInt())
                .containsExactlyInAnyOrder(1, 2);
        assertThat(patch("{'name':null}").expect(200).text("name")).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {}                              | name required
            {'name':'LONG'}                 | name too_long
            {'name':'a\\nb','locale':'en'}  | name invalid_characters
            {'name':5,'locale':'HE'}        | name invalid_type, locale invalid_choice
            {'locale':null}                 | locale invalid_choice
            {'owners':[],'plan':'gold'}     | owners read_only, plan unknown_field
            """)
    void everyBadFieldIsNamed(String body, String flaws) {
        stack.table.assertUnchangedBy(() -> assertThat(patch(body.replace("LONG", "я".repeat(101)))
                        .expect(400, "validation_failed")
                        .json()
                        .get("fields"))
                .map(field ->
                        field.get("field").asText() + " " + field.get("code").asText())
                .containsExactly(flaws.split(", ", -1)));
    }

    @Test
    void anOwnerWhoIsDemotedMeanwhileRenamesNothing() {
        Person second = gym.add("owner", "active");
        stack.wiretap.before(
                "dynamodb TransactWriteItems",
                () -> stack.wiring()
                        .staff()
                        .members()
                        .change(
                                Authority.ofOperator(gym.id),
                                second.id(),
                                new MemberEdit(Membership.Role.ADMIN, null),
                                any -> true));
        gym.call(second, "PATCH", "", "{'name':'Mine'}").expect(403, "forbidden");
        assertThat(gym.call(second, "GET", "", "").text("name")).isNull();
    }

    @Test
    void theTrailPagesThroughBothKindsOfEntry() {
        String member = gym.add("member", "active").id();
        for (int turn = 0; turn < 26; turn++) {
            patch("{'name':'No. " + turn + "'}").expect(200);
            gym.card(gym.owner, member).expect(200);
        }
        assertThat(String.join(" ", Trees.column(gym.trail(""), "action")))
                .isEqualTo("profile_read organization_updated ".repeat(26).strip());
    }

    @Test
    void anInvitationIsAnEmailInTheGymsLocaleOrElseAnEvent() {
        assertThat(emailsOf(() -> gym.invite(TestClerk.newEmail(), "member").expect(202)))
                .singleElement()
                .asString()
                .contains("https://app.example.com/he/sign-up");
        patch("{'locale':'ru'}").expect(200);
        assertThat(emailsOf(() -> gym.invite(TestClerk.newEmail(), "member").expect(202)))
                .singleElement()
                .asString()
                .contains("https://app.example.com/ru/sign-up");
        assertThat(events("MEMBERSHIP_INVITED")).isEmpty();

        Person known = stack.clerk.signUp();
        Person other = stack.clerk.signUp();
        assertThat(emailsOf(() -> {
                    gym.invite(known.email(), "member").expect(202);
                    gym.invite(known.email(), "member").expect(202);
                    stack.invite("create --org " + gym.id + " --email " + other.email());
                }))
                .isEmpty();
        assertThat(Trees.column(events("MEMBERSHIP_INVITED"), "userId"))
                .containsExactlyInAnyOrder(known.id(), other.id());
    }

    @Test
    void anOperatorOpensAGymForSomebodyWithOrWithoutAnAccount() {
        Person known = stack.clerk.signUp();
        assertThat(stack.cli("org", "show", "--org", "opened").expect(1).err()).contains("organization_not_found");
        assertThat(stack.cli("org", "put", "--org", "opened", "--locale", "en")
                        .expect(1)
                        .err())
                .contains("name");
        stack.table.assertUnchangedBy(
                () -> stack.cli("org", "put", "--org", "opened", "--name", "North", "--owner", "nobody")
                        .expect(1));
        for (String address : List.of(known.email(), TestClerk.newEmail())) {
            assertThat(stack.cli("member", "set", "--org", "opened", "--email", address, "--role", "owner")
                            .expect(1)
                            .err())
                    .contains("org put --org opened --owner");
        }

        JsonNode opened = stack.cli("org", "put", "--org", "opened", "--name", "North", "--owner", known.email())
                .json();
        assertThat(opened.get("owners")).map(JsonNode::asText).containsExactly(known.id());
        assertThat(opened.at("/members/active").asInt()).isOne();

        String stranger = TestClerk.newEmail();
        String[] invite = {"org", "put", "--org", "opened", "--locale", "en", "--owner", stranger};
        assertThat(emailsOf(() -> assertThat(stack.cli(invite)
                                .json()
                                .at("/members/pending_invitation")
                                .asInt())
                        .isOne()))
                .singleElement()
                .asString()
                .contains("/en/sign-up");
        assertThat(emailsOf(() -> stack.cli(invite).expect(0))).isEmpty();
        assertThat(stack.clerk.register(stranger).memberships()).containsExactly("opened owner active");
        JsonNode shown = stack.cli("org", "show", "--org", "opened").json();
        assertThat(shown.get("name").asText()).isEqualTo("North");
        assertThat(shown.get("owners")).hasSize(2);
    }

    @Test
    void anOperatorIsToldOfASuspensionAndLiftsNone() {
        Person suspended = gym.add("member", "suspended");
        assertThat(stack.cli("org", "put", "--org", gym.id, "--owner", suspended.email())
                        .expect(1)
                        .err())
                .contains("suspended");
        assertThat(suspended.memberships()).containsExactly(gym.id + " owner suspended");
    }

    private Reply patch(String body) {
        return gym.call(gym.owner, "PATCH", "", body);
    }

    private List<JsonNode> events(String type) {
        stack.stack().worker().settle();
        return stack.transcript.events().stream()
                .filter(event -> event.get("type").asText().equals(type)
                        && event.path("organizationId").asText().equals(gym.id))
                .toList();
    }

    private static List<String> emailsOf(Runnable work) {
        stack.stack().worker().settle();
        return stack
                .wiretap
                .during(() -> {
                    work.run();
                    stack.stack().worker().settle();
                })
                .stream()
                .filter(call -> call.is("clerk POST /invitations"))
                .map(Wiretap.Call::body)
                .toList();
    }

    @Test
    void aWithdrawnInvitationIsToldFromACancelledMembership() {
        Person invited = stack.clerk.signUp().announced();
        Person member = gym.add("member", "active");
        gym.invite(invited.email(), "member").expect(202);

        List<Boolean> withdrawn = Stream.of(invited, member)
                .map(person -> {
                    gym.set(gym.owner, person.id(), "{'status':'cancelled'}").expect(200);
                    return person.call("GET", "/users/me/memberships", "")
                            .expect(200)
                            .json()
                            .at("/memberships/0/invitationWithdrawn")
                            .asBoolean();
                })
                .toList();

        assertThat(withdrawn).containsExactly(true, false);
    }
}
