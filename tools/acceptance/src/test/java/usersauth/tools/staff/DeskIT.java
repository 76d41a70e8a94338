package usersauth.tools.staff;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.account.Change;
import usersauth.account.Email;
import usersauth.account.Stored;
import usersauth.membership.ClaimedContact;
import usersauth.membership.DeskCount;
import usersauth.membership.Membership;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Together;
import usersauth.tools.harness.Trees;

class DeskIT {
    private static final String PHONE = "054-5550422";

    @RegisterExtension
    static final TestStack stack = new TestStack();

    @Test
    void aDoubleClickMakesOnePersonABrotherIsAnotherAndAnotherGymsIsAStranger() {
        Gym gym = new Gym(stack);
        Reply added = gym.call(
                        gym.owner, "POST", "/members", "{'firstName':'Yossi','phone':'054-5550422','lastName':'מלכה'}")
                .expect(201);
        String id = added.text("userId");

        assertThat(added.json().get("email").isNull()).isTrue();
        assertThat(added.text("status")).isEqualTo("pending_invitation");
        assertThat(gym.card(gym.owner, id).text("phone")).isEqualTo("+972545550422");
        assertThat(gym.card(gym.owner, id).header("ETag")).isEqualTo(added.header("ETag"));
        stack.table.assertUnchangedBy(() -> assertThat(gym.call(
                                gym.owner,
                                "POST",
                                "/members",
                                "{'firstName':' YOSSI','phone':'+972 54 555 0422','role':'coach','lastName':'Other'}")
                        .expect(200)
                        .json())
                .isEqualTo(added.json()));
        assertThat(gym.walkIn("Benny", PHONE).expect(201).text("userId")).isNotEqualTo(id);
        assertThat(new Gym(stack).walkIn("Yossi", PHONE).expect(201).text("userId"))
                .isNotEqualTo(id);
        assertThat(gym.search(gym.owner, PHONE)).hasSize(2);
    }

    @Test
    void sixClicksAtTheSameInstantMakeOnePerson() {
        Gym gym = new Gym(stack);
        List<Reply> replies = Together.run(Collections.nCopies(6, () -> gym.walkIn("Yossi", PHONE)));

        assertThat(replies.stream().map(Reply::status)).containsExactlyInAnyOrder(201, 200, 200, 200, 200, 200);
        assertThat(replies.stream().map(reply -> reply.text("userId")).distinct())
                .hasSize(1);
    }

    @Test
    void everyBadFieldIsNamed() {
        Gym gym = new Gym(stack);
        Map.of(
                        "{}",
                        List.of("firstName required", "phone required"),
                        "{'firstName':'\u200f','phone':null}",
                        List.of("firstName required", "phone required"),
                        "{'firstName':7,'phone':'call me','role':'boss','birthDate':'2025-01-01'}",
                        List.of(
                                "firstName invalid_type",
                                "phone invalid_phone",
                                "role invalid_choice",
                                "birthDate age_out_of_range"),
                        "{'firstName':'Yossi','phone':'054-5550422','nationalId':'123456782','email':'a','status':'active'}",
                        List.of("nationalId unknown_field", "email unknown_field", "status unknown_field"))
                .forEach((body, flaws) -> assertThat(flaws(gym.call(gym.owner, "POST", "/members", body)))
                        .containsExactlyInAnyOrderElementsOf(flaws));
        assertThat(gym.list(gym.owner, "")).hasSize(1);
    }

    @Test
    void whomeverTheGymCanSeeIsFoundAndNobodyElse() {
        Gym gym = new Gym(stack);
        String imported = imported(gym, "rina@" + gym.id + ".example", "Rina");
        Person member = gym.add("member", "active").with("'first_name':'Moshe','phone':'054-5550422'");
        Person former = gym.add("member", "active").with("'first_name':'Avner','phone':'054-5550422'");
        Person invited = stack.clerk.signUp().with("'first_name':'Talia','phone':'054-5550422'");
        gym.invite(invited.email(), "member").expect(202);
        String othersFirst = "gali@" + gym.id + ".example";
        imported(new Gym(stack), othersFirst, "Gali");
        gym.invite(othersFirst, "member").expect(202);
        gym.set(gym.owner, former.id(), "{'status':'cancelled'}").expect(200);

        assertThat(gym.walkIn("Rina", PHONE).expect(200).text("userId")).isEqualTo(imported);
        stack.stack().worker().settle();
        assertThat(gym.walkIn("Avner", PHONE).expect(201).text("userId")).isEqualTo(former.id());
        assertThat(gym.walkIn("Moshe", PHONE).expect(200).text("userId")).isEqualTo(member.id());
        Stream.of("Talia", "Gali").forEach(closed -> gym.walkIn(closed, PHONE).expect(201));
    }

