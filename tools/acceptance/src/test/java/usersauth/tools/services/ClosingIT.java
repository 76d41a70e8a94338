package usersauth.tools.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TestTable;
import usersauth.tools.harness.Trees;

/** Listing gyms and their members for a service that starts late, and closing a gym. */
class ClosingIT {
    private final TestStack stack = new TestStack();
    private final Services services = new Services(stack);
    private final Gym gym = new Gym(stack);

    @AfterEach
    void stop() {
        stack.close();
    }

    @Test
    void everyGymIsListedHoweverItCameToBeAndItsMembersPageByPage() {
        services.organizations("put", "named", "'name':'North'");
        stack.invite("create --org invited --email a@example.com");
        stack.cli("import", "../importer/src/test/resources/import/clean.csv", "--org", "מיובא")
                .expect(0);
        stack.table.seed("{'users':[{'email':'many@example.com',"
                + TestTable.many("memberships", 100, "{'organization_id':'o%d'}") + "}]}");
        gym.imports(IntStream.range(0, 60)
                .mapToObj(i -> "m" + i + "@example.com")
                .collect(Collectors.joining("\n", "email\n", "")));

        assertThat(all("organizations", Map.of("action", "list")))
                .map(row -> row.get("organizationId").asText())
                .hasSize(104)
                .doesNotHaveDuplicates()
                .contains(gym.id, "named", "invited", "מיובא");
        assertThat(stack.cli("org", "list").expect(0).lines())
                .isEqualTo(all("organizations", Map.of("action", "list")));
        assertThat(all("members", Map.of("action", "members", "organizationId", gym.id)))
                .hasSize(61)
                .isEqualTo(gym.list(gym.owner, ""));
        assertThat(all("members", Map.of("action", "members", "organizationId", gym.id, "role", "owner")))
                .hasSize(1);
        assertThatThrownBy(() -> services.organizations("list", gym.id, "")).hasMessageContaining("validation_failed");
        assertThatThrownBy(() -> services.organizations("members", gym.id, "'cursor':'x'"))
                .hasMessageContaining("invalid_cursor");
        stack.stack().worker().settle();
        assertThat(stack.transcript.events().stream().distinct())
                .filteredOn(event -> event.get("type").asText().equals("MEMBERSHIP_ADDED"))
                .hasSize(63);
    }

    @Test
    void aClosedGymLeavesNoValueOfItsOwnAndOtherGymsAreUntouched() {
        Gym other = new Gym(stack);
        gym.imports(
                "email,first name,last name,phone\nonly@example.com,Onlyhere,,0525550171\nboth@example.com,Both,Closedsurname,\nlater@example.com,Notmyname,,");
        other.imports("email,first name,phone\nboth@example.com,Both,0525550172");
        stack.invite("create --all-imported --org " + gym.id);
        String only = stack.table.idOf("only@example.com");
        String both = stack.table.idOf("both@example.com");
        gym.bills(gym.walkIn("Walkin", "0525550173").text("userId"), "walkins", "active", 1);
        Person member = other.join(gym.add("member", "active"), "member", "active");
        gym.bills(member.id(), "closing", "active", 1);
        other.bills(member.id(), "staying", "active", 1);
        Person leaver = gym.add("member", "active").with("'first_name':'Keptname'");
        gym.answer(leaver, "DELETE").expect(200);
        leaver.patch("{'firstName':'Renamed'}").expect(200);
        stack.stack().worker().settle();
        List<JsonNode> othersBefore = other.list(other.owner, "");

        stack.table.assertUnchangedBy(() -> {
            stack.cli("org", "close", "--org", gym.id).expect(1);
            assertThat(stack.cli("org", "close", "--org", gym.id, "--dry-run")
                            .json()
                            .at("/members/active")
                            .asInt())
                    .isEqualTo(2);
            assertThatThrownBy(() -> services.organizations("close", gym.id, "'confirm':'" + other.id + "'"))
                    .hasMessageContaining("confirm does_not_match");
        });
        assertThat(stack.cli("org", "close", "--org", gym.id, "--yes")
                        .json()
                        .get("closed")
                        .asBoolean())
                .isTrue();
        stack.sweepAfter(Duration.ofDays(29));
        leaver.delete().expect(200);

        assertThat(member.memberships())
                .containsExactlyInAnyOrder(gym.id + " member cancelled", other.id + " member active");
        assertThat(stack.table.subscriptionsOf(member.id())).containsExactly("closing cancelled", "staying active");
        assertThat(Stream.of(only, both).map(id -> stack.table.user(id).hasNonNull("deleted_at")))
                .containsExactly(true, false);
        assertThat(stack.clerk.invitations()).hasSize(3).allMatch(invitation -> invitation.endsWith("revoked"));
        assertThat(stack.table.items().toString()).contains("Closedsurname");
        stack.sweepAfter(Duration.ofDays(2));
        assertThat(stack.table.items().toString().toLowerCase(Locale.ROOT))
                .doesNotContain(
                        "onlyhere",
                        "only@",
                        "later@",
                        "525550171",
                        "closedsurname",
                        "\"walkin\"",
                        "525550173",
                        "keptname",
                        "contact_claim");
        assertThat(Trees.column(stack.table.items("import_entry"), "organization_id"))
                .containsExactly(other.id);
        assertThat(Trees.column(stack.table.items("member_hint"), "pk")).containsOnly("MEMBERS#" + other.id);
        assertThat(other.list(other.owner, "")).isEqualTo(othersBefore);
        assertThat(stack.transcript.events().stream().distinct())
                .filteredOn(event -> event.path("reason").asText().equals("gym_closed"))
                .hasSize(6);
        assertThat(Trees.column(stack.transcript.events(), "type"))
                .containsOnlyOnce("ORGANIZATION_CLOSED")
                .doesNotContain("ORGANIZATION_OWNERLESS");
        assertThat(stack.table.backlog()).isEmpty();
    }

