package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.account.Account;
import usersauth.account.Change;
import usersauth.account.Email;
import usersauth.account.Merge;
import usersauth.account.User;
import usersauth.outbox.Task;
import usersauth.support.Codes;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TestTable;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

/**
 * On AWS a read may see some items of a transaction and not yet the others. Here the worker's first read of a partition
 * shows one type of item as it was before the transaction that made the task; the end must be as if it had not.
 */
class HalfTransactionIT {
    private static final String EMAIL = "half@example.com";
    private static final String PENDING = "'memberships':[{'organization_id':'org_1','status':'pending_invitation'}]";

    /** The set-up returns the transaction, and the check says whether its task was really done. */
    record Case(Task.Kind kind, String laggingType, Supplier<Runnable> setUp, Runnable check) {}

    @RegisterExtension
    static final TestStack stack = new TestStack();

    @TestFactory
    Stream<DynamicTest> everyTaskThatReadsBeforeItActs() {
        List<Case> cases = cases();
        // DELETE_ABANDONED is made by a transaction that changes nothing which it reads, and ERASE_GYM_RECORD waits for
        // weeks.
        assertThat(cases.stream().map(Case::kind))
                .containsAll(EnumSet.complementOf(EnumSet.of(
                        Task.Kind.PUBLISH_EVENT,
                        Task.Kind.ERASE_GYM_RECORD,
                        Task.Kind.DELETE_ABANDONED,
                        Task.Kind.DELETE_IN_CLERK,
                        Task.Kind.KEEP_ID_IN_CLERK)));
        return cases.stream()
                .map(each -> DynamicTest.dynamicTest(each.kind() + ", old " + each.laggingType(), () -> run(each)));
    }

    private static List<Case> cases() {
        Runnable sent = () -> assertThat(stack.clerk.invitations()).containsExactly(EMAIL + " pending");
        Runnable listed = () -> assertThat(stack.table.items("member_hint")).hasSize(2);
        Supplier<Runnable> invite = () -> {
            stack.table.imported(EMAIL, "");
            return HalfTransactionIT::invite;
        };
        Supplier<Runnable> batch = () -> {
            String id = stack.table.imported(EMAIL, PENDING);
            return () -> stack.wiring().invitations().inviteImported(id, "org_1", Duration.ofDays(30));
        };
        Supplier<Runnable> deletion =
                () -> signUp().with("'memberships':[{'organization_id':'org_1','role':'owner'}]")::announceDeleted;
        Supplier<Runnable> merge = () -> {
            String id = stack.table.imported("old@example.com", PENDING);
            User heir = user(signUp().id());
            return () -> {
                Change change = new Change(stack.clock.instant());
                stack.wiring().store().commit(change.put(Merge.begin(user(id), heir, true, change)));
            };
        };
        return List.of(
                new Case(Task.Kind.SEND_INVITATION, "membership", invite, sent),
                new Case(Task.Kind.SEND_INVITATION, "user", () -> HalfTransactionIT::invite, sent),
                new Case(
                        Task.Kind.SEND_INVITATION,
                        "membership",
                        () -> {
                            stack.table.imported(EMAIL, PENDING);
                            return HalfTransactionIT::invite;
                        },
                        sent),
                new Case(Task.Kind.RELEASE_INVITATIONS, "queued_invitation", batch, sent),
                new Case(Task.Kind.RELEASE_INVITATIONS, "invitation_pace", batch, sent),
                new Case(
                        Task.Kind.REVOKE_INVITATION,
                        "membership",
                        () -> {
                            invite();
                            return () -> stack.wiring().invitations().revoke(new Email(EMAIL), "org_1");
                        },
                        () -> assertThat(stack.clerk.invitations()).containsExactly(EMAIL + " revoked")),
                new Case(
                        Task.Kind.RENAME_IN_CLERK,
                        "user",
                        () -> {
                            Person person = signUp();
                            return () -> {
                                stack.wiretap.fail("clerk PATCH", Wiretap.Fault.OUTAGE);
                                person.patch("{'firstName':'Dana'}");
                            };
                        },
                        () -> assertThat(stack.clerk
                                        .call("GET", "/dev/users", "")
                                        .raw()
                                        .body())
                                .contains("Dana")),
                new Case(
                        Task.Kind.FINISH_DELETION,
                        "user",
                        deletion,
                        () -> assertThat(Trees.column(stack.table.tasks(), "kind"))
                                .containsExactly("erase")),
                new Case(
                        Task.Kind.CHECK_OWNERS,
                        "owners",
                        deletion,
                        () -> assertThat(Trees.column(stack.transcript.events(), "type"))
                                .contains("ORGANIZATION_OWNERLESS")),
                new Case(
                        Task.Kind.ERASE,
                        "user",
                        () -> {
                            String id = stack.table.imported(EMAIL, "");
                            return () -> {
                                stack.wiring()
                                        .deletion()
                                        .forErasure(stack.wiring().store().get(id, Account.Scope.HOLDINGS));
                            };
                        },
                        () -> assertThat(stack.table.items("user"))
                                .allMatch(user -> user.has("deleted_at") && user.has("erased_at"))),
                new Case(
                        Task.Kind.ACCEPT_INVITATIONS,
                        "membership",
                        () -> {
                            stack.table.imported(
                                    EMAIL,
                                    TestTable.many(
                                            "memberships",
                                            60,
                                            "{'organization_id':'o%d','status':'pending_invitation'}"));
                            return HalfTransactionIT::signUp;
                        },
                        () -> assertThat(Trees.column(stack.transcript.events(), "type"))
                                .filteredOn("MEMBERSHIP_ACTIVATED"::equals)
                                .hasSize(60)),
                new Case(
                        Task.Kind.FINISH_MERGE,
                        "user",
                        merge,
                        () -> assertThat(Trees.column(stack.table.items("membership"), "status"))
                                .containsExactly("active")),
                new Case(
                        Task.Kind.REVIEW_OFFERS,
                        "membership",
                        () -> {
                            Gym gym = new Gym(stack);
                            Person admin = gym.add("admin", "active");
                            gym.call(admin, "POST", "/invitations", "{'email':'" + EMAIL + "','role':'admin'}")
                                    .expect(202);
                            return () -> gym.answer(admin, "DELETE").expect(200);
                        },
                        () -> assertThat(stack.clerk.invitations()).containsExactly(EMAIL + " revoked")),
                new Case(
                        Task.Kind.REVIEW_OFFERS,
                        "user",
                        () -> {
                            Gym gym = new Gym(stack);
                            gym.invite(EMAIL, "owner").expect(202);
                            return gym.owner::announceDeleted;
                        },
                        sent),
                new Case(
                        Task.Kind.MOVE_SUBSCRIPTIONS,
                        "moved_place",
                        () -> {
                            Gym gym = new Gym(stack);
                            String id = stack.table.imported(
                                    EMAIL,
                                    "'memberships':[{'organization_id':'org_1'},{'organization_id':'" + gym.id
                                            + "','status':'pending_invitation'}],"
                                            + TestTable.many(
                                                    "subscriptions",
                                                    50,
                                                    "{'id':'s%d','organization_id':'" + gym.id + "'}"));
                            String token = gym.link(id).text("token");
                            Person joiner = stack.clerk.signUp();
                            return () -> joiner.join(token).expect(200);
                        },
                        () -> assertThat(stack.table.subscriptionsOf(stack.table.idOf(EMAIL)))
                                .isEmpty()),
                new Case(
                        Task.Kind.CLOSE_GYM,
                        "organization",
                        () -> {
                            stack.table.imported(EMAIL, PENDING);
                            return () -> stack.wiring().staff().closing().close("org_1");
                        },
                        () -> assertThat(stack.table.items("member_hint")).isEmpty()),
                new Case(Task.Kind.INDEX_MEMBER, "membership", invite, listed),
                new Case(Task.Kind.INDEX_MEMBER, "user", () -> HalfTransactionIT::invite, listed),
                new Case(
                        Task.Kind.SYNC_IDENTITY,
                        "user",
                        () -> {
                            signUp().changeInClerk("{'email':'moved@example.com'}");
                            return HalfTransactionIT::invite;
                        },
                        () -> assertThat(stack.table.usersWith("moved@example.com"))
                                .hasSize(1)));
    }