    @Test
    void aCorrectionIsFollowedByTheTagTheTrailTheSearchAndTheNextAddition() {
        Gym gym = new Gym(stack);
        Reply added = gym.walkIn("Yosi", "054-5550400").expect(201);
        String id = added.text("userId");

        Reply corrected = patch(
                        gym, id, added.header("ETag"), "{'firstName':'Yossi','phone':'054-5550422','role':'coach'}")
                .expect(200);
        assertThat(corrected.text("firstName") + " " + corrected.text("role")).isEqualTo("Yossi coach");
        assertThat(gym.card(gym.owner, id).header("ETag")).isEqualTo(corrected.header("ETag"));
        patch(gym, id, added.header("ETag"), "{'lastName':'Stale'}").expect(412, "precondition_failed");
        stack.table.assertUnchangedBy(
                () -> gym.set(gym.owner, id, "{'phone':'+972545550422'}").expect(200));
        assertThat(flaws(gym.set(gym.owner, id, "{'phone':'','firstName':null}")))
                .containsExactly("firstName required", "phone required");
        assertThat(gym.trail("userId=" + id))
                .filteredOn(entry -> entry.get("action").asText().equals("user_updated"))
                .extracting(entry ->
                        entry.get("fields") + " " + entry.at("/actor/id").asText())
                .containsExactly("[\"firstName\",\"phone\"] " + gym.owner.id());

        assertThat(gym.walkIn("Yossi", PHONE).expect(200).text("userId")).isEqualTo(id);
        String other = gym.walkIn("Yosi", "054-5550400").expect(201).text("userId");
        stack.stack().worker().settle();
        assertThat(gym.search(gym.owner, PHONE)).containsExactly(id);
        assertThat(gym.search(gym.owner, "054-5550400")).containsExactly(other);
    }

    @Test
    void aGymCorrectsOnlyItsOwnRecordAndOnlyUntilThePersonHoldsThePlace() {
        Gym gym = new Gym(stack);
        Gym second = new Gym(stack);
        String address = "rina@" + gym.id + ".example";
        String shared = imported(gym, address, "Rina");
        imported(second, address, "Rina");
        gym.invite("bare@" + gym.id + ".example", "member").expect(202);
        String filledByAnother = imported(second, "bare@" + gym.id + ".example", "Hidden");
        stack.table.assertUnchangedBy(() -> {
            // The right value and a wrong one get the same answer.
            for (String body :
                    List.of("{'firstName':'Hidden'}", "{'firstName':'Rina'}", "{'phone':null,'role':'coach'}")) {
                gym.set(gym.owner, filledByAnother, body).expect(403, "forbidden");
            }
        });
        gym.set(gym.owner, shared, "{'lastName':'Peretz','phone':null}").expect(200);
        assertThat(Trees.column(second.trail(""), "action")).doesNotContain("user_updated");
        assertThat(Stream.of("lastName", "phone").map(second.card(second.owner, shared)::text))
                .containsExactly(null, "+972545550422");
        stack.clerk.register(address, "{}").announced();
        gym.set(gym.owner, shared, "{'lastName':'Other'}").expect(403, "forbidden");
        assertThat(gym.card(gym.owner, shared).text("lastName")).isEqualTo("Peretz");
    }

    @Test
    void aMergedPersonIsFoundOnlyUnderTheNameAndPhoneThatTheyHaveNow() {
        Gym gym = new Gym(stack);
        Person same = stack.clerk.signUp().with("'first_name':'Yossi'");
        Person renamed = stack.clerk.signUp().with("'first_name':'Benjamin'");
        Map.of("Yossi", same, "Benny", renamed)
                .forEach((name, heir) -> stack.cli(
                                "user",
                                "merge",
                                "--from",
                                gym.walkIn(name, PHONE).text("userId"),
                                "--into",
                                heir.id())
                        .expect(0));

        assertThat(gym.walkIn("Yossi", PHONE).expect(200).text("userId")).isEqualTo(same.id());
        gym.walkIn("Benny", PHONE).expect(201);
        stack.stack().worker().settle();
        assertThat(gym.walkIn("Benjamin", PHONE).expect(200).text("userId")).isEqualTo(renamed.id());
    }

