package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Year;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.BooleanSupplier;
import usersauth.staff.Authority;
import usersauth.tools.harness.Parent;
import usersauth.tools.harness.TestStack;

/** What guardians do. A child's other routes are the person's own, which have their operations. */
final class FamilyOperations {
    static final String ORPHAN = "child's only guardian is deleted";
    private static final String CHILDREN = "/users/me/children";

    private FamilyOperations() {}

    static List<Operation> all() {
        return List.of(
                new Operation(
                        "child added",
                        stack -> Operation.request(
                                mother(stack).person(),
                                "POST",
                                CHILDREN,
                                "{'firstName':'Noam','birthDate':'" + born(7) + "'}")),
                new Operation("child joins", stack -> {
                    String token = stack.wiring()
                            .staff()
                            .joinLinks()
                            .make(
                                    Authority.ofOperator("org_1"),
                                    stack.table.imported(
                                            "old@example.com",
                                            "'first_name':'Noam','memberships':[{'organization_id':'org_1','status':'pending_invitation'}]"))
                            .token();
                    return Operation.request(
                            mother(stack).person(),
                            "POST",
                            "/users/me/join",
                            "{'token':'" + token + "','child':'new','birthDate':'" + born(7) + "'}");
                }),
                new Operation("child deleted", stack -> {
                    Parent mother = mother(stack);
                    return once(mother, "/" + mother.add("Noam", born(7)).text("id"));
                }),
                new Operation("child's second guardian", stack -> follow(stack, "guardian", father(stack))),
                new Operation(
                        "child's handover",
                        stack -> follow(
                                stack,
                                "self",
                                new Parent(stack.clerk
                                        .register("maya@example.com", "{'id':'user_maya'}")
                                        .announced()))),
                new Operation("child's guardian steps down", stack -> {
                    Parent mother = mother(stack);
                    String child = mother.add("Noam", born(7)).text("id");
                    stack.wiring().family().guardians().set(child, father(stack).id(), true, false);
                    return once(mother, "/" + child + "/guardians/" + mother.id());
                }),
                new Operation(ORPHAN, stack -> {
                    Parent mother = mother(stack);
                    mother.add("Noam", born(7)).expect(201);
                    return () ->
                            List.of(200, 401).contains(mother.person().delete().status());
                }));
    }

    /** Once it has taken effect, the child is an unknown id to the caller. */
    private static BooleanSupplier once(Parent parent, String path) {
        return () -> {
            int status = parent.call("DELETE", path, "").status();
            assertThat(status).isIn(200, 204, 404, 503);
            return status != 503;
        };
    }

    private static BooleanSupplier follow(TestStack stack, String purpose, Parent holder) {
        Parent mother = mother(stack);
        String token = mother.link(mother.add("Maya", born(15)).text("id"), purpose)
                .expect(201)
                .text("token");
        return Operation.acknowledged(() -> holder.follow(token, born(15)));
    }

    /** The same in every run of a sweep, also over midnight. */
    private static String born(int yearsAgo) {
        return Year.now(ZoneOffset.UTC).minusYears(yearsAgo).atDay(1).toString();
    }

    private static Parent mother(TestStack stack) {
        return Parent.of(Operation.signUp(stack), "Rina");
    }

    private static Parent father(TestStack stack) {
        return Parent.of(
                stack.clerk.register("avi@example.com", "{'id':'user_avi'}").announced(), "Avi");
    }
}
