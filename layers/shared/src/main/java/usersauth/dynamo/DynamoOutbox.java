package usersauth.dynamo;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import usersauth.account.Change;
import usersauth.outbox.Outbox;
import usersauth.outbox.Task;
import usersauth.support.Codes;

public final class DynamoOutbox implements Outbox {
    private final Table table;

    public DynamoOutbox(Table table) {
        this.table = table;
    }

    @Override
    public Map<Address, Task> at(Collection<Address> addresses) {
        List<Key> keys = addresses.stream()
                .filter(address -> Key.holdsTasks(address.partition()))
                .map(address -> new Key(address.partition(), address.position()))
                .toList();
        Map<Key, Item> found = table.getAll(keys);
        Map<Address, Task> tasks = new LinkedHashMap<>();
        for (Key key : keys) {
            Item item = found.get(key);
            if (item != null && isKnown(item)) {
                tasks.put(new Address(key.pk(), key.sk()), ItemReader.task(item));
            }
        }
        return tasks;
    }

    @Override
    public List<Task> due(int shard, Instant by, int limit) {
        List<Task> tasks = new ArrayList<>();
        for (String from = DynamoStore.FIRST; ; ) {
            int wanted = limit - tasks.size();
            List<Item> items = table.range(Key.shard(shard), from, Key.due(by) + DynamoStore.LAST, wanted);
            items.stream().filter(DynamoOutbox::isKnown).map(ItemReader::task).forEach(tasks::add);
            if (items.size() < wanted || tasks.size() == limit) {
                return tasks;
            }
            from = items.get(wanted - 1).key().sk() + " ";
        }
    }

    @Override
    public void remove(List<Task> tasks) {
        if (!tasks.isEmpty()) {
            table.tryToDelete(tasks.stream().map(Key::task).toList());
        }
    }

    @Override
    public void move(Task from, Task to) {
        Change.Action put = new Change.Enqueue(to);
        table.transact(Key.task(from).equals(Key.task(to)) ? List.of(put) : List.of(new Change.Finish(from), put));
    }

    private static boolean isKnown(Item task) {
        return Codes.has(Task.Kind.class, task.text("kind"));
    }
}