    @Test
    void cancellingTheOnlyMembershipDeletesAndTheErasureLeavesNothingToGuessFrom() {
        Gym gym = new Gym(stack);
        String id = gym.walkIn("Zevulun", "054-5550499").text("userId");
        gym.set(gym.owner, id, "{'phone':'054-5550498'}").expect(200);
        List<String> digests = stack.wiring().store().contactsOf(id).stream()
                .map(ClaimedContact::digest)
                .toList();

        assertThat(gym.set(gym.owner, id, "{'status':'cancelled'}").expect(200).text("status"))
                .isEqualTo("cancelled");
        assertThat(stack.table.user(id).hasNonNull("deleted_at")).isTrue();
        gym.card(gym.owner, id).expect(404);
        String again = gym.walkIn("Zevulun", "054-5550498").expect(201).text("userId");
        stack.cli("user", "erase", "--id", again, "--yes").expect(0);
        stack.sweepAfter(Duration.ofDays(31));

        assertThat(stack.table.user(id).hasNonNull("erased_at")).isTrue();
        assertThat(digests).hasSize(2);
        assertThat(stack.table.items().toString())
                .doesNotContainIgnoringCase("zevulun")
                .doesNotContain("54555049")
                .doesNotContain(digests);
    }

    @Test
    void aPersonWhomAnotherGymHasTooOutlivesOneCancellation() {
        Gym gym = new Gym(stack);
        Gym second = new Gym(stack);
        String id = gym.walkIn("Yossi", PHONE).text("userId");
        stack.cli("user", "merge", "--from", second.walkIn("Yossi", PHONE).text("userId"), "--into", id)
                .expect(0);

        gym.set(gym.owner, id, "{'status':'cancelled'}").expect(200);
        stack.stack().worker().settle();
        assertThat(gym.card(gym.owner, id).expect(200).text("status")).isEqualTo("cancelled");
        second.set(second.owner, id, "{'status':'cancelled'}").expect(200);
        assertThat(stack.table.user(id).hasNonNull("deleted_at")).isTrue();
    }

    @Test
    void R28_aRoleOfferedAtTheDeskLapsesWithItsGiverAndThePersonWaitsAsAMember() {
        Gym gym = new Gym(stack);
        Person admin = gym.add("admin", "active");
        String coach = gym.call(admin, "POST", "/members", "{'firstName':'Yossi','phone':'054-5550422','role':'coach'}")
                .expect(201)
                .text("userId");
        String member = gym.call(admin, "POST", "/members", "{'firstName':'Benny','phone':'054-5550422'}")
                .expect(201)
                .text("userId");

        gym.set(gym.owner, admin.id(), "{'role':'member'}").expect(200);
        stack.stack().worker().settle();

        assertThat(gym.search(gym.owner, PHONE)).containsExactlyInAnyOrder(member, coach);
        assertThat(Trees.column(gym.trail("userId=" + coach), "newRole")).containsExactly("member", "coach");
    }

    @Test
    void theTenThousandthOfADayIsTheLast() {
        Gym gym = new Gym(stack);
        Instant now = stack.clock.instant();
        stack.wiring()
                .store()
                .commit(new Change(now)
                        .put(new DeskCount(gym.id, LocalDate.ofInstant(now, ZoneOffset.UTC), 9999, Stored.NEW)));

        gym.walkIn("Yossi", PHONE).expect(201);
        gym.walkIn("Benny", PHONE).expect(429, "too_many_additions");
        gym.walkIn("Yossi", PHONE).expect(200);
        new Gym(stack).walkIn("Benny", PHONE).expect(201);
        stack.clock.skip(Duration.ofDays(1));
        gym.walkIn("Benny", PHONE).expect(201);
    }

    private static String imported(Gym gym, String address, String firstName) {
        Profile profile =
                Profile.EMPTY.with(ProfileField.FIRST_NAME, firstName).with(ProfileField.PHONE, "+972545550422");
        return stack.wiring()
                .enrolment()
                .enrol(new Email(address), profile, null, gym.id, Membership.Role.MEMBER)
                .userId();
    }

    private static Reply patch(Gym gym, String userId, String tag, String body) {
        return stack.call(
                "PATCH",
                "/organizations/" + gym.id + "/members/" + userId,
                Map.of("Authorization", "Bearer " + gym.owner.token(), "If-Match", tag),
                Trees.quoted(body));
    }

    private static List<String> flaws(Reply reply) {
        return Trees.list(reply.expect(400, "validation_failed").json().get("fields")).stream()
                .map(field ->
                        field.get("field").asText() + " " + field.get("code").asText())
                .toList();
    }
}
