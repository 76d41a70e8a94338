package usersauth.tools.memory;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import software.amazon.awssdk.services.eventbridge.EventBridgeClient;
import software.amazon.awssdk.services.eventbridge.model.PutEventsRequest;
import software.amazon.awssdk.services.eventbridge.model.PutEventsRequestEntry;
import software.amazon.awssdk.services.eventbridge.model.PutEventsResponse;
import software.amazon.awssdk.services.eventbridge.model.PutEventsResultEntry;

/** Takes every event, and keeps it. */
final class FakeBus implements EventBridgeClient {
    final List<PutEventsRequestEntry> entries = new ArrayList<>();

    @Override
    public synchronized PutEventsResponse putEvents(PutEventsRequest request) {
        entries.addAll(request.entries());
        return PutEventsResponse.builder()
                .entries(Collections.nCopies(
                        request.entries().size(),
                        PutEventsResultEntry.builder().eventId("taken").build()))
                .build();
    }

    @Override
    public String serviceName() {
        return SERVICE_NAME;
    }

    @Override
    public void close() {}
}
