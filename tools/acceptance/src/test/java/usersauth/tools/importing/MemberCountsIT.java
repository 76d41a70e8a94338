package usersauth.tools.importing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import usersauth.outbox.Task;
import usersauth.tools.harness.Counts;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.Released;
import usersauth.tools.harness.Rollback;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TestTable;
import usersauth.tools.harness.Together;
import usersauth.tools.harness.Trees;
import usersauth.tools.operator.Scans;

/** A gym's counts, through everything that adds, moves or removes a membership. */
class MemberCountsIT {
    private static final String PENDING = "'memberships':[{'organization_id':'org_1','status':'pending_invitation'}]";

    private final TestStack stack = new TestStack();
    private final Imports imports = new Imports(stack);

    @AfterEach
    void stop() {
        stack.close();
    }

    @Test
    void anImportIsCountedAtOnceInManyItemsAndItsUndoTakesItBack() {
        Ran imported = imports.of(list(40), "org_1").expect(0);
        assertThat(counts("org_1")).isEqualTo("0 0 40");
        assertThat(stack.table.items("member_counts")).hasSizeGreaterThan(15);
        imports.of(list(40), "org_1").expect(0);
        stack.clerk.register("m0@example.com").me().expect(200);
        assertThat(settled("org_1")).isEqualTo("1 0 39");

        imports.undo(imported);
        assertThat(settled("org_1")).isEqualTo("0 0 0");
        assertThat(stack.table.items("counted_member")).isEmpty();
    }

    @Test
    void mergesDeletionsAndRepeatedTasksCountEachPersonOnce() {
        stack.table.imported("one@example.com", PENDING);
        stack.table.imported("two@example.com", PENDING);
        assertThat(counts("org_1")).isEqualTo("0 0 2");
        Person person = stack.clerk.register("one@example.com").announced().changed("{'add_email':'two@example.com'}");
        List<Task> tasks = Scans.tasks(stack.wiring().outbox())
                .filter(task -> task.kind() == Task.Kind.INDEX_MEMBER)
                .toList();
        assertThat(tasks).isNotEmpty();
        Together.run(Collections.<Supplier<Boolean>>nCopies(3, () -> {
            tasks.forEach(stack.wiring().staff().index()::refresh);
            return true;
        }));
        assertThat(settled("org_1")).isEqualTo("1 0 0");

        // More than one transaction holds, so the deletion leaves the last of them to the worker.
        person.with(TestTable.many("memberships", 40, "{'organization_id':'o%d'}"))
                .with("'memberships':[{'organization_id':'owned','role':'owner'}]");
        assertThat(settled("o9")).isEqualTo("1 0 0");
        person.delete().expect(200);
        assertThat(new Services(stack).organizations("get", "owned", "").get("owners"))
                .isEmpty();
        assertThat(settled("org_1")).isEqualTo("0 0 0");
        tasks.forEach(stack.wiring().staff().index()::refresh);
        assertThat(settled("o9")).isEqualTo("0 0 0");
    }

    @Test
    void format1IsRefusedUntilItIsMigrated() {
        stack.table.load(1);
        assertThat(stack.cli("org", "show", "--org", "org_1").expect(1).err()).contains("migration_required");
        stack.cli("migrate").expect(0);
        assertThat(settled("org_1")).isNotEqualTo("0 0 0");
    }

    @Test
    void format2IsCountedFromItsListUntilItIsMigrated() {
        stack.table.load(2);
        stack.sweepAfter(Duration.ofMinutes(1));
        String before = counts("org_1");
        assertThat(stack.cli("migrate").json().get("due").asBoolean()).isTrue();
        assertThat(stack.table.items("table_format").get(0).get("format").asInt())
                .isEqualTo(3);
        assertThat(settled("org_1")).isEqualTo(before).isNotEqualTo("0 0 0");
        stack.table.assertUnchangedBy(() ->
                assertThat(stack.cli("migrate").json().get("due").asBoolean()).isFalse());
    }

