package usersauth.tools.staff;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.account.Email;
import usersauth.membership.Membership;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

/** What staff can learn about people, and what an invitation opens. */
class PrivacyIT {
    private static final String PROFILE =
            "'first_name':'Zohar','last_name':'Katzir','phone':'0522345678','birth_date':'1990-04-23','national_id':'123456782'";

    @RegisterExtension
    static final TestStack stack = new TestStack(Map.of("INVITATIONS_PER_GYM_PER_DAY", "4"));

    private final Gym gym = new Gym(stack);

    @Test
    void noAnswerTellsWhetherAnAddressHasAnAccount() {
        String second = TestClerk.newEmail();
        String imported = TestClerk.newEmail();
        stack.clerk.signUp().with(PROFILE).changed("{'add_email':'" + second + "'}");
        stack.table.imported(
                imported, PROFILE + ",'memberships':[{'organization_id':'other','status':'pending_invitation'}]");
        List<String> addresses =
                List.of(TestClerk.newEmail(), stack.clerk.signUp().with(PROFILE).email(), second, imported);
        stack.wiretap.fail("clerk GET /users", Wiretap.Fault.OUTAGE);

        assertThat(addresses).map(this::allThatStaffSee).containsOnly("""
                202 {"accepted":true} {"userId":"ID","email":"ADDRESS","firstName":null,"lastName":null,"phone":null,"role":"coach",\
                "status":"pending_invitation","contactEmail":null,"invited":true,\
                "birthDate":null,"gender":null,"emergencyContactName":null,\
                "emergencyContactPhone":null,"emergencyContactRelationship":null,"nationalIdMasked":null,\
                "documentsDue":[],"consents":[],"can":[]} 409 409 \
                [profile_read, member_invited]""");

        for (String query : List.of("Zohar", "Katzir", "0522345678")) {
            assertThat(gym.search(gym.owner, query)).isEmpty();
        }
        assertThat(Long.valueOf(gym.invite(TestClerk.newEmail(), "member")
                        .expect(429, "too_many_invitations")
                        .header("Retry-After")))
                .isBetween(1L, 86_400L);
        gym.invite(second, "coach").expect(202);
        new Gym(stack).invite(TestClerk.newEmail(), "member").expect(202);
    }

    @Test
    void aProfileIsOpenOnlyBetweenThePersonsYesAndTheirLeaving() {
        Person person = stack.clerk.signUp().with(PROFILE);
        for (int round = 0; round < 2; round++) {
            gym.invite(person.email(), "member").expect(202);
            assertThat(person.me().json().at("/memberships/0/needsAnswer").asBoolean())
                    .isTrue();
            assertThat(gym.card(gym.owner, person.id()).text("birthDate")).isNull();
            assertThat(gym.card(gym.owner, person.id()).text("firstName")).isEqualTo(round == 0 ? null : "Zohar");

            assertThat(gym.answer(person, "PUT").json().at("/memberships/0").has("needsAnswer"))
                    .isFalse();
            stack.stack().worker().settle();
            assertThat(gym.card(gym.owner, person.id()).text("nationalIdMasked"))
                    .isEqualTo("***6782");
            assertThat(gym.search(gym.owner, "zoh")).containsExactly(person.id());

            gym.answer(person, "DELETE").expect(200);
            assertThat(Stream.of("birthDate", "nationalIdMasked").map(gym.card(gym.owner, person.id())::text))
                    .containsOnlyNulls();
        }
    }

    @Test
    void anInvitationCannotBeAcceptedThroughAnAddressThatWasGivenUp() {
        Person person = stack.clerk.signUp();
        person.changeInClerk("{'email':'" + TestClerk.newEmail() + "'}");
        stack.wiretap.fail("clerk GET /users", Wiretap.Fault.OUTAGE);
        gym.invite(person.email(), "admin").expect(202);
        gym.answer(person, "PUT").expect(503);
        stack.wiretap.heal();

        gym.answer(person, "PUT").expect(404, "membership_not_found");
    }