    @Test
    void fromTheFirstMomentItIsHiddenFromItsStaffAndTakesNobodyIn() {
        gym.imports("email,first name,phone\nlisted@example.com,Listed,0525550174");
        String token =
                gym.link(gym.walkIn("Walkin", "0525550175").text("userId")).text("token");
        Person invited = stack.clerk.signUp();
        gym.invite(invited.email(), "member").expect(202);

        stack.wiring().staff().closing().close(gym.id);

        Stream.of("", "/members", "/audit")
                .forEach(path -> gym.call(gym.owner, "GET", path, "").expect(404, "organization_not_found"));
        gym.walkIn("Late", "0525550176").expect(404, "organization_not_found");
        gym.answer(invited, "PUT").expect(404);
        invited.join(token).expect(404, "link_not_found");
        Person listed = stack.clerk.register("listed@example.com").announced();
        assertThat(listed.memberships()).containsExactly(gym.id + " member cancelled");
        assertThat(listed.me().text("phone")).isNull();
        gym.bills(invited.id(), "late", "active", 1);
        assertThat(stack.table.subscriptionsOf(invited.id())).containsExactly("late cancelled");
        Map.of(
                        "put",
                        "'name':'Again'",
                        "enrol",
                        "'role':'owner','userId':'" + invited.id() + "'",
                        "set",
                        "'role':'coach','userId':'" + invited.id() + "'")
                .forEach((action, fields) -> assertThatThrownBy(() -> services.organizations(action, gym.id, fields))
                        .hasMessageContaining("organization_not_found"));
        for (String command : List.of(
                "org put --owner new@example.com",
                "invite create --email new@example.com",
                "import ../importer/src/test/resources/import/clean.csv")) {
            assertThat(stack.cli((command + " --org " + gym.id).split(" ", -1))
                            .expect(1)
                            .err())
                    .contains("closed")
                    .doesNotContain("again");
        }
        assertThat(services.organizations("get", gym.id, "").get("closed").asBoolean())
                .isTrue();
    }

    @Test
    void theWorkerFinishesALargeOneAndWhoeverSlippedInAtTheLastMoment() {
        gym.imports(IntStream.range(0, 60)
                .mapToObj(i -> "m" + i + "@example.com")
                .collect(Collectors.joining("\n", "email\n", "")));
        stack.wiretap.before("dynamodb TransactWriteItems", () -> {
            stack.wiring().staff().closing().close(gym.id);
            stack.wiretap.heal();
        });
        Person slipped = stack.clerk.register("slipped@example.com");
        gym.invite(slipped.email(), "member").expect(202);

        stack.sweepAfter(Duration.ofMinutes(1));

        assertThat(Trees.column(stack.table.items("membership"), "status"))
                .hasSize(62)
                .containsOnly("cancelled");
        assertThat(services.organizations("close", gym.id, "'confirm':'" + gym.id + "'")
                        .get("members"))
                .allMatch(count -> count.asInt() == 0);
        assertThat(stack.table.backlog()).isEmpty();
    }

    private List<JsonNode> all(String field, Map<String, String> question) {
        List<JsonNode> rows = new ArrayList<>();
        Map<String, String> next = new HashMap<>(question);
        do {
            JsonNode page = Trees.parse(stack.invoke("OrganizationsFunction", next));
            page.get(field).forEach(rows::add);
            next.put("cursor", page.get("nextCursor").textValue());
        } while (next.get("cursor") != null);
        return rows;
    }
}
