package usersauth.tools.staff;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

class DetachIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Gym gym = new Gym(stack);
    private final String address = TestClerk.newEmail();
    private final String list = "email,first name,phone,tz\n" + address + ",Tomer,0525550135,023456783";

    @ParameterizedTest
    @ValueSource(strings = {"link", "link, with another gym", "main address", "second address", "link, and left"})
    void R35_theMotherGetsHerNameBackAndTheSonHisPlaceAndSubscription(String how) {
        gym.imports(list);
        String listed = stack.table.idOf(address);
        gym.bills(listed, "his", "active", 1);
        Person mother = takenUpBy(how, listed);
        gym.bills(mother.id(), "hers", "active", 1);
        if (how.endsWith("left")) {
            gym.answer(mother, "DELETE").expect(200);
        }

        Reply waiting = gym.detach(gym.owner, mother.id()).expect(200);

        String id = waiting.text("userId");
        assertThat(Stream.of("firstName", "email", "role", "status").map(waiting::text))
                .containsExactly("Tomer", null, "member", "pending_invitation");
        assertThat(id.equals(listed)).as("a link's merge is undone").isEqualTo(how.matches("link|.*left"));
        assertThat(gym.detach(gym.owner, mother.id()).expect(200).text("userId"))
                .isEqualTo(id);
        assertThat(Stream.of("firstName", "phone", "nationalIdMasked").map(mother.me()::text))
                .containsExactly("Rina", null, null);
        assertThat(mother.call("GET", "/users/me/export", "").raw().body())
                .doesNotContain("Tomer", "525550135", "\"his\"");
        assertThat(gym.imports(list)).startsWith("0 created, 0 completed");
        assertThat(mother.memberships()).isEmpty();
        mother.delete().expect(200);
        stack.sweepAfter(Duration.ofDays(31));
        assertThat(stack.table.subscriptionsOf(mother.id())).containsExactly("hers cancelled");

        Person son = stack.clerk.signUp();
        assertThat(Stream.of("firstName", "nationalIdMasked")
                        .map(son.join(gym.link(id).text("token")).expect(200)::text))
                .containsExactly("Tomer", "***6783");
        assertThat(stack.cli("inspect", "--id", son.id(), "--reveal-national-id")
                        .json()
                        .get("national_id")
                        .asText())
                .isEqualTo("023456783");
        int version = 1;
        for (String earlier : List.of(listed, mother.id(), id)) {
            String status = ++version % 2 == 0 ? "paused" : "active";
            gym.bills(earlier, "his", status, version);
            assertThat(stack.table.subscriptionsOf(son.id())).containsExactly("his " + status);
        }
        stack.stack().worker().settle();
        List<JsonNode> events = stack.transcript.events().stream()
                .filter(event -> event.path("organizationId").asText().equals(gym.id))
                .distinct()
                .toList();
        assertThat(events)
                .filteredOn(event -> event.path("reason").asText().equals("detached"))
                .map(event -> event.get("userId").asText())
                .containsExactly(mother.id());
        assertThat(events.stream()
                        .filter(event -> event.get("type").asText().equals("MEMBERSHIP_MOVED"))
                        .sorted(Comparator.comparing(
                                event -> event.get("revision").asLong())))
                .map(event -> event.get("userId").asText())
                .endsWith(id, son.id());
        assertThat(gym.search(gym.owner, "tomer")).containsExactly(son.id());
    }

    @Test
    void aNamesakeWhoHasTheAddressIsNotImportedIntoThePlaceAgain() {
        gym.imports(list);
        Person namesake =
                stack.clerk.register(address, "{'first_name':'Tomer'}").announced();
        gym.detach(gym.owner, namesake.id()).expect(200);

        assertThat(gym.imports(list)).contains("1 skipped");
    }

    @Test
    void staffHaveThirtyDaysAndAnOperatorUntilTheErasure() {
        gym.imports(list);
        String id = stack.table.idOf(address);
        gym.detach(gym.owner, gym.add("member", "active").id()).expect(409, "invalid_transition");
        gym.bills(id, "his", "active", 1);
        Person mother = takenUpBy("link", id);
        gym.detach(gym.add("coach", "active"), mother.id()).expect(403, "forbidden");
        Gym other = new Gym(stack);
        other.detach(other.owner, mother.id()).expect(404, "user_not_found");
        stack.clock.skip(Duration.ofDays(30));
        gym.detach(gym.owner, mother.id()).expect(409, "invalid_transition");
        mother.delete().expect(200);

        assertThat(stack.cli("member", "detach", "--org", gym.id, "--id", mother.id())
                        .expect(0)
                        .err())
                .contains("billing must restart");

        stack.sweepAfter(Duration.ofDays(31));
        gym.bills(mother.id(), "his", "active", 2);
        assertThat(stack.table.subscriptionsOf(id)).containsExactly("his active");
        assertThat(gym.card(gym.owner, id).text("phone")).isEqualTo("+972525550135");
    }

    @Test
    void aSecondClickThatSeesTheUsedLinkAndNotYetTheMembershipSucceeds() {
        Person person = stack.clerk.signUp();
        String token =
                gym.link(gym.walkIn("Tomer", "0525550135").text("userId")).text("token");
        person.join(token).expect(200);
        stack.wiretap.fail("dynamodb Query", 1, upstream -> {
            ObjectNode body = (ObjectNode) Trees.parse(upstream.get().body());
            List<JsonNode> items = Trees.list(body.get("Items"));
            body.putArray("Items")
                    .addAll(items.stream()
                            .filter(item -> !item.at("/item_type/S").asText().equals("membership"))
                            .toList());
            return new Wiretap.Answer(200, Map.of(), body.toString());
        });

        assertThat(person.join(token).expect(200).json().get("memberships")).hasSize(1);
    }

    private Person takenUpBy(String how, String listedId) {
        Person mother = stack.clerk
                .register(how.equals("main address") ? address : TestClerk.newEmail(), "{'first_name':'Rina'}")
                .announced();
        if (how.endsWith("another gym")) {
            new Gym(stack).invite(address, "member").expect(202);
        }
        if (how.startsWith("link")) {
            mother.join(gym.link(listedId).text("token")).expect(200);
        } else if (how.equals("second address")) {
            mother.changed("{'add_email':'" + address + "'}");
        }
        assertThat(mother.memberships()).singleElement().asString().endsWith("active");
        return mother;
    }
}
