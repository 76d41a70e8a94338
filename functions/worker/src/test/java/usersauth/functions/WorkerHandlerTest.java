package usersauth.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.support.Json;
import usersauth.tools.harness.HandlerStack;

class WorkerHandlerTest {
    @RegisterExtension
    static final HandlerStack stack = new HandlerStack("worker");

    private final WorkerHandler handler = new WorkerHandler(stack.wiring());

    @Test
    void theScheduleStartsASweep() {
        assertThat(HandlerStack.invoke(handler, stack.sample("worker"))).isEqualTo(Map.of("swept", true));
    }

    @Test
    void aRecordWhoseTaskIsDoneAlreadyIsNoFailure() {
        assertThat(HandlerStack.invoke(handler, stack.sample("worker-stream")))
                .isEqualTo(Map.of("batchItemFailures", List.of()));
    }

    @Test
    void billingsEventIsAppliedOnce() {
        assertThat(HandlerStack.invoke(handler, billing(Map.of()))).isEqualTo(Map.of("applied", true));
        assertThat(HandlerStack.invoke(handler, billing(Map.of()))).isEqualTo(Map.of("applied", false));
    }

    /** Failing is what sends an event to the dead-letter queue. */
    @Test
    void oneThatCannotBeAppliedFails() {
        stack.assertTableUnchangedBy(() -> {
            assertThatThrownBy(() -> HandlerStack.invoke(handler, billing(Map.of("userId", "nobody"))))
                    .hasMessageContaining("user_not_found");
            assertThatThrownBy(() -> HandlerStack.invoke(handler, billing(Map.of("status", "gold", "version", "1"))))
                    .hasMessageContaining("invalid fields");
        });
    }

    @Test
    void aFailureHasNoCauseForLambdaToLog() {
        WorkerHandler failing = new WorkerHandler(stack.wiringWithoutTable());

        assertThatThrownBy(() -> HandlerStack.invoke(failing, billing(Map.of())))
                .hasMessageContaining("DynamoDB")
                .hasNoCause();
    }

    private static Map<String, Object> billing(Map<String, Object> changes) {
        Map<String, Object> event = stack.sample("worker-subscription-changed");
        Map<String, Object> detail =
                new HashMap<>(new Json(event).child("detail").values());
        detail.putAll(changes);
        event.put("detail", detail);
        // Through our own parser, as on Lambda: AWS's reads numbers as other types.
        return Json.parse(Json.write(event)).values();
    }
}
