package usersauth.tools.staff;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.account.Email;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TestTable;
import usersauth.tools.harness.Together;
import usersauth.tools.harness.Tokens;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

/** The routes and the commands of join links. The layer's JoinLinksTest has the rules of when one opens nothing. */
class JoinLinksIT {
    private static final String BORN = "'birth_date':'1990-04-23',";

    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Gym gym = new Gym(stack);
    private final String address = TestClerk.newEmail();
    private final Person caller = stack.clerk
            .register(TestClerk.newEmail(), "{'first_name':'Ronnie','last_name':'Apple'}")
            .announced();

    @Test
    void theHolderGetsThePlaceAndTheProfileButNotTheAddress() {
        String id = waiting(
                BORN + "'national_id':'123456782','subscriptions':[{'id':'s1','organization_id':'" + gym.id + "'}],");
        caller.patch("{'gender':'female'}").expect(200);
        Reply link = make(gym.owner, id).expect(201);
        String token = link.text("token");
        assertThat(link.text("url")).isEqualTo(stack.stack().info().apiUrl() + "/he/join#" + token);
        assertThat(Instant.parse(link.text("expiresAt")))
                .isBetween(
                        stack.clock.instant().plus(Duration.ofDays(13)),
                        stack.clock.instant().plus(Duration.ofDays(14)));

        stack.table.assertUnchangedBy(
                () -> assertThat(join(caller, token, "'preview':true")
                                .expect(200)
                                .json())
                        .isEqualTo(
                                Trees.parse(
                                        Trees.quoted(
                                                "{'organizationName':null,'firstName':'רונית','role':'member','needsBirthDate':true,'for':'self'}"))));
        Reply joined = join(caller, token, "'birthDate':'1990-04-23'").expect(200);

        assertThat(Stream.of("firstName", "lastName", "phone", "gender", "nationalIdMasked", "email")
                        .map(joined::text))
                .containsExactly("רונית", "Apple", "+972525550100", "female", "***6782", caller.email());
        assertThat(caller.memberships()).containsExactly(gym.id + " member active");
        assertThat(caller.stored().get("subscriptions")).hasSize(1);
        stack.table.assertUnchangedBy(
                () -> assertThat(join(caller, token, "'birthDate':'1990-04-23'").json())
                        .isEqualTo(joined.json()));
        assertGone(token);
        assertThat(stack.clerk.register(address).announced().me().text("phone")).isNull();
        assertThat(stack.transcript.eventsOf(caller.id())).containsOnlyOnce("USER_MERGED", "MEMBERSHIP_ACTIVATED");
        assertThat(gym.search(gym.owner, "רונית")).containsExactly(caller.id());
        assertThat("" + stack.table.items() + stack.transcript.events() + stack.transcript.logged("INFO"))
                .doesNotContain(token);
    }

    @Test
    void anOperatorsMergeVoidsIt() {
        String id = waiting("");
        String token = tokenFor(id);

        stack.cli("user", "merge", "--from", id, "--into", stack.table.imported(TestClerk.newEmail(), ""))
                .expect(0);

        assertGone(token);
    }

    @Test
    void onlyAWaitingMemberWhoseProfileTheGymSeesGetsOne() {
        String strangers = stack.table.imported(address, "'memberships':[" + place("other") + "]");
        String invited = TestClerk.newEmail();
        List.of(address, invited, caller.email())
                .forEach(email -> gym.invite(email, "member").expect(202));
        for (String id : List.of(
                strangers,
                stack.wiring().store().holderOf(new Email(invited)).orElseThrow(),
                caller.id(),
                gym.add("member", "active").id())) {
            make(gym.owner, id).expect(409, "invalid_transition");
        }
        make(gym.owner, new Gym(stack).owner.id()).expect(404, "user_not_found");
        assertThat(stack.invite("links --org " + gym.id)).isEmpty();
    }

    @Test
    void theFifthWrongDateVoidsIt() {
        String token = tokenFor(waiting(BORN));
        Stream.of("", "'birthDate':null", "'birthDate':'23/04/1990'", "'birthDate':19900423")
                .forEach(body -> assertThat(join(caller, token, body)
                                .expect(400, "validation_failed")
                                .json()
                                .at("/fields/0/field")
                                .asText())
                        .isEqualTo("birthDate"));
        for (int day = 1; day <= 5; day++) {
            join(caller, token, "'preview':true").expect(200);
            assertThat(join(stack.clerk.signUp(), token, "'birthDate':'1990-04-0" + day + "'")
                            .expect(400)
                            .json()
                            .at("/fields/0/code")
                            .asText())
                    .isEqualTo("does_not_match");
        }
        assertGone(token);
    }

    @Test
    void ofTwelveGuessesAtOnceFiveAreAnswered() {
        String token = tokenFor(waiting(BORN));
        assertThat(Together.run(IntStream.range(10, 22)
                        .<Supplier<Integer>>mapToObj(
                                day -> () -> join(caller, token, "'birthDate':'1990-04-" + day + "'")
                                        .status())
                        .toList()))
                .containsOnly(400, 404)
                .filteredOn(status -> status == 400)
                .hasSize(5);
        assertGone(token);
    }

    @Test
    void ofFivePeopleWithOneTokenOneGetsIn() {
        String token = tokenFor(waiting(""));
        List<Person> people = Stream.generate(stack.clerk::signUp).limit(5).toList();
        assertThat(Together.run(people.stream()
                        .<Supplier<Integer>>map(
                                person -> () -> join(person, token, "").status())
                        .toList()))
                .containsExactlyInAnyOrder(200, 404, 404, 404, 404);
        assertThat(people)
                .filteredOn(person -> person.me().text("phone") != null)
                .hasSize(1);
    }

