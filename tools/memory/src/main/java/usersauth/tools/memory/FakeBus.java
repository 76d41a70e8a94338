package usersauth.tools.memory;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import software.amazon.awssdk.services.eventbridge.EventBridgeClient;
import software.amazon.awssdk.services.eventbridge.model.PutEventsRequest;
import software.amazon.awssdk.services.eventbridge.model.PutEventsResponse;
import software.amazon.awssdk.services.eventbridge.model.PutEventsResultEntry;

/** Takes every event, and keeps its detail. */
final class FakeBus implements EventBridgeClient {
    final List<String> details = new ArrayList<>();

    @Override
    public synchronized PutEventsResponse putEvents(PutEventsRequest request) {
        request.entries().forEach(entry -> details.add(entry.detail()));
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
