package usersauth.events;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.eventbridge.EventBridgeClient;
import software.amazon.awssdk.services.eventbridge.model.PutEventsRequestEntry;
import software.amazon.awssdk.services.eventbridge.model.PutEventsResultEntry;
import usersauth.aws.Aws;
import usersauth.outbox.EventBus;
import usersauth.outbox.Task;
import usersauth.support.Json;

public final class EventBridgeBus implements EventBus {
    /** @deprecated Only for {@link Aws#call}. */
    @Deprecated
    public static final Aws.Service EVENT_BRIDGE = new Aws.Service("events", "AWSEvents", "1.1");

    public static final String SOURCE = "users-auth";

    private final EventBridgeClient client;
    private final String busName;

    public EventBridgeBus(Aws aws, String busName) {
        this(aws.client(EventBridgeClient.builder()), busName);
    }

    public EventBridgeBus(EventBridgeClient client, String busName) {
        this.client = client;
        this.busName = busName;
    }

    /** PutEvents answers 200 even when it drops entries; one that it took has an id, at the same position. */
    @Override
    public List<Task> publish(List<Task> events) {
        List<PutEventsResultEntry> results;
        try {
            results = client.putEvents(request ->
                            request.entries(events.stream().map(this::entry).toList()))
                    .entries();
        } catch (SdkException e) {
            throw Aws.unavailable("EventBridge", e);
        }
        return IntStream.range(0, Math.min(events.size(), results.size()))
                .filter(i -> results.get(i).eventId() != null)
                .mapToObj(events::get)
                .toList();
    }

    private PutEventsRequestEntry entry(Task event) {
        Map<String, Object> detail = Json.object("eventId", event.id(), "occurredAt", event.firstDueAt());
        detail.putAll(new TreeMap<>(event.detail()));
        for (String number : List.of("revision", "version")) {
            detail.computeIfPresent(number, (name, digits) -> Long.valueOf(digits.toString()));
        }
        return PutEventsRequestEntry.builder()
                .eventBusName(busName)
                .source(SOURCE)
                .detailType(event.id("type"))
                .detail(Json.write(detail))
                .build();
    }
}
