package usersauth.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

class ReconcileIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @BeforeEach
    void startEmpty() {
        stack.wipe();
    }

    @Test
    @Tag("long")
    void aTenthOfTheWebhooksOf1200UsersAreLostAndThenMadeGood() {
        Random random = new Random(7);
        BiConsumer<String, JsonNode> lossy = (type, data) -> {
            if (random.nextInt(10) > 0) {
                stack.clerk.webhook(type, data).expect(200);
            }
        };
        Map<String, String> inClerk = new TreeMap<>();
        for (int i = 0; i < 1200; i++) {
            Person person = stack.clerk.register(TestClerk.newEmail());
            lossy.accept("user.created", person.inClerk());
            if (i % 6 == 0) {
                person.vanishFromClerk();
                lossy.accept("user.deleted", Trees.of(Map.of("id", person.clerkId())));
                continue;
            }
            inClerk.put(person.clerkId(), i % 6 == 1 ? TestClerk.newEmail() : person.email());
            if (i % 6 == 1) {
                lossy.accept("user.updated", person.changeInClerk("{'email':'" + inClerk.get(person.clerkId()) + "'}"));
            }
        }
        stack.clerk.register(TestClerk.newEmail(), "{'verified':false}");

        stack.table.assertUnchangedBy(
                () -> assertThat(Trees.column(stack.cli("reconcile").expect(0).lines(), "finding"))
                        .hasSizeGreaterThan(80)
                        .containsOnly("deleted", "email_changed", "missing"));
        stack.cli("reconcile", "--apply").expect(0);

        assertThat(stack.cli("reconcile").expect(0).out()).isEmpty();
        assertThat(stack.table.items("user").stream()
                        .filter(user -> !user.has("deleted_at"))
                        .collect(Collectors.toMap(
                                user -> user.get("clerk_id").asText(),
                                user -> user.get("email").asText())))
                .isEqualTo(inClerk);
        stack.wipe();
    }

    @Test
    void whenEveryoneLooksDeletedNothingIsTouched() {
        List.of(stack.clerk.signUp(), stack.clerk.signUp()).forEach(Person::vanishFromClerk);
        stack.clerk.register(TestClerk.newEmail());

        stack.table.assertUnchangedBy(() -> {
            assertThat(stack.cli("reconcile", "--apply").expect(1).err()).contains("2 of 2", "--max-deletions 2");
            stack.cli("reconcile", "--apply", "--max-deletions", "1").expect(1);
        });
        assertThat(Trees.column(
                        stack.cli("reconcile", "--apply", "--max-deletions", "2")
                                .lines(),
                        "outcome"))
                .containsExactly("deleted", "deleted", "created");
    }

    @Test
    void somebodyWhoFellBetweenThePagesIsNotDeletedAndARateLimitIsWaitedOut() {
        Person listed = stack.clerk.signUp();
        stack.clerk.signUp();
        Queue<Wiretap.Answer> pages = new ConcurrentLinkedQueue<>(List.of(
                new Wiretap.Answer(429, Map.of("Retry-After", "0"), "{}"),
                new Wiretap.Answer(200, Map.of(), "[" + listed.inClerk() + "]"),
                new Wiretap.Answer(200, Map.of(), "[]")));
        stack.wiretap.inject(call -> call.action().equals("GET /users") ? upstream -> pages.remove() : null);

        stack.table.assertUnchangedBy(() ->
                assertThat(stack.cli("reconcile", "--apply").expect(0).out()).isEmpty());
    }
}
