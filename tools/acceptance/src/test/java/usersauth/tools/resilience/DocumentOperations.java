package usersauth.tools.resilience;

import java.util.List;
import usersauth.tools.harness.Documents;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

/** A gym's documents, and the decisions on them. */
final class DocumentOperations {
    private static final String WAIVER = "/organizations/org_1/documents/waiver";
    private static final String OWN = "/users/me/memberships/org_1/consents/waiver";

    private DocumentOperations() {}

    static List<Operation> all() {
        return List.of(
                new Operation(
                        "document publish",
                        stack -> Operation.request(publisher(stack), "PUT", WAIVER, Documents.draft(true, 24, "Two"))),
                new Operation("document delete", stack -> Operation.request(publisher(stack), "DELETE", WAIVER, "")),
                new Operation(
                        "document grant",
                        stack -> Operation.request(publisher(stack), "PUT", OWN, Documents.signature(1))),
                new Operation("document withdrawal at the desk", stack -> {
                    Person owner = publisher(stack);
                    owner.call("PUT", OWN, Trees.quoted(Documents.signature(1))).expect(200);
                    return Operation.request(
                            owner, "DELETE", "/organizations/org_1/members/" + owner.id() + "/consents/waiver", "");
                }));
    }

    private static Person publisher(TestStack stack) {
        Person owner = Operation.signUp(stack).with("'memberships':[{'organization_id':'org_1','role':'owner'}]");
        owner.call("PUT", WAIVER, Trees.quoted(Documents.draft(true, 24, "One")))
                .expect(200);
        return owner;
    }
}
