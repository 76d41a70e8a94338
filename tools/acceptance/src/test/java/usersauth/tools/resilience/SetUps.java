package usersauth.tools.resilience;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import usersauth.tools.harness.Checkpoint;
import usersauth.tools.harness.TestStack;

/** Brings stacks to the start of one operation, again and again. No other operation may use them meanwhile. */
final class SetUps {
    private record Done(BooleanSupplier request, Checkpoint checkpoint) {}

    final Operation operation;
    private final Map<TestStack, Done> done = new ConcurrentHashMap<>();

    SetUps(Operation operation) {
        this.operation = operation;
    }

    /** Returns the request. */
    BooleanSupplier prepare(TestStack stack) {
        Done earlier = done.get(stack);
        if (earlier != null && earlier.checkpoint().goBack()) {
            return earlier.request();
        }
        stack.wipe();
        // The same Clerk ids come again, and a function would remember their last users.
        stack.stack().functions().forget();
        BooleanSupplier request = operation.setUp().apply(stack);
        stack.stack().worker().settle();
        done.put(stack, new Done(request, new Checkpoint(stack)));
        return request;
    }
}
