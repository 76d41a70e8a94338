package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.tools.resilience.Operation.EMAIL;
import static usersauth.tools.resilience.Operation.INVITED;
import static usersauth.tools.resilience.Operation.register;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.stack.LoadedFunction;

/** What the product's other services ask for. Under a fault each gives its whole answer, or an error that is no verdict. */
final class ServiceOperations {
    private ServiceOperations() {}

    static List<Operation> all() {
        return List.of(
                new Operation("authorizer links", stack -> {
                    stack.table.imported(EMAIL, INVITED);
                    return admission(register(stack));
                }),
                new Operation(
                        "authorizer accepts an invitation",
                        stack -> admission(register(stack).announced().with(INVITED))),
                new Operation("lookup", ServiceOperations::lookup),
                new Operation("service opens a gym", stack -> organizations(stack, "put", "'name':'North'")),
                new Operation("service lists gyms", stack -> {
                    register(stack).announced().with(Operation.HOLDINGS);
                    return Operation.survives(() -> stack.invoke("OrganizationsFunction", Map.of("action", "list")));
                }),
                new Operation("service lists members", stack -> {
                    register(stack).announced().with(Operation.HOLDINGS);
                    return organizations(stack, "members", "");
                }),
                new Operation("service closes a gym", stack -> {
                    register(stack).announced().with(Operation.HOLDINGS);
                    return organizations(stack, "close", "'confirm':'org_1'");
                }),
                new Operation("service gets a gym", stack -> {
                    register(stack).announced().with(Operation.HOLDINGS);
                    return organizations(stack, "get", "");
                }),
                new Operation("service enrols an owner", stack -> {
                    new Services(stack).organizations("put", "org_1", "'name':'North'");
                    return organizations(
                            stack,
                            "enrol",
                            "'role':'owner','userId':'"
                                    + register(stack).announced().id() + "'");
                }),
                new Operation("service enrols into an offered role", stack -> {
                    String id = register(stack).announced().id();
                    stack.clerk
                            .register("other@example.com", "{'id':'user_other'}")
                            .announced()
                            .with(Operation.HOLDINGS)
                            .call(
                                    "POST",
                                    "/organizations/org_1/invitations",
                                    Trees.quoted("{'email':'" + EMAIL + "','role':'admin'}"))
                            .expect(202);
                    return organizations(stack, "enrol", "'role':'member','userId':'" + id + "'");
                }),
                new Operation(
                        "service sets a member",
                        stack -> organizations(
                                stack,
                                "set",
                                "'status':'suspended','userId':'"
                                        + register(stack)
                                                .announced()
                                                .with("'memberships':[{'organization_id':'org_1'}]")
                                                .id()
                                        + "'")));
    }

    private static BooleanSupplier admission(Person person) {
        return () -> {
            int status = new Services(person.stack()).authorize(person, "org_1").status();
            assertThat(status).isIn(200, 500);
            return status == 200;
        };
    }

    private static BooleanSupplier lookup(TestStack stack) {
        String id = register(stack)
                .announced()
                .with("'device_tokens':[{'token':'push-1','platform':'ios'}]")
                .id();
        return () -> {
            try {
                JsonNode answer = new Services(stack).lookUpWithDevices(id, "nobody");
                assertThat(answer.findValuesAsText("token")).containsExactly("push-1");
                assertThat(answer.get("missing")).map(JsonNode::asText).containsExactly("nobody");
                return true;
            } catch (LoadedFunction.Crash crash) {
                assertThat(crash.getCause()).hasMessage("service_unavailable");
                return false;
            }
        };
    }

    private static BooleanSupplier organizations(TestStack stack, String action, String fields) {
        return () -> {
            try {
                new Services(stack).organizations(action, "org_1", fields);
                return true;
            } catch (LoadedFunction.Crash crash) {
                assertThat(crash.getCause()).hasMessage("service_unavailable");
                return false;
            }
        };
    }
}