    @Test
    void workThatTheWorkerStillOwesIsNoReasonToMigrate() {
        Gym gym = new Gym(stack);
        gym.invite("new@example.com", "member").expect(202);
        assertThat(stack.cli("migrate", "--dry-run").json().get("due").asBoolean())
                .isFalse();
    }

    @Test
    @Tag("long")
    void aRollbackLosesNothingAndMigrateMendsTheCounts() {
        Gym gym = new Gym(stack);
        Person leaver = gym.add("member", "active");
        Person late = gym.add("member", "active");
        Person paid = stack.clerk.signUp();
        Person joiner = stack.clerk.signUp();
        gym.call(gym.owner, "PATCH", "", "{'name':'North','locale':'ru'}").expect(200);
        new Services(stack).enrol(gym.id, paid.id(), "coach");
        gym.invite(joiner.email(), "member").expect(202);
        Scans.tasks(stack.wiring().outbox())
                .filter(task -> task.kind() == Task.Kind.INDEX_MEMBER)
                .forEach(stack.wiring().staff().index()::refresh);
        assertThat(counts(gym.id)).isEqualTo("4 0 1");

        try (Rollback old = new Rollback(stack, Released.FORMAT_2)) {
            String path = "/organizations/" + gym.id;
            assertThat(old.request(gym.owner, "GET", path + "/audit", "")
                            .expect(200)
                            .json()
                            .get("entries"))
                    .hasSize(2);
            old.request(paid, "GET", "/users/me/export", "").expect(200);
            old.request(gym.owner, "PATCH", path + "/members/" + paid.id(), "{'status':'suspended'}")
                    .expect(200);
            old.request(joiner, "PUT", "/users/me/memberships/" + gym.id, "").expect(200);
            old.request(leaver, "DELETE", "/users/me", "").expect(200);
            for (String address : List.of("a@example.com", "b@example.com")) {
                old.request(gym.owner, "POST", path + "/invitations", "{'email':'" + address + "'}")
                        .expect(202);
            }
            old.cli("migrate");
            old.sweep();
            old.sweep();
            assertThat(stack.transcript.logged("ERROR")).isEmpty();
        }

        // One whom the counts never had goes, and one whom they have changes, before anything is mended.
        gym.set(
                        gym.owner,
                        stack.table.usersWith("a@example.com").get(0).get("id").asText(),
                        "{'status':'cancelled'}")
                .expect(200);
        stack.stack().worker().settle();
        Counts.assertConsistent(stack.table.items());
        assertThat(counts(gym.id)).isEqualTo("4 0 1");
        assertThat(Trees.column(stack.transcript.events(), "type"))
                .contains("ORGANIZATION_UPDATED", "MEMBERSHIP_INVITED");

        stack.wiretap.before("dynamodb TransactWriteItems", () -> {
            gym.set(gym.owner, paid.id(), "{'status':'cancelled'}").expect(200);
            gym.set(gym.owner, late.id(), "{'status':'suspended'}").expect(200);
            stack.stack().worker().settle();
        });
        assertThat(stack.cli("migrate").json().get("due").asBoolean()).isTrue();
        assertThat(settled(gym.id)).isEqualTo("2 1 1");
        assertThat(gym.call(gym.owner, "GET", "", "").text("name")).isEqualTo("North");
        assertThat(Trees.column(gym.trail(""), "action")).contains("organization_updated");
        assertThat(stack.cli("migrate", "--dry-run").json().get("due").asBoolean())
                .isFalse();
    }

    private String settled(String gym) {
        stack.stack().worker().settle();
        Counts.assertRight(stack.table.items());
        return counts(gym);
    }

    /** Active, suspended and pending. */
    private String counts(String gym) {
        return Trees.list(new Services(stack).organizations("get", gym, "").get("members")).stream()
                .map(JsonNode::asText)
                .collect(Collectors.joining(" "));
    }

    private static String list(int people) {
        return IntStream.range(0, people)
                .mapToObj(number -> "m" + number + "@example.com,Dana\n")
                .collect(Collectors.joining("", "email,first name\n", ""));
    }
}
