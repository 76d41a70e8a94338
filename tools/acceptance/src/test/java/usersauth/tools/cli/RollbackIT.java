package usersauth.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import usersauth.support.Json;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Released;
import usersauth.tools.harness.Rollback;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TestTable;
import usersauth.tools.harness.Trees;

/** Going back to 2964dc1 on a table that today's code wrote, and forward again. {@link MigrateIT} has 78d3854. */
@Tag("long")
class RollbackIT {
    private static final String DEVICES = "/users/me/devices";

    private final TestStack stack = new TestStack();

    @AfterEach
    void stop() {
        stack.close();
    }

    @Test
    void theReleaseServesWhatTodayWroteAndNothingThatItWritesIsLost() {
        Gym gym = new Gym(stack);
        String members = "/organizations/" + gym.id + "/members";
        Person coach = gym.add("coach", "active");
        Person leaver = gym.add("member", "active");
        Person guest = stack.clerk.signUp();
        gym.invite(guest.email(), "admin").expect(202);
        gym.invite("new@example.com", "member").expect(202);
        gym.set(gym.owner, coach.id(), "{'role':'admin'}").expect(200);
        coach.patch("{'firstName':'Carmel','nationalId':'123456782'}").expect(200);
        JsonNode before = coach.me().json();

        try (Rollback old = new Rollback(stack, Released.FORMAT_2)) {
            stack.clock.skip(Duration.ofMinutes(1));
            old.sweep();
            assertThat(old.request(coach, "GET", "/users/me", "").json()).isEqualTo(before);
            assertThat(old.request(gym.owner, "GET", members, "")
                            .expect(200)
                            .json()
                            .get("members"))
                    .hasSize(5);
            old.request(gym.owner, "GET", "/organizations/" + gym.id + "/audit", "")
                    .expect(200);
            old.request(coach, "GET", "/users/me/export", "").expect(200);
            Map<String, Object> question = Services.authorizerEvent(Services.bearer(coach.token()), gym.id);
            assertThat(old.invoke("AuthorizerFunction", Json.write(question))
                            .at("/context/role")
                            .asText())
                    .isEqualTo("admin");
            assertThat(old.invoke("LookupFunction", Json.write(Map.of("userIds", List.of(coach.id()))))
                            .findValuesAsText("firstName"))
                    .containsExactly("Carmel");

            old.request(guest, "PUT", "/users/me/memberships/" + gym.id, "").expect(200);
            old.request(gym.owner, "PATCH", members + "/" + coach.id(), "{'status':'suspended'}")
                    .expect(200);
            old.request(coach, "PATCH", "/users/me", "{'phone':'0522345678'}").expect(200);
            old.request(leaver, "DELETE", "/users/me", "").expect(200);
            old.cli("migrate");
            old.sweep();
            assertThat(stack.transcript.logged("ERROR")).isEmpty();
        }
        stack.cli("migrate").expect(0);
        stack.sweepAfter(Duration.ofMinutes(2));

        assertThat(gym.list(gym.owner, ""))
                .map(row -> row.get("role").asText() + " " + row.get("status").asText())
                .containsExactlyInAnyOrder(
                        "owner active", "admin active", "admin suspended", "member pending_invitation");
        assertThat(gym.search(gym.owner, "0522345678")).containsExactly(coach.id());
        assertThat(coach.me().text("nationalIdMasked")).isEqualTo("***6782");
        assertThat(stack.clerk.invitations()).containsExactly("new@example.com pending");
        assertThat(stack.table.backlog()).isEmpty();
        assertThat(stack.cli("migrate", "--dry-run").json().get("due").asBoolean())
                .isFalse();
    }

    @Test
    void theReleaseCanGiveAwayATokenThatWasPushedOutAndItsSurplusIsRemovedLater() {
        Person person = stack.clerk.signUp();
        Person next = stack.clerk.signUp();
        person.call("PUT", DEVICES, device("oldest")).expect(204);
        person.with(TestTable.many("device_tokens", 19, "{'token':'push-%d','platform':'ios'}"));
        person.call("PUT", DEVICES, device("latest")).expect(204);

        try (Rollback old = new Rollback(stack, Released.FORMAT_2)) {
            old.request(next, "PUT", DEVICES, device("oldest")).expect(204);
            old.request(person, "PUT", DEVICES, device("surplus")).expect(204);
        }

        assertThat(person.stored().get("device_tokens")).hasSize(21);
        assertThat(new Services(stack).lookUpWithDevices(person.id(), next.id()).findValuesAsText("token"))
                .hasSize(20 + 1)
                .contains("push-oldest", "push-surplus");
        person.call("PUT", DEVICES, device("surplus")).expect(204);
        assertThat(person.stored().get("device_tokens")).hasSize(20);
    }

    @Test
    void theReleaseMigratesATableOfFormat1ThatTodayHasRefusedToList() {
        stack.table.load(1);
        Person noa = new Person(stack, "user_noa", "noa@example.com");
        noa.call("GET", "/organizations/org_1/members", "").expect(503, "migration_required");

        try (Rollback old = new Rollback(stack, Released.FORMAT_2)) {
            old.request(noa, "GET", "/organizations/org_1/members", "").expect(503, "migration_required");
            old.cli("migrate");
        }

        assertThat(noa.call("GET", "/organizations/org_1/members", "")
                        .expect(200)
                        .json()
                        .get("members"))
                .hasSize(3);
    }

    private static String device(String name) {
        return Trees.quoted("{'token':'push-" + name + "','platform':'ios'}");
    }
}
