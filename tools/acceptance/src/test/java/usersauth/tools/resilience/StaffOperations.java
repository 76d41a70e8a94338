package usersauth.tools.resilience;

import static usersauth.tools.resilience.Operation.INVITED;
import static usersauth.tools.resilience.Operation.request;
import static usersauth.tools.resilience.Operation.signUp;

import java.util.List;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

/** What a gym's staff do, and a person's answers to a gym. */
final class StaffOperations {
    private static final String OWNS = "'memberships':[{'organization_id':'org_1','role':'owner'}]";

    private StaffOperations() {}

    static List<Operation> all() {
        return List.of(
                new Operation(
                        "staff list",
                        stack -> request(owner(stack), "GET", "/organizations/org_1/members?query=sweep", "")),
                new Operation(
                        "staff read a card",
                        stack -> request(
                                owner(stack),
                                "GET",
                                "/organizations/org_1/members/" + stack.table.imported("old@example.com", INVITED),
                                "")),
                new Operation(
                        "staff read the trail",
                        stack -> request(owner(stack), "GET", "/organizations/org_1/audit", "")),
                new Operation(
                        "staff demote an owner",
                        stack -> request(
                                owner(stack),
                                "PATCH",
                                "/organizations/org_1/members/"
                                        + stack.clerk
                                                .register("other@example.com", "{'id':'user_other'}")
                                                .announced()
                                                .with(OWNS)
                                                .id(),
                                "{'role':'coach','status':'suspended'}")),
                new Operation(
                        "staff invite",
                        stack -> request(
                                owner(stack),
                                "POST",
                                "/organizations/org_1/invitations",
                                "{'email':'new@example.com'}")),
                new Operation(
                        "staff invite a leaver again",
                        stack -> request(
                                owner(stack),
                                "PATCH",
                                "/organizations/org_1/members/"
                                        + stack.table.imported(
                                                "old@example.com",
                                                "'memberships':[{'organization_id':'org_1','status':'cancelled'}]"),
                                "{'status':'pending_invitation'}")),
                new Operation("staff remove the giver of an offer", stack -> {
                    Person admin = offeringAdmin(stack);
                    return request(
                            owner(stack),
                            "PATCH",
                            "/organizations/org_1/members/" + admin.id(),
                            "{'status':'cancelled'}");
                }),
                new Operation("sign up into an offered role", stack -> {
                    offeringAdmin(stack);
                    return request(
                            stack.clerk.register("new@example.com", "{'id':'user_new'}"), "GET", "/users/me", "");
                }),
                new Operation(
                        "accept an invitation",
                        stack -> request(signUp(stack).with(INVITED), "PUT", "/users/me/memberships/org_1", "")),
                new Operation(
                        "leave a gym",
                        stack -> request(
                                signUp(stack).with("'memberships':[{'organization_id':'org_1'}]"),
                                "DELETE",
                                "/users/me/memberships/org_1",
                                "")),
                new Operation("staff read the gym", stack -> request(owner(stack), "GET", "/organizations/org_1", "")),
                new Operation(
                        "an owner names the gym",
                        stack -> request(
                                owner(stack), "PATCH", "/organizations/org_1", "{'name':'North','locale':'ru'}")),
                new Operation("own memberships", stack -> request(owner(stack), "GET", "/users/me/memberships", "")),
                new Operation("own activity", stack -> request(signUp(stack), "GET", "/users/me/activity", "")));
    }

    private static Person owner(TestStack stack) {
        return signUp(stack).with(OWNS);
    }

    private static Person offeringAdmin(TestStack stack) {
        Person admin = stack.clerk
                .register("other@example.com", "{'id':'user_other'}")
                .announced()
                .with("'memberships':[{'organization_id':'org_1','role':'admin'}]");
        admin.call(
                        "POST",
                        "/organizations/org_1/invitations",
                        Trees.quoted("{'email':'new@example.com','role':'admin'}"))
                .expect(202);
        return admin;
    }
}
