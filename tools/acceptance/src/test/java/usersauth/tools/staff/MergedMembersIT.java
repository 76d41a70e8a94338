package usersauth.tools.staff;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

/** What a gym sees, and may rely on, when records join or an address changes hands. */
class MergedMembersIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Gym gym = new Gym(stack);
    private final String address = TestClerk.newEmail();

    @ParameterizedTest
    @CsvSource({"true, pending_invitation", "false, active"})
    void anInvitationToAnAddressThatWeHadNotHeardOfWaitsIfThePersonCameFirst(boolean personFirst, String status) {
        Person person = stack.clerk.register(TestClerk.newEmail(), "{'first_name':'Zohar'}");
        if (personFirst) {
            person.announced();
        }
        person.changeInClerk("{'add_email':'" + address + "'}");
        gym.invite(address, "member").expect(202);

        person.announced();

        assertThat(person.memberships()).containsExactly(gym.id + " member " + status);
        assertThat(gym.card(gym.owner, person.id()).text("firstName")).isEqualTo(personFirst ? null : "Zohar");
        gym.answer(person, "PUT").expect(200);
    }

    @ParameterizedTest
    @CsvSource({"pending_invitation, suspended", "suspended, pending_invitation"})
    void signingUpWithTwoAddressesLiftsNoSuspensionAndTheGymSeesWhyARowWent(String ofPrimary, String ofSecond) {
        Person person = stack.clerk.register(TestClerk.newEmail());
        String membership = "'memberships':[{'organization_id':'" + gym.id + "','status':'%s'}]";
        stack.table.imported(person.email(), membership.formatted(ofPrimary));
        stack.table.imported(address, membership.formatted(ofSecond));
        person.changeInClerk("{'add_email':'" + address + "'}");

        assertThat(person.memberships()).containsExactly(gym.id + " member suspended");
        assertThat(Trees.column(gym.trail("userId=" + person.id()), "action")).containsOnlyOnce("membership_moved");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whoeverFindsAnAddressStaleIsNotNamedInItsHoldersActivity(boolean byStaff) {
        Person holder = stack.clerk.signUp();
        holder.changeInClerk("{'email':'" + address + "'}");

        (byStaff
                        ? gym.invite(holder.email(), "member")
                        : stack.clerk.register(holder.email()).me())
                .expect(byStaff ? 202 : 200);

        assertThat(holder.call("GET", "/users/me/activity", "").json().get("entries"))
                .hasSizeGreaterThan(1)
                .allMatch(entry -> entry.at("/actor/id").asText().equals(holder.clerkId()));
    }
}
