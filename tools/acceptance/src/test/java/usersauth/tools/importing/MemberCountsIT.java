package usersauth.tools.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import usersauth.outbox.Task;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Ran;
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
    void format2IsCountedWhenItIsMigrated() {
        stack.table.load(2);
        assertThatThrownBy(() -> counts("org_1")).hasMessageContaining("migration_required");
        assertThat(stack.cli("migrate").json().get("due").asBoolean()).isTrue();
        assertThat(stack.table.items("table_format").get(0).get("format").asInt())
                .isEqualTo(5);
        assertThat(settled("org_1")).isNotEqualTo("0 0 0");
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

    private String settled(String gym) {
        stack.stack().worker().settle();
        stack.table.assertSound();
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
