package usersauth.tools.staff;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.support.Json;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

/** What one gym knows of a person is that gym's, and reaches the person's profile only when they take up the place. */
class RecordsIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Gym a = new Gym(stack);
    private final Gym b = new Gym(stack);
    private final String address = TestClerk.newEmail();

    @Test
    void R32_noGymSeesOrChangesAnothersValuesAndACancelledRecordGivesNothing() {
        a.imports("email,first name,last name\n" + address + ",Rina,OnlyInA");
        String id = stack.table.idOf(address);
        a.set(a.owner, id, "{'status':'cancelled'}").expect(200);
        b.imports("email,first name,phone\n" + address + ",Rina,0525550132");

        a.set(a.owner, id, "{'phone':'0525550199'}").expect(403, "forbidden");
        a.invite(address, "member").expect(202);
        a.set(a.owner, id, "{'phone':'0525550199'}").expect(200);
        a.set(a.owner, id, "{'status':'cancelled'}").expect(200);
        stack.stack().worker().settle();

        assertThat(a.card(a.owner, id).raw().body())
                .contains("OnlyInA", "525550199")
                .doesNotContain("525550132");
        assertThat(b.card(b.owner, id).raw().body()).contains("525550132").doesNotContain("OnlyInA", "525550199");
        assertThat(a.search(a.owner, "0525550132")).isEmpty();
        assertThat(new Services(stack).lookUp(id).at("/users/0/phone").asText()).isEqualTo("+972525550132");
        b.link(id).expect(201);
        Person rina = stack.clerk.register(address).announced();
        assertThat(Stream.of("phone", "lastName").map(rina.me()::text)).containsExactly("+972525550132", null);
        assertThat(rina.call("GET", "/users/me/export", "")
                        .json()
                        .get("records")
                        .toString())
                .contains("OnlyInA", "525550132");
    }

    @Test
    void aListInTwoGymsIsCorrectedInOneAlone() {
        for (Gym gym : List.of(a, b)) {
            stack.cli("import", "../importer/src/test/resources/import/hebrew-excel.csv", "--org", gym.id)
                    .expect(0);
        }
        String id = stack.table.idOf("noa@example.com");

        a.set(a.owner, id, "{'phone':'0525550177'}").expect(200);

        assertThat(Stream.of(a, b).map(gym -> gym.card(gym.owner, id).text("phone")))
                .containsExactly("+972525550177", "+972522345678");
    }

    @Test
    void R33_aLinkTakesTheRecordAlongAndAnErasureLeavesNoneOfIt() {
        a.imports("email,first name,phone,tz\n" + address + ",Noaleh,0525550133,023456783");
        String id = stack.table.idOf(address);
        a.set(a.owner, id, "{'phone':'0525550134'}").expect(200);
        b.invite(address, "member").expect(202);
        b.set(b.owner, id, "{'status':'cancelled'}").expect(200);
        Person noa = stack.clerk.signUp();

        Reply joined = noa.join(a.link(id).text("token")).expect(200);

        assertThat(Stream.of("firstName", "phone", "nationalIdMasked").map(joined::text))
                .containsExactly("Noaleh", "+972525550134", "***6783");
        assertThat(stack.cli("inspect", "--id", noa.id(), "--reveal-national-id")
                        .json()
                        .get("national_id")
                        .asText())
                .isEqualTo("023456783");
        String ciphertext = noa.stored().get("national_id_encrypted").asText();
        noa.delete().expect(200);
        assertThat(stack.table.items().toString()).doesNotContain(ciphertext);
        stack.sweepAfter(Duration.ofDays(31));
        assertThat(stack.table.items().toString())
                .doesNotContainIgnoringCase("noaleh")
                .doesNotContain("525550133", "525550134");
        assertThat(stack.wiring().store().importsOf(id)).isEmpty();
        assertThat(stack.wiring().store().contactsOf(id)).isEmpty();
    }

    @Test
    void R36_noLinkInBulkGivesARole() {
        stack.cli("org", "put", "--org", a.id, "--owner", address).expect(0);
        a.call(a.owner, "POST", "/members", "{'firstName':'Coachy','phone':'0545550436','role':'coach'}")
                .expect(201);
        String member = a.walkIn("Yossi", "0545550436").text("userId");

        Ran links = stack.cli("invite", "links", "--org", a.id).expect(0);

        assertThat(Trees.column(links.lines(), "userId")).containsExactly(member);
        assertThat(links.err()).contains("Left out: owner " + address, "Left out: coach Coachy");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void R37_correctingThePhoneVoidsTheLink(boolean byStaff) {
        String id = a.walkIn("Yossi", "0545550437").text("userId");
        String token = a.link(id).text("token");

        if (byStaff) {
            a.set(a.owner, id, "{'phone':'0545550473'}").expect(200);
        } else {
            stack.cli("user", "edit", "--id", id, "--phone", "0545550473").expect(0);
        }

        stack.clerk.signUp().join(token).expect(404, "link_not_found");
        assertThat(stack.clerk.signUp().join(a.link(id).text("token")).text("phone"))
                .isEqualTo("+972545550473");
    }

    @ParameterizedTest
    @ValueSource(strings = {"main address", "second address", "expired invitation"})
    void R38_R41_signingUpWithTheListedAddressEndsInAWelcome(String how) {
        a.imports("email,first name,dob\n" + address + ",Noa,1990-04-23");
        if (how.equals("expired invitation")) {
            stack.invite("create --days 1 --all-imported --org " + a.id);
            stack.sweepAfter(Duration.ofDays(2));
        }
        String token = a.link(stack.table.idOf(address)).text("token") + ".%E2%80%8F";
        Person noa = how.equals("second address")
                ? stack.clerk.signUp().changed("{'add_email':'" + address + "'}")
                : stack.clerk.register(address);

        JsonNode preview = noa.call("POST", "/users/me/join", Json.write(Map.of("token", token, "preview", true)))
                .expect(200)
                .json();

        assertThat(preview.path("joined").asBoolean()).isEqualTo(!how.equals("expired invitation"));
        assertThat(noa.join(token)
                        .expect(200)
                        .json()
                        .at("/memberships/0/status")
                        .asText())
                .isEqualTo("active");
        stack.clerk.signUp().join(token).expect(404, "link_not_found");
    }

    @Test
    void aFormerMemberKeepsTheNameThatTheyHadAndCanBeAskedBack() {
        Person left = a.add("member", "active").with("'first_name':'Avner','phone':'0545550438','gender':'male'");
        assertThat(a.answer(left, "DELETE")
                        .json()
                        .at("/memberships/0/endedByMember")
                        .asBoolean())
                .isTrue();
        left.patch("{'firstName':'Changed','phone':'0545550400'}").expect(200);
        stack.stack().worker().settle();

        assertThat(Stream.of("firstName", "phone", "email", "gender").map(a.card(a.owner, left.id())::text))
                .containsExactly("Avner", "+972545550438", left.email(), null);
        assertThat(a.search(a.owner, "avner")).containsExactly(left.id());
        assertThat(a.call(a.owner, "GET", "/audit", "")
                        .json()
                        .at("/people/" + left.id() + "/firstName")
                        .asText())
                .isEqualTo("Avner");
        assertThat(a.walkIn("Avner", "054-5550438").expect(201).text("userId")).isEqualTo(left.id());
        assertThat(left.me().json().at("/memberships/0/needsAnswer").asBoolean())
                .isTrue();
        a.set(a.owner, left.id(), "{'status':'suspended'}").expect(409, "invalid_transition");
        a.answer(left, "PUT").expect(200);
        assertThat(a.card(a.owner, left.id()).text("firstName")).isEqualTo("Changed");
    }

    @Test
    void aCardOffersOnlyWhatWillWorkAndAnOldIdStillOpensIt() {
        String id = a.walkIn("Yossi", "0545550440").text("userId");
        a.invite(address, "member").expect(202);
        assertThat(can(a.owner, id)).containsExactly("edit", "link");
        assertThat(can(a.add("coach", "active"), id)).isEmpty();
        assertThat(can(a.owner, stack.table.idOf(address))).isEmpty();
        Person yossi = stack.clerk.signUp();

        yossi.join(a.link(id).text("token")).expect(200);

        assertThat(can(a.owner, id)).containsExactly("detach");
        assertThat(a.card(a.owner, id).text("userId")).isEqualTo(yossi.id());
        b.card(b.owner, id).expect(404);
        assertThat(a.call(a.owner, "GET", "/audit", "")
                        .json()
                        .at("/people/" + id + "/userId")
                        .asText())
                .isEqualTo(yossi.id());
    }

    @Test
    void anInvitationShowsAsExpiredAndDecliningNeverEndsAPlace() {
        Person person = stack.clerk.signUp();
        List.of(a, b).forEach(gym -> gym.invite(person.email(), "member").expect(202));
        a.answer(person, "PUT").expect(200);
        String path = "/users/me/memberships/%s?only=%s";

        person.call("DELETE", path.formatted(a.id, "invitation"), "").expect(409, "invalid_transition");
        person.call("DELETE", path.formatted(a.id, "invitations"), "").expect(400, "validation_failed");
        stack.clock.skip(Duration.ofDays(31));

        assertThat(person.me().json().get("memberships").toString())
                .containsOnlyOnce("\"expired\":true")
                .doesNotContain("needsAnswer");
        person.call("DELETE", path.formatted(b.id, "invitation"), "").expect(200);
    }

    @Test
    void aCursorOfAnotherListAndAnOverlongIdAreRefusedAsWhatTheyAre() {
        a.add("member", "active");
        String cursor = a.call(a.owner, "GET", "/members?limit=1", "").text("nextCursor");

        assertThat(Stream.of("/members?query=a&cursor=" + cursor, "/audit?userId=" + "a".repeat(200))
                        .map(path -> a.call(a.owner, "GET", path, "")
                                .expect(400)
                                .json()
                                .at("/fields/0/code")
                                .asText()))
                .containsExactly("invalid_cursor", "too_long");
    }

    private List<String> can(Person caller, String userId) {
        return Trees.list(a.card(caller, userId).expect(200).json().get("can")).stream()
                .map(JsonNode::asText)
                .toList();
    }
}