    @Test
    void oneHoldersClicksAtOnceAllSucceed() {
        String token = tokenFor(waiting(""));
        assertThat(Together.run(Collections.<Supplier<Integer>>nCopies(
                        5, () -> join(caller, token, "").status())))
                .containsOnly(200);
        assertThat(stack.transcript.eventsOf(caller.id())).containsOnlyOnce("MEMBERSHIP_ACTIVATED");
    }

    @Test
    void aMemberOrAnImpersonatorIsRefusedAndTheLinkStands() {
        String token = tokenFor(waiting(BORN));
        for (String body : List.of("'preview':true", "'birthDate':'2000-01-01'")) {
            for (Person member : List.of(gym.owner, gym.add("member", "suspended"))) {
                stack.table.assertUnchangedBy(() -> join(member, token, body).expect(409, "already_member"));
            }
            stack.call(
                            "POST",
                            "/users/me/join",
                            Map.of(
                                    "Authorization",
                                    "Bearer "
                                            + Tokens.of(
                                                    caller,
                                                    jwt -> jwt.claims
                                                            .putObject("act")
                                                            .put("sub", "user_support"))),
                            Trees.quoted("{'token':'" + token + "'," + body + "}"))
                    .expect(403, "impersonation_refused");
        }
        gym.join(caller, "admin", "cancelled");
        join(caller, token, "'birthDate':'1990-04-23'").expect(200);
        assertThat(caller.memberships()).containsExactly(gym.id + " member active");
    }

    @Test
    void badInputIsNamed() {
        for (String body :
                List.of("{}", "{'token':7}", "{'token':'x','preview':'yes'}", "{'token':'x','role':'owner'}")) {
            caller.call("POST", "/users/me/join", Trees.quoted(body)).expect(400, "validation_failed");
        }
        assertGone("x".repeat(5000));
    }

    @Test
    void theCommandMakesWhatIsMissingAndRenewsOnRequest() {
        String id = waiting("");
        String token = tokenFor(id);
        stack.table.seed("{"
                + TestTable.many(
                        "users",
                        30,
                        "{'email':'" + gym.id + "-%d@example.com','first_name':'=1','memberships':[" + place(gym.id)
                                + "]}")
                + "}");
        List<Wiretap.Call> calls = stack.wiretap.during(() -> assertThat(stack.invite("links --org " + gym.id))
                .hasSize(30)
                .allSatisfy(row -> assertThat(row.fieldNames())
                        .toIterable()
                        .containsExactly("userId", "firstName", "lastName", "phone", "url")));
        assertThat(calls).isNotEmpty().allMatch(call -> call.is("dynamodb"));
        assertThat(stack.invite("links --org " + gym.id)).isEmpty();
        assertThat(stack.cli("invite", "links", "--org", "misspelt").expect(1).err())
                .contains("organization_not_found");
        join(caller, token, "'preview':true").expect(200);

        Ran renewed = stack.cli("invite", "links", "--org", gym.id, "--renew", "--csv")
                .expect(0);

        assertThat(renewed.out().lines()).hasSize(32).anyMatch(line -> line.contains(",'=1,"));
        assertThat(renewed.err()).contains("secret").doesNotContain("#");
        assertGone(token);
        join(
                        caller,
                        renewed.out()
                                .lines()
                                .filter(line -> line.contains(id))
                                .findFirst()
                                .orElseThrow()
                                .replaceAll(".*#|\"", ""),
                        "")
                .expect(200);
    }

    @Test
    void aRunThatBreaksOffPrintsWhatItMadeAndSaysHowToFinish() {
        stack.table.seed("{"
                + TestTable.many(
                        "users", 30, "{'email':'" + gym.id + "-%d@example.com','memberships':[" + place(gym.id) + "]}")
                + "}");
        stack.wiretap.fail(
                "dynamodb TransactWriteItems", 1, Wiretap.Fault.reply(403, "{\"__type\":\"AccessDeniedException\"}"));
        Ran broken = stack.cli("invite", "links", "--org", gym.id).expect(1);
        assertThat(broken.err()).contains("it broke off at", "--renew");
        assertThat(broken.lines().size() + stack.invite("links --org " + gym.id).size())
                .isEqualTo(30);
    }

    private void assertGone(String token) {
        Person stranger = stack.clerk.signUp();
        stack.table.assertUnchangedBy(() -> Stream.of("'preview':true", "'birthDate':'1990-04-23'")
                .forEach(body -> join(stranger, token, body).expect(404, "link_not_found")));
    }

    private String waiting(String fields) {
        return stack.table.imported(
                address, fields + "'first_name':'רונית','phone':'0525550100','memberships':[" + place(gym.id) + "]");
    }

    private static String place(String organizationId) {
        return "{'organization_id':'" + organizationId + "','status':'pending_invitation'}";
    }

    private Reply make(Person maker, String userId) {
        return gym.call(maker, "POST", "/members/" + userId + "/link", "");
    }

    private String tokenFor(String userId) {
        return make(gym.owner, userId).expect(201).text("token");
    }

    private static Reply join(Person person, String token, String fields) {
        return person.call(
                "POST",
                "/users/me/join",
                Trees.quoted("{'token':'" + token + "'" + (fields.isEmpty() ? "" : "," + fields) + "}"));
    }
}