    /** Only an address with an account makes us ask Clerk, and so read its key. */
    @Test
    void aClerkKeyThatCannotBeReadDoesNotShowWhoHasAnAccount() {
        List<String> addresses =
                List.of(TestClerk.newEmail(), stack.clerk.signUp().email());
        stack.stack().functions().close();
        stack.wiretap.fail("secretsmanager", Wiretap.Fault.OUTAGE);

        List<Wiretap.Call> calls = stack.wiretap.during(
                () -> addresses.forEach(address -> gym.invite(address, "member").expect(202)));

        assertThat(calls).anyMatch(call -> call.is("secretsmanager"));
    }

    @Test
    void aGymSeesSomeoneWhoHasNotSignedUpOnlyIfItListedThemItself() {
        Gym second = new Gym(stack);
        String listed = TestClerk.newEmail();
        String invited = TestClerk.newEmail();
        Profile profile = Profile.EMPTY.with(ProfileField.FIRST_NAME, "Zohar");
        BiFunction<String, Gym, String> enrol = (email, into) -> stack.wiring()
                .enrolment()
                .enrol(new Email(email), profile, null, into.id, Membership.Role.MEMBER)
                .userId();
        gym.invite(invited, "member").expect(202);
        String listedId = enrol.apply(listed, gym);
        assertThat(enrol.apply(listed, second)).isEqualTo(listedId).isNotEqualTo(enrol.apply(invited, second));
        stack.stack().worker().settle();

        assertThat(gym.search(gym.owner, "Zohar")).containsExactly(listedId);
        assertThat(second.search(second.owner, "Zohar")).hasSize(2);
        assertThat(second.search(second.owner, listed)).containsExactly(listedId);
        assertThat(gym.set(gym.owner, listedId, "{'status':'suspended'}").text("status"))
                .isEqualTo("suspended");
        assertThat(gym.set(gym.owner, listedId, "{'status':'active'}").text("status"))
                .isEqualTo("pending_invitation");
        assertThat(stack.clerk.register(invited).memberships()).contains(gym.id + " member active");
    }

    @Test
    void aCoachSeesNamesPhoneAndEmergencyContactAndCannotSearchByAddress() {
        Person coach = gym.add("coach", "active");
        Person member = gym.add("member", "active").with(PROFILE + ",'gender':'male','emergency_contact_name':'Rina'");

        assertThat(gym.card(coach, member.id()).json().properties())
                .filteredOn(field -> !field.getValue().isNull())
                .map(Map.Entry::getKey)
                .containsExactlyInAnyOrder(
                        "userId",
                        "role",
                        "status",
                        "firstName",
                        "lastName",
                        "phone",
                        "emergencyContactName",
                        "documentsDue",
                        "consents",
                        "can",
                        "invited");
        assertThat(Trees.column(gym.list(coach, ""), "email")).hasSize(3).containsOnlyNulls();
        assertThat(gym.search(coach, member.email())).isEmpty();
    }

    @Test
    void anInvitationIsSentAgainAfterADayAndRevokedByCancelling() {
        try (TestStack own = new TestStack()) {
            Gym small = new Gym(own);
            for (Duration wait : List.of(Duration.ofHours(23), Duration.ofHours(2), Duration.ZERO)) {
                small.invite("new@example.com", "member").expect(202);
                own.sweepAfter(wait);
            }
            assertThat(own.clerk.invitations()).containsExactly("new@example.com pending", "new@example.com pending");

            small.set(small.owner, small.search(small.owner, "new@").get(0), "{'status':'cancelled'}")
                    .expect(200);
            own.stack().worker().settle();

            assertThat(own.clerk.invitations()).containsOnly("new@example.com revoked");
        }
    }

    private String allThatStaffSee(String address) {
        Reply invited = gym.invite(address, "coach");
        stack.stack().worker().settle();
        String id = gym.search(gym.owner, address).get(0);
        return Stream.of(
                        invited.status(),
                        invited.raw().body(),
                        gym.card(gym.owner, id).raw().body(),
                        gym.set(gym.owner, id, "{'status':'suspended'}").status(),
                        gym.set(gym.owner, id, "{'status':'active'}").status(),
                        Trees.column(gym.trail("userId=" + id), "action"))
                .map(String::valueOf)
                .collect(Collectors.joining(" "))
                .replace(id, "ID")
                .replace(address, "ADDRESS");
    }
}
