package usersauth.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.support.Codes;
import usersauth.tools.check.TableCheck;
import usersauth.tools.memory.MemoryTable;
import usersauth.tools.memory.World;
import usersauth.tools.restore.Restore;
import usersauth.tools.restore.Verdict;

/** What the tests of the operators' tools do to a world. */
public final class Stories {
    private Stories() {}

    /** The kind of each rule that check finds broken. */
    public static List<String> check(World world) {
        List<String> kinds = new ArrayList<>();
        checkOf(world).find(breach -> kinds.add(Codes.of(breach.kind())));
        return kinds;
    }

    /** Returns how many rules are broken once the worker has followed. */
    public static int repair(World world) {
        checkOf(world).repair(breach -> {}, breach -> {});
        world.settleAfter(Duration.ofMinutes(1));
        return check(world).size();
    }

    /** The reason of each line that needs a look. */
    public static List<String> restore(World world, MemoryTable copy) {
        return verdicts(world, copy).stream()
                .filter(Verdict::needsAttention)
                .map(verdict -> Codes.of(verdict.reason()))
                .toList();
    }

    /** Restores, and returns every line. */
    public static List<Verdict> verdicts(World world, MemoryTable copy) {
        List<Verdict> verdicts = new ArrayList<>();
        new Restore(
                        world.wiring.table(),
                        new Table(copy, "memory-copy", Table.AUDIT_MONTHS),
                        world.wiring.clock(),
                        false,
                        verdicts::add,
                        note -> {})
                .run(null);
        world.settle();
        return verdicts;
    }

    public static MemoryTable backUp(World world) {
        world.settle();
        return world.table.copy();
    }

    public static void loseAll(World world, String type) {
        assertThat(world.table.items())
                .filteredOn(item -> item.text("item_type").equals(type))
                .as(type)
                .isNotEmpty()
                .allSatisfy(item -> world.table.delete(item.key()));
    }

    /** As a stray script would. A null removes the attribute. */
    public static void set(World world, Key key, String attribute, Object value) {
        Item item = new Item(new HashMap<>(world.table.get(key).attributes()));
        assertThat(item.attributes().remove(attribute) != null || value != null)
                .as(attribute)
                .isTrue();
        world.table.put(item.with(attribute, value));
    }

    public static void assertUnchangedBy(World world, Runnable work) {
        List<Item> before = world.table.items();
        work.run();
        assertThat(world.table.items()).isEqualTo(before);
    }

    public static List<Item> withoutRevisions(World world) {
        return world.table.items().stream()
                .map(item -> new Item(new HashMap<>(item.attributes())).with("revision", 0))
                .toList();
    }

    public static Key profileOf(String userId) {
        return Key.user(userId, Key.PROFILE);
    }

    public static TableCheck checkOf(World world) {
        return new TableCheck(world.wiring.table(), world.wiring.clock(), note -> {}, Duration.ZERO);
    }
}
