package usersauth.tools.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Merge;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Together;
import usersauth.tools.harness.Trees;

class OrganizationsIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Services services = new Services(stack);
    private final Gym gym = new Gym(stack);

    @Test
    void aServiceOpensAGymAndLearnsWhoRemains() {
        Person first = stack.clerk.signUp();
        Person second = stack.clerk.signUp();
        assertFails("organization_not_found", () -> services.organizations("get", "north", ""));
        assertFails("organization_not_found", () -> services.enrol("north", first.id(), "owner"));
        assertFails("validation_failed: name required", () -> services.organizations("put", "north", "'locale':'en'"));

        JsonNode opened = services.organizations("put", "north", "'name':'North','caller':'onboarding'");
        stack.table.assertUnchangedBy(() -> assertThat(services.organizations("put", "north", "'name':'North'"))
                .isEqualTo(opened));
        services.organizations("enrol", "north", "'role':'owner','caller':'onboarding','userId':'" + first.id() + "'");
        assertThat(first.call("GET", "/organizations/north/audit", "")
                        .expect(200)
                        .json()
                        .get("entries"))
                .map(entry -> entry.get("actor") + " " + entry.get("oldRole") + " " + entry.get("newRole"))
                .containsExactly(
                        Trees.quoted("{'type':'service','id':'onboarding'} null 'owner'"),
                        Trees.quoted("{'type':'service','id':'onboarding'} null null"));
        assertFails(
                "last_owner",
                () -> services.organizations("set", "north", "'status':'cancelled','userId':'" + first.id() + "'"));
        assertFails(
                "user_not_found",
                () -> services.organizations("set", "north", "'role':'owner','userId':'" + second.id() + "'"));

        assertThat(services.enrol("north", second.id(), "owner")).isEqualTo("owner active");
        first.delete().expect(200);
        assertThat(services.organizations("get", "north", "").get("owners"))
                .map(JsonNode::asText)
                .containsExactly(second.id());
        stack.stack().worker().settle();
        assertThat(services.organizations("get", "north", "")
                        .at("/members/active")
                        .asInt())
                .isOne();
        assertThat(stack.transcript.events())
                .filteredOn(event -> event.path("organizationId").asText().equals("north"))
                .map(event -> event.get("type").asText())
                .containsExactlyInAnyOrder(
                        "MEMBERSHIP_ADDED",
                        "MEMBERSHIP_ADDED",
                        "ORGANIZATION_UPDATED",
                        "MEMBERSHIP_ACTIVATED",
                        "MEMBERSHIP_ACTIVATED",
                        "MEMBERSHIP_CANCELLED");
    }

    @Test
    void cancellingAWalkInMayBeRepeatedAlthoughItDeletesThem() {
        String id = gym.call(gym.owner, "POST", "/members", "{'firstName':'Yossi','phone':'054-5550422'}")
                .expect(201)
                .json()
                .findValue("userId")
                .asText();
        String cancel = "'status':'cancelled','userId':'" + id + "'";
        JsonNode first = services.organizations("set", gym.id, cancel);
        stack.stack().worker().settle();

        stack.table.assertUnchangedBy(
                () -> assertThat(services.organizations("set", gym.id, cancel)).isEqualTo(first));
        assertFails("user_not_found", () -> services.organizations("set", new Gym(stack).id, cancel));
        assertFails(
                "user_not_found", () -> services.organizations("set", gym.id, cancel.replace("cancelled", "active")));
        gym.call(gym.owner, "PATCH", "/members/" + id, "{'status':'cancelled'}").expect(404);

        Person left = gym.add("member", "active");
        left.delete().expect(200);
        assertFails("user_not_found", () -> services.organizations("set", gym.id, cancel.replace(id, left.id())));
    }

    @ParameterizedTest
    @CsvSource({
        "admin,active,member,admin active", "member,active,coach,coach active",
                "member,suspended,member,member suspended",
        "admin,suspended,member,admin suspended", "owner,cancelled,member,member active",
                "member,cancelled,member,member active",
        "admin,pending_invitation,member,admin active", "coach,pending_invitation,owner,owner active"
    })
    void enrolLiftsNoSuspensionLowersNoRoleAndRevivesNone(String role, String status, String asked, String result) {
        String id = gym.add(role, status).id();
        assertThat(services.enrol(gym.id, id, asked)).isEqualTo(result);
        stack.table.assertUnchangedBy(
                () -> assertThat(services.enrol(gym.id, id, asked)).isEqualTo(result));
    }

    @ParameterizedTest
    @CsvSource({
        "stands,admin",
        "giver demoted,member",
        "expired,member",
        "address given up,member",
        "demoted meanwhile,member"
    })
    void aHigherRoleThatStaffOfferedIsGivenOnlyIfItCouldBeAccepted(String what, String role) {
        Person admin = gym.add("admin", "active");
        Person person = stack.clerk.signUp();
        gym.call(admin, "POST", "/invitations", "{'email':'" + person.email() + "','role':'admin'}")
                .expect(202);
        Runnable demote =
                () -> gym.set(gym.owner, admin.id(), "{'role':'coach'}").expect(200);
        switch (what) {
            case "giver demoted" -> demote.run();
            case "demoted meanwhile" -> stack.wiretap.before("dynamodb TransactWriteItems", demote);
            case "expired" -> stack.clock.skip(Duration.ofDays(31));
            case "address given up" -> person.changeInClerk("{'email':'" + TestClerk.newEmail() + "'}");
            default -> {}
        }
        assertThat(services.enrol(gym.id, person.id(), "member")).isEqualTo(role + " active");
        stack.stack().worker().settle();
        assertThat(person.memberships()).containsExactly(gym.id + " " + role + " active");
    }

    @ParameterizedTest
    @CsvSource({"member,admin cancelled", "admin,admin active"})
    void aWaitingOfferStaysItsGiversUnlessTheServiceNamesThatRole(String asked, String result) {
        Person admin = gym.add("admin", "active");
        String email = TestClerk.newEmail();
        gym.call(admin, "POST", "/invitations", "{'email':'" + email + "','role':'admin'}")
                .expect(202);
        assertThat(services.enrol(gym.id, idOf(email), asked)).isEqualTo("admin pending_invitation");
        gym.set(gym.owner, admin.id(), "{'status':'cancelled'}").expect(200);
        assertThat(stack.clerk.register(email).memberships()).containsExactly(gym.id + " " + result);
    }

    @ParameterizedTest
    @CsvSource({"none", "needs an answer", "expired", "cancelled"})
    void somebodyWhoHasNotSignedUpWaitsUnseenAndThenGetsIn(String before) {
        String email = TestClerk.newEmail();
        String id = stack.table.imported(email, "'first_name':'Hidden'");
        if (!before.equals("none")) {
            gym.invite(email, before.equals("needs an answer") ? "member" : "admin")
                    .expect(202);
            stack.stack().worker().settle();
        }
        if (before.equals("expired")) {
            stack.clock.skip(Duration.ofDays(31));
        } else if (before.equals("cancelled")) {
            gym.set(gym.owner, id, "{'status':'cancelled'}").expect(200);
        }
        assertThat(services.enrol(gym.id, id, "member")).isEqualTo("member pending_invitation");
        stack.table.assertUnchangedBy(() -> services.enrol(gym.id, id, "member"));
        Reply card = gym.card(gym.owner, id).expect(200);
        assertThat(card.text("firstName")).isNull();
        assertThat(card.text("email")).isEqualTo(before.equals("none") ? null : email);

        stack.clock.skip(Duration.ofDays(31));
        assertThat(stack.clerk.register(email).memberships()).containsExactly(gym.id + " member active");
    }

    @Test
    void aMergedIdStandsForItsHeirAndADeletedOneForNobody() {
        String email = TestClerk.newEmail();
        String record = stack.table.imported(email, "");
        Person heir = stack.clerk.signUp().changed("{'add_email':'" + email + "'}");
        assertThat(services.organizations("enrol", gym.id, "'role':'member','userId':'" + record + "'")
                        .get("userId")
                        .asText())
                .isEqualTo(heir.id());
        assertThat(heir.memberships()).containsExactly(gym.id + " member active");

        heir.delete().expect(200);
        for (String id : List.of(record, heir.id(), "nobody", "no#body", gym.owner.clerkId())) {
            stack.table.assertUnchangedBy(
                    () -> assertFails("user_not_found", () -> services.enrol(gym.id, id, "member")));
        }
    }

    @Test
    void aSuspensionThatAMergeHasYetToMoveIsNotLifted() {
        String record = stack.table.imported(
                TestClerk.newEmail(), "'memberships':[{'organization_id':'" + gym.id + "','status':'suspended'}]");
        Person heir = stack.clerk.signUp();
        AccountStore store = stack.wiring().store();
        Change change = new Change(stack.clock.instant());
        store.commit(change.put(Merge.begin(
                store.get(record, Account.Scope.SUMMARY).user(),
                store.get(heir.id(), Account.Scope.SUMMARY).user(),
                true,
                change)));

        assertThat(services.enrol(gym.id, heir.id(), "member")).isEqualTo("member suspended");
    }

    @Test
    void enrolmentsAtOnceMakeOneMembership() {
        String id = stack.clerk.signUp().id();
        assertThat(Together.run(Collections.<Supplier<String>>nCopies(4, () -> services.enrol(gym.id, id, "member"))))
                .containsOnly("member active");
        assertThat(gym.trail("userId=" + id)).hasSize(1);
    }

    private static String idOf(String email) {
        return stack.table.usersWith(email).get(0).get("id").asText();
    }

    private static void assertFails(String message, Runnable call) {
        assertThatThrownBy(call::run).cause().hasMessage(message);
    }
}
