package usersauth.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

/** What operators and other services do with a person who has no address. */
class NoAddressIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Gym gym = new Gym(stack);
    private final String id = gym.walkIn("Yossi", "054-5550422").expect(201).text("userId");

    @Test
    void everyReadingShowsThemWithNoEmailAndNothingTriesToMailThem() {
        JsonNode exported = stack.cli("user", "export", "--id", id).json();
        JsonNode found = Trees.parse(stack.invoke("LookupFunction", Map.of("userIds", List.of(id))));
        assertThat(List.of(
                        exported.get("user"),
                        found.at("/users/0"),
                        stack.cli("inspect", "--id", id).json()))
                .allMatch(user ->
                        user.get("email").isNull() && user.get("phone").asText().equals("+972545550422"));

        stack.stack().worker().settle();
        stack.table.assertUnchangedBy(() -> {
            assertThat(stack.invite("create --all-imported --org " + gym.id)).isEmpty();
            assertThat(Trees.column(stack.invite("list --org " + gym.id), "state"))
                    .containsExactly("no_address");
            assertThat(stack.cli("reconcile").expect(0).out()).doesNotContain(id);
            assertThat(stack.cli("migrate").json().get("due").asBoolean()).isFalse();
        });
    }

    @Test
    void anOperatorGivesThemAnAddressUnderWhichTheySignUp() {
        String address = "yossi@" + gym.id + ".example";
        stack.cli("user", "edit", "--id", id, "--email", address, "--last-name", "Malka")
                .expect(0);

        Person yossi = stack.clerk.register(address).announced();
        assertThat(yossi.id()).isEqualTo(id);
        assertThat(yossi.memberships()).containsExactly(gym.id + " member active");
    }

    @Test
    void aMergeDoesNotThrowAwayTheOnlyAddress() {
        String other = stack.table.imported("merge@" + gym.id + ".example", "");

        stack.table.assertUnchangedBy(() -> assertThat(stack.cli("user", "merge", "--from", other, "--into", id)
                        .expect(1)
                        .err())
                .contains("swap"));
        stack.cli("user", "merge", "--from", id, "--into", other).expect(0);
        assertThat(stack.table.user(other).get("phone").asText()).isEqualTo("+972545550422");
    }

    @Test
    void seedingTwiceMakesOneAndTakesWhatInspectPrinted() {
        String entry = "{'users':[{'first_name':'Omer','phone':'052-5550421','memberships':[{'organization_id':'"
                + gym.id + "','status':'pending_invitation'}]}]}";
        stack.table.seed(entry);
        stack.table.seed(entry);
        stack.table.seed(
                "{'users':[" + ((ObjectNode) stack.cli("inspect", "--id", id).json()).put("last_name", "Malka") + "]}");

        assertThat(Trees.column(gym.list(gym.owner, "status=pending_invitation"), "firstName"))
                .containsExactly("Omer", "Yossi");
        assertThat(gym.search(gym.owner, "malka")).containsExactly(id);
    }

    @Test
    void theListWithProfilesMasksTheIdOpensNoClosedProfileAndIsRecorded() {
        Person member = gym.add("member", "active").with("'national_id':'123456782','birth_date':'1990-04-23'");
        gym.invite(stack.clerk.signUp().with("'phone':'052-5550499'").email(), "member")
                .expect(202);
        stack.stack().worker().settle();
        assertThat(stack.cli("member", "list", "--org", gym.id).expect(0).out()).doesNotContain("birthDate");
        assertThat(Trees.column(gym.trail(""), "action")).doesNotContain("profile_read");

        assertThat(stack.cli("member", "list", "--org", gym.id, "--profiles", "--csv")
                        .expect(0)
                        .out())
                .contains("nationalIdMasked", "***6782", "1990-04-23", "'+972545550422")
                .doesNotContain("123456782", "5550499");
        assertThat(gym.trail(""))
                .filteredOn(entry -> entry.get("action").asText().equals("profile_read"))
                .extracting(entry -> entry.get("userId").asText())
                .hasSize(4)
                .contains(id, member.id());
    }
}
