package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.stack.LoadedFunction;

/**
 * One thing that a client asks for, from an empty table, for the fault sweep.
 *
 * @param setUp prepares the world, and returns the request, which says whether it was acknowledged. It is sent again after the
 *     table has been put back, so it must remember nothing
 */
record Operation(String name, Function<TestStack, BooleanSupplier> setUp) {
    static final String EMAIL = "sweep@example.com";
    static final String INVITED =
            "'memberships':[{'organization_id':'org_1','role':'owner','status':'pending_invitation'}]";
    static final String HOLDINGS = """
            'memberships':[{'organization_id':'org_1','role':'owner'}],
            'subscriptions':[{'id':'sub_1','organization_id':'org_1'}],'device_tokens':[{'token':'push-1','platform':'ios'}]""";

    static Person register(TestStack stack) {
        return stack.clerk.register(EMAIL, "{'id':'user_sweep'}");
    }

    static Person signUp(TestStack stack) {
        return register(stack).announced();
    }

    static BooleanSupplier request(Person person, String method, String path, String body) {
        return acknowledged(() -> person.call(method, path, Trees.quoted(body)));
    }

    static BooleanSupplier acknowledged(Supplier<Reply> request) {
        return () -> {
            int status = request.get().status();
            assertThat(status).isIn(200, 201, 202, 204, 503);
            return status != 503;
        };
    }

    static BooleanSupplier survives(Runnable work) {
        return () -> {
            try {
                work.run();
                return true;
            } catch (LoadedFunction.Crash crash) {
                return false;
            }
        };
    }
}