    private static void run(Case each) {
        stack.wiretap.heal();
        stack.wipe();
        Runnable transaction = each.setUp().get();
        stack.stack().worker().settle();
        Map<String, JsonNode> before = new HashMap<>();
        stack.table.dump().forEach(item -> before.put(keyOf(item), item));
        transaction.run();
        assertThat(Trees.column(stack.table.tasks(), "kind")).contains(Codes.of(each.kind()));
        Set<String> lagged = ConcurrentHashMap.newKeySet();
        stack.wiretap.inject(call -> !call.is("dynamodb Query") && !call.is("dynamodb GetItem")
                ? null
                : upstream -> {
                    Wiretap.Answer answer = upstream.get();
                    ObjectNode body = (ObjectNode) Trees.parse(answer.body());
                    UnaryOperator<JsonNode> old = item ->
                            item.at("/item_type/S").asText().equals(each.laggingType()) && lagged.add(keyOf(item))
                                    ? before.get(keyOf(item))
                                    : item;
                    if (body.has("Items")) {
                        List<JsonNode> items = Trees.list(body.get("Items")).stream()
                                .map(old)
                                .filter(Objects::nonNull)
                                .toList();
                        body.putArray("Items").addAll(items);
                    } else if (body.has("Item")) {
                        Optional.ofNullable(old.apply(body.remove("Item"))).ifPresent(item -> body.set("Item", item));
                    }
                    return new Wiretap.Answer(answer.status(), Map.of(), body.toString());
                });

        stack.sweepAfter(Duration.ofMinutes(1));

        assertThat(lagged).isNotEmpty();
        each.check().run();
        assertThat(stack.table.backlog()).isEmpty();
    }

    private static String keyOf(JsonNode item) {
        return item.get("pk") + " " + item.get("sk");
    }

    private static void invite() {
        stack.wiring().invitations().invite(new Email(EMAIL), "org_1", null, Duration.ofDays(30));
    }

    private static Person signUp() {
        return stack.clerk.register(EMAIL).announced();
    }

    private static User user(String id) {
        return stack.wiring().store().get(id, Account.Scope.SUMMARY).user();
    }
}
