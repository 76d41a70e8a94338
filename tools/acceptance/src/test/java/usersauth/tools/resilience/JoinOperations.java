package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.tools.resilience.Operation.request;
import static usersauth.tools.resilience.Operation.signUp;

import java.util.List;
import java.util.function.BooleanSupplier;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

/** The making and the use of join links. */
final class JoinOperations {
    private static final String RECORD =
            "'first_name':'Dana','birth_date':'1990-04-23','subscriptions':[{'id':'sub_1','organization_id':'org_1'}],"
                    + "'memberships':[{'organization_id':'org_1','status':'pending_invitation'}]";

    private JoinOperations() {}

    static List<Operation> all() {
        return List.of(
                new Operation("make a join link", stack -> request(owner(stack), "POST", linkPath(stack), "")),
                new Operation("invite links", stack -> {
                    linkPath(stack);
                    return OperatorOperations.command(stack, "invite", "links", "--org", "org_1");
                }),
                new Operation("detach after a link", stack -> {
                    assertThat(join(stack, "'birthDate':'1990-04-23'").getAsBoolean())
                            .isTrue();
                    return detach(stack);
                }),
                new Operation("detach after a sign-up", stack -> {
                    owner(stack);
                    stack.table.imported(Operation.EMAIL, RECORD);
                    stack.clerk
                            .register(Operation.EMAIL, "{'id':'user_sweep','first_name':'Rina'}")
                            .announced();
                    return detach(stack);
                }),
                new Operation("detach from a mistyped address", stack -> {
                    stack.table.imported(Operation.EMAIL, RECORD + ",'phone':'0525550135'");
                    owner(stack)
                            .call(
                                    "POST",
                                    "/organizations/org_1/invitations",
                                    Trees.quoted("{'email':'" + Operation.EMAIL + "'}"))
                            .expect(202);
                    return detach(stack);
                }),
                new Operation("preview a join link", stack -> join(stack, "'preview':true")),
                new Operation("join by a link", stack -> join(stack, "'birthDate':'1990-04-23'")),
                new Operation("join by a link to a shared record", stack -> {
                    stack.table.imported(
                            "old@example.com",
                            "'memberships':[{'organization_id':'org_1','status':'pending_invitation'},"
                                    + "{'organization_id':'org_2','status':'cancelled'}]");
                    return join(stack, "'birthDate':'1990-04-23'");
                }));
    }

    private static BooleanSupplier join(TestStack stack, String fields) {
        String token =
                owner(stack).call("POST", linkPath(stack), "").expect(201).text("token");
        return request(signUp(stack), "POST", "/users/me/join", "{'token':'" + token + "'," + fields + "}");
    }

    private static BooleanSupplier detach(TestStack stack) {
        return request(
                new Person(stack, "user_owner", ""),
                "POST",
                "/organizations/org_1/members/" + stack.table.idOf(Operation.EMAIL) + "/detach",
                "");
    }

    private static String linkPath(TestStack stack) {
        return "/organizations/org_1/members/" + stack.table.imported("old@example.com", RECORD) + "/link";
    }

    private static Person owner(TestStack stack) {
        return stack.clerk
                .register("owner@example.com", "{'id':'user_owner'}")
                .announced()
                .with("'memberships':[{'organization_id':'org_1','role':'owner'}]");
    }
}
