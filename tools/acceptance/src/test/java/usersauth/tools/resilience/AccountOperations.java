package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.tools.resilience.Operation.EMAIL;
import static usersauth.tools.resilience.Operation.HOLDINGS;
import static usersauth.tools.resilience.Operation.INVITED;
import static usersauth.tools.resilience.Operation.acknowledged;
import static usersauth.tools.resilience.Operation.register;
import static usersauth.tools.resilience.Operation.request;
import static usersauth.tools.resilience.Operation.signUp;
import static usersauth.tools.resilience.Operation.survives;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import usersauth.account.Change;
import usersauth.outbox.Task;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TestTable;
import usersauth.tools.harness.Trees;

/** What a person, Clerk and billing do to an account. */
final class AccountOperations {
    /** Its retry cannot tell that the ID is the stored one, so it announces a second update. */
    static final String NATIONAL_ID = "PATCH a national ID";

    private AccountOperations() {}

    static List<Operation> all() {
        return List.of(
                new Operation(
                        "user.created",
                        stack -> webhook(stack, "user.created", register(stack).inClerk())),
                new Operation("user.created links more than one transaction holds", stack -> {
                    stack.table.imported(
                            EMAIL,
                            TestTable.many(
                                    "memberships", 24, "{'organization_id':'o%d','status':'pending_invitation'}"));
                    return webhook(stack, "user.created", register(stack).inClerk());
                }),
                new Operation("user.created takes a stale claim", stack -> {
                    signUp(stack).changeInClerk("{'email':'moved@example.com'}");
                    return webhook(
                            stack,
                            "user.created",
                            stack.clerk.register(EMAIL, "{'id':'user_second'}").inClerk());
                }),
                new Operation(
                        "user.updated",
                        stack -> webhook(
                                stack, "user.updated", signUp(stack).changeInClerk("{'email':'moved@example.com'}"))),
                new Operation("user.deleted", stack -> {
                    Person person = signUp(stack).with(HOLDINGS);
                    person.vanishFromClerk();
                    return acknowledged(person::announceDeleted);
                }),
                new Operation("first GET links", stack -> {
                    stack.table.imported(EMAIL, INVITED);
                    return acknowledged(register(stack)::me);
                }),
                new Operation(
                        "GET accepts an invitation",
                        stack -> acknowledged(signUp(stack).with(INVITED)::me)),
                new Operation("GET by id", stack -> {
                    Person person = signUp(stack);
                    return request(person, "GET", "/users/" + person.id(), "");
                }),
                new Operation(
                        "PATCH names", stack -> request(signUp(stack), "PATCH", "/users/me", "{'firstName':'Dana'}")),
                new Operation(
                        NATIONAL_ID,
                        stack -> request(signUp(stack), "PATCH", "/users/me", "{'nationalId':'123456782'}")),
                new Operation("consent", stack -> {
                    Person person = signUp(stack);
                    return request(person, "POST", "/users/me/consents", consentBody(person));
                }),
                new Operation("DELETE", stack -> deletion(signUp(stack).with(HOLDINGS))),
                new Operation(
                        "DELETE with 200 devices",
                        stack -> deletion(signUp(stack)
                                .with(TestTable.many("device_tokens", 200, "{'token':'push-%d','platform':'ios'}")))),
                new Operation("SUBSCRIPTION_CHANGED after deletion", stack -> {
                    Person person = signUp(stack);
                    person.delete().expect(200);
                    return survives(() -> stack.subscriptionChanged(person.id(), "'status':'active','version':1"));
                }),
                new Operation("a device token changes hands", stack -> {
                    stack.clerk
                            .register("other@example.com", "{'id':'user_other'}")
                            .announced()
                            .with(HOLDINGS);
                    return request(signUp(stack), "PUT", "/users/me/devices", "{'token':'push-1','platform':'web'}");
                }),
                new Operation(
                        "a device token pushes out two others",
                        stack -> request(
                                signUp(stack)
                                        .with(TestTable.many(
                                                "device_tokens", 21, "{'token':'push-%d','platform':'ios'}")),
                                "PUT",
                                "/users/me/devices",
                                "{'token':'push-new','platform':'web'}")),
                new Operation("export", stack -> request(signUp(stack).with(HOLDINGS), "GET", "/users/me/export", "")),
                new Operation("a second address merges", stack -> {
                    stack.table.imported(
                            "old@example.com",
                            "'first_name':'Dana',"
                                    + TestTable.many(
                                            "memberships",
                                            16,
                                            "{'organization_id':'o%d','status':'pending_invitation'}"));
                    return webhook(
                            stack, "user.updated", signUp(stack).changeInClerk("{'add_email':'old@example.com'}"));
                }),
                new Operation("our id reaches Clerk", stack -> {
                    Person person = signUp(stack);
                    Task task = Task.of(
                            Task.Kind.KEEP_ID_IN_CLERK,
                            stack.clock.instant(),
                            "clerkId",
                            person.clerkId(),
                            "userId",
                            person.id());
                    return survives(
                            () -> stack.wiring().store().commit(new Change(stack.clock.instant()).enqueue(task)));
                }),
                new Operation("erasure", stack -> {
                    Person person = signUp(stack).with(HOLDINGS);
                    person.call("POST", "/users/me/consents", Trees.quoted(consentBody(person)))
                            .expect(200);
                    person.delete().expect(200);
                    stack.stack().worker().settle();
                    stack.clock.skip(Duration.ofDays(31));
                    return survives(stack.stack().worker()::sweep);
                }));
    }

    private static String consentBody(Person person) {
        person.stack()
                .table
                .seed(
                        "{'legal_documents':[{'type':'terms','version':'1','locale':'en','url':'https://example.com/t'}]}");
        return "{'documentIds':['"
                + person.stack().wiring().store().legalDocuments().get(0).id() + "']}";
    }

    private static BooleanSupplier webhook(TestStack stack, String type, JsonNode data) {
        return acknowledged(() -> stack.clerk.webhook(type, data));
    }

    /** A retry after a lost reply finds the account gone. */
    private static BooleanSupplier deletion(Person person) {
        return () -> {
            int status = person.delete().status();
            assertThat(status).isIn(200, 503, person.stored().get("deleted_at").isNull() ? 200 : 401);
            return status != 503;
        };
    }
}
