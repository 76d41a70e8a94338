package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import software.amazon.awssdk.core.SdkRequest;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.BatchGetItemResponse;
import software.amazon.awssdk.services.dynamodb.model.GetItemResponse;
import software.amazon.awssdk.services.dynamodb.model.QueryResponse;
import software.amazon.awssdk.services.dynamodb.model.TransactionCanceledException;
import usersauth.account.Change;
import usersauth.dynamo.Item;
import usersauth.dynamo.Table;
import usersauth.support.Conflict;
import usersauth.tools.check.Items;
import usersauth.tools.harness.TestStack;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;
import usersauth.tools.operator.Scans;

/** Holds the table in memory to the emulator: each call of one story goes to both, and must be answered alike. */
class MemoryTableIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Set<String> calls = new TreeSet<>();

    @Test
    void theSameStoryGetsTheSameAnswersAndLeavesTheSameItems() {
        Table emulated = stack.wiring().table();
        World world = new World(Map.of("TABLE_NAME", emulated.name()), memory -> both(memory, emulated.client()));
        Gym gym = world.gym("gym");
        gym.publish("waiver", true, "Words");
        String waiting = gym.imports(
                "noa@example.com",
                "{'firstName':'נועה','lastName':'\uD83D\uDE00 \uFB2A','phone':'0525550135','nationalId':'123456782'}");
        gym.onPaper(waiting, "waiver");
        gym.bills(waiting, "sub", "active", 1);
        Person avi = world.signUp("Avi", "avi@example.com");
        avi.join(gym.link(waiting), "");
        gym.set(avi.id(), "{'role':'owner'}");
        gym.detach(avi.id());
        assertThat(gym.members()).hasSize(2);
        avi.export();
        assertThatThrownBy(() -> world.wiring
                        .store()
                        .commit(new Change(world.now()).add(new Change.DropSpareOwner(gym.id, gym.owner.id()))))
                .isInstanceOf(Conflict.class);
        assertThatThrownBy(() -> world.wiring
                        .store()
                        .commit(new Change(world.now())
                                .restOn(avi.account().user().written())))
                .isInstanceOf(Conflict.class);
        avi.delete();
        gym.close();
        world.settleAfter(Duration.ofDays(31));

        assertThat(calls).containsExactly("batchGetItem", "batchWriteItem", "getItem", "query", "transactWriteItems");
        assertThat(Scans.of(emulated, null).map(Items::contentOf))
                .containsExactlyInAnyOrderElementsOf(
                        world.table.items().stream().map(Items::contentOf).toList());
    }

    private DynamoDbClient both(DynamoDbClient memory, DynamoDbClient emulator) {
        return (DynamoDbClient) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {DynamoDbClient.class}, (proxy, method, arguments) -> {
                    if (!(arguments[0] instanceof SdkRequest)) {
                        return InvocationHandler.invokeDefault(proxy, method, arguments);
                    }
                    calls.add(method.getName());
                    Object ours = answerOf(memory, method, arguments);
                    assertThat(meaningOf(ours))
                            .as("%s", arguments[0])
                            .isEqualTo(meaningOf(answerOf(emulator, method, arguments)));
                    if (ours instanceof Throwable refusal) {
                        throw refusal;
                    }
                    return ours;
                });
    }

    private static Object answerOf(DynamoDbClient client, Method method, Object[] arguments)
            throws IllegalAccessException {
        try {
            return method.invoke(client, arguments);
        } catch (InvocationTargetException e) {
            return e.getCause();
        }
    }

    private static Object meaningOf(Object answer) {
        if (answer instanceof GetItemResponse one) {
            return Items.contentOf(new Item(one.item()));
        } else if (answer instanceof QueryResponse range) {
            return range.items().stream().map(Item::new).map(Items::contentOf).toList();
        } else if (answer instanceof BatchGetItemResponse batch) {
            return batch.responses().values().stream()
                    .flatMap(List::stream)
                    .map(Item::new)
                    .map(Items::contentOf)
                    .collect(Collectors.toSet());
        } else if (answer instanceof TransactionCanceledException refusal) {
            return refusal.cancellationReasons().stream()
                    .map(reason -> reason.code())
                    .toList();
        }
        return answer.getClass();
    }
}
