package usersauth.tools.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Wiretap;

class EmailCollisionIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @Test
    void aHolderWhoHasMovedOnGivesUpTheClaimAndGetsTheNewAddress() {
        Person holder = stack.clerk.signUp();
        String moved = TestClerk.newEmail();
        JsonNode late = holder.changeInClerk("{'email':'" + moved + "'}");

        Person claimant = stack.clerk.register(holder.email()).announced();

        assertThat(claimant.me().text("email")).isEqualTo(holder.email());
        assertThat(claimant.id()).isNotEqualTo(holder.id());
        assertThat(holder.me().text("email")).isEqualTo(moved);
        stack.table.assertUnchangedBy(
                () -> stack.clerk.webhook("user.updated", late).expect(200));
    }

    @Test
    void aHolderWhomClerkDoesNotKnowLosesTheAddressButIsNotDeleted() {
        Person holder = stack.clerk.signUp().with("'memberships':[{'organization_id':'org_1'}]");
        holder.vanishFromClerk();

        Person claimant = stack.clerk.register(holder.email());

        assertThat(claimant.me().expect(200).json().get("memberships")).isEmpty();
        assertThat(holder.stored().get("deleted_at").isNull()).isTrue();
        assertThat(holder.stored().at("/memberships/0/status").asText()).isEqualTo("active");
        holder.announceDeleted().expect(200);
        assertThat(stack.cli("inspect", "--email", holder.email())
                        .json()
                        .get("id")
                        .asText())
                .isEqualTo(claimant.id());
    }

    @Test
    void aHolderWhoReallyHasTheAddressKeepsIt() {
        Person holder = stack.clerk.signUp();
        Person claimant = stack.clerk.register(TestClerk.newEmail());
        ObjectNode record = claimant.inClerk();
        ((ObjectNode) record.at("/email_addresses/0")).put("email_address", holder.email());
        stack.wiretap.fail("clerk GET /users/" + claimant.clerkId(), Wiretap.Fault.reply(200, record.toString()));

        stack.table.assertUnchangedBy(() -> {
            claimant.me().expect(409, "email_in_use");
            stack.clerk.webhook("user.created", record).expect(200);
        });
    }

    @Test
    void withoutClerksAnswerNothingMoves() {
        Person holder = stack.clerk.signUp();
        holder.vanishFromClerk();
        JsonNode record = stack.clerk.register(holder.email()).inClerk();
        stack.wiretap.fail("clerk", Wiretap.Fault.reply(401, "{}"));

        stack.table.assertUnchangedBy(
                () -> stack.clerk.webhook("user.created", record).expect(503));
    }

    @Test
    void twoPeopleCanSwapAddresses() {
        Person one = stack.clerk.signUp();
        Person other = stack.clerk.signUp();
        one.changeInClerk("{'email':'" + TestClerk.newEmail() + "'}");
        other.changeInClerk("{'email':'" + one.email() + "'}");

        stack.clerk
                .webhook("user.updated", one.changeInClerk("{'email':'" + other.email() + "'}"))
                .expect(200);

        assertThat(one.me().text("email")).isEqualTo(other.email());
        assertThat(other.me().text("email")).isEqualTo(one.email());
    }

    @Test
    void anAddressThatClerkListsForTwoStaysWithItsHolderAndIsAnnouncedOnce() {
        Person holder = stack.clerk.signUp();
        Person person = stack.clerk.signUp();
        ObjectNode record = person.changeInClerk("{'add_email':'" + TestClerk.newEmail() + "'}");
        ((ObjectNode) record.at("/email_addresses/1")).put("email_address", holder.email());
        stack.wiretap.fail("clerk GET /users/" + person.clerkId(), Wiretap.Fault.reply(200, record.toString()));

        stack.clerk.webhook("user.updated", record).expect(200);
        stack.clerk.webhook("user.updated", record).expect(200);

        assertThat(holder.me().text("email")).isEqualTo(holder.email());
        assertThat(person.stored().has("other_emails")).isFalse();
        assertThat(stack.transcript.eventsOf(person.id())).containsExactly("EMAIL_CONFLICT", "USER_CREATED");
    }

    @Test
    void anyNumberOfAddressesComeAndGo() {
        Person person = stack.clerk.signUp();
        for (int i = 0; i < 60; i++) {
            String address = "many" + i + "@example.com";
            if (i % 6 == 0) {
                stack.table.imported(
                        address, "'memberships':[{'organization_id':'o" + i + "','status':'pending_invitation'}]");
            }
            person.changeInClerk("{'add_email':'" + address + "'}");
        }

        person.announced();
        assertThat(person.stored().get("other_emails")).hasSize(60);
        assertThat(person.memberships()).hasSize(10);

        person.changed("{'email':'many7@example.com'}");
        assertThat(stack.table.items())
                .filteredOn(item -> item.get("pk").asText().startsWith("EMAIL#many"))
                .hasSize(1);
    }
}
