package usersauth.tools.harness;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import usersauth.dynamo.Key;

/** A settled stack as it is now. Going back to it takes a few calls, where building it again takes dozens. */
public final class Checkpoint {
    private final TestStack stack;
    private final Map<Key, Map<String, AttributeValue>> items;
    private final List<JsonNode> clerk;
    private final Runnable unskip;

    /** The log and the events so far are audited and forgotten. */
    public Checkpoint(TestStack stack) {
        this.stack = stack;
        items = stack.table.byKey();
        clerk = stack.clerk.state();
        unskip = stack.clock.mark();
        stack.transcript.empty();
    }

    /** False if it cannot: Clerk cannot be put back, and the worker would take a task that is put back for a new one. */
    public boolean goBack() {
        if (items.keySet().stream().anyMatch(key -> Key.holdsTasks(key.pk()))
                || !stack.clerk.state().equals(clerk)) {
            return false;
        }
        stack.table.become(items);
        unskip.run();
        stack.stack().worker().settle();
        stack.transcript.empty();
        return true;
    }
}
