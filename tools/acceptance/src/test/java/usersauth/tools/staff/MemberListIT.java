package usersauth.tools.staff;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.account.Email;
import usersauth.membership.Membership;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

class MemberListIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @Test
    @Tag("long")
    void aPageAndASearchReadTheSameInAGymTenTimesTheSize() {
        List<List<String>> costs = new ArrayList<>();
        for (int size : List.of(60, 600)) {
            Gym gym = gymOf(size);
            gym.list(gym.owner, "role=owner");
            costs.add(Stream.of("", "query=dana", "query=052-1000007", "status=active&role=owner")
                    .map(parameters -> cost(gym, parameters))
                    .toList());
        }

        // The caller, whether the gym has closed, the entries, their people, and the documents, cached when deployed.
        assertThat(costs)
                .containsOnly(List.of(
                        "Query 2, GetItem 0, Query 51, BatchGetItem 100, BatchGetItem 0",
                        "Query 2, GetItem 0, Query 51, BatchGetItem 100, BatchGetItem 0",
                        "Query 2, GetItem 0, Query 0, Query 0, Query 1, Query 0, BatchGetItem 2, BatchGetItem 0",
                        "Query 2, GetItem 0, Query 1, BatchGetItem 2, BatchGetItem 0"));
    }

    @Test
    void pagesHoldEachMatchOnceAndACursorOpensNoOtherGym() {
        Gym gym = gymOf(60);
        Gym other = new Gym(stack);
        other.join(gym.owner, "owner", "active");

        for (String parameters : List.of(
                "limit=7&role=member",
                "limit=100&status=pending_invitation",
                "limit=7&query=DANA",
                "query=05&role=member")) {
            assertThat(Trees.column(gym.list(gym.owner, parameters), "userId"))
                    .as(parameters)
                    .hasSize(60)
                    .doesNotHaveDuplicates();
        }
        String cursor = gym.call(gym.owner, "GET", "/members?limit=1", "").text("nextCursor");
        for (String path : List.of(
                "/members?cursor=" + cursor,
                "/audit?cursor=" + cursor,
                "/members?cursor=%21",
                "/members?limit=101",
                "/members?role=boss")) {
            other.call(gym.owner, "GET", path, "").expect(400, "validation_failed");
        }
    }

    @Test
    void theListFollowsEditsLosesADeletedPersonAtOnceAndKeepsNoNameOfAnErasedOne() {
        Gym gym = new Gym(stack);
        Person person = gym.add("member", "active").with("'first_name':'Oldname'");
        person.patch("{'firstName':'Ксения','lastName':'לוין'}").expect(200);
        gym.set(gym.owner, person.id(), "{'role':'coach'}").expect(200);
        assertThat(Trees.column(gym.list(gym.owner, ""), "role")).containsExactly("owner", "coach");
        stack.stack().worker().settle();

        assertThat(Stream.of("кСЕ", "לוי", "ксения לו", "oldname")
                        .map(query -> gym.search(gym.owner, query).size()))
                .containsExactly(1, 1, 1, 0);
        assertThat(gym.list(gym.owner, "role=coach")).hasSize(1);

        person.delete().expect(200);
        assertThat(gym.list(gym.owner, "")).hasSize(1);
        assertThat(gym.search(gym.owner, "кс")).isEmpty();
        stack.cli("user", "erase", "--id", person.id(), "--yes").expect(0);
        assertThat(stack.table.items().toString())
                .doesNotContainIgnoringCase("ксения")
                .doesNotContainIgnoringCase("oldname")
                .doesNotContain(person.email());
    }

    @Test
    void membersOfFormat1AreRefusedRatherThanLeftOutUntilMigrateHasRun() {
        try (TestStack old = new TestStack()) {
            old.table.load(1);
            Person noa = new Person(old, "user_noa", "noa@example.com");
            old.invite("create --org org_1 --email new@example.com");
            noa.call("GET", "/organizations/org_1/members", "").expect(503, "migration_required");

            old.cli("migrate").expect(0);
            old.stack().worker().settle();

            assertThat(Trees.column(
                            noa.call("GET", "/organizations/org_1/members", "")
                                    .json()
                                    .get("members"),
                            "email"))
                    .containsExactlyInAnyOrder(
                            "noa@example.com", "invited@example.com", "revoked@example.com", "new@example.com");
        }
    }

    private static Gym gymOf(int size) {
        Gym gym = new Gym(stack);
        for (int i = 0; i < size; i++) {
            Profile profile = Profile.EMPTY
                    .with(ProfileField.FIRST_NAME, "Dana")
                    .with(ProfileField.PHONE, "+97252" + (1_000_000 + i));
            stack.wiring()
                    .enrolment()
                    .enrol(
                            new Email("dana." + i + "@" + gym.id + ".example"),
                            profile,
                            null,
                            gym.id,
                            Membership.Role.MEMBER);
        }
        return gym;
    }

    /** Each call, with the number of items that it read. */
    private static String cost(Gym gym, String parameters) {
        List<String> calls = new CopyOnWriteArrayList<>();
        stack.wiretap.inject(call -> upstream -> {
            Wiretap.Answer answer = upstream.get();
            JsonNode body = Trees.parse(answer.body());
            calls.add(call.action() + " "
                    + (body.has("Responses")
                            ? body.get("Responses").elements().next().size()
                            : body.path("ScannedCount").asInt()));
            return answer;
        });
        gym.call(gym.owner, "GET", "/members?" + parameters, "").expect(200);
        stack.wiretap.heal();
        return String.join(", ", calls);
    }
}
