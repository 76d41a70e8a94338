package usersauth.functions;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import usersauth.lambda.KeepAlive;
import usersauth.lambda.SamLocal;
import usersauth.lambda.Wiring;
import usersauth.outbox.Outbox;
import usersauth.outbox.OutboxWorker;
import usersauth.priming.Priming;
import usersauth.priming.Rehearsal;
import usersauth.subscription.Subscriptions;
import usersauth.support.Actor;
import usersauth.support.Failure;
import usersauth.support.Invocation;
import usersauth.support.Json;
import usersauth.support.Timing;

/** Takes records from the table's stream, billing's events, and the schedule's tick. */
public final class WorkerHandler implements RequestHandler<Map<String, Object>, Map<String, Object>> {
    private final OutboxWorker outbox;
    private final Subscriptions subscriptions;
    private final Wiring wiring;

    @SuppressWarnings("UnusedVariable") // Keeps the hooks from being collected.
    private @Nullable Priming<?> priming;

    public WorkerHandler() {
        this(Wiring.fromEnvironment());
        priming = Priming.register(wiring, Map.class, WorkerHandler::new, Rehearsal::workerEvents);
    }

    public WorkerHandler(Wiring wiring) {
        outbox = wiring.outboxWorker();
        subscriptions = wiring.subscriptions();
        this.wiring = wiring;
    }

    @Override
    public Map<String, Object> handleRequest(Map<String, Object> event, Context context) {
        return Invocation.run(context.getAwsRequestId(), Duration.ofMillis(context.getRemainingTimeInMillis()), () -> {
            try {
                return handle(new Json(event));
            } catch (RuntimeException e) {
                Failure failure = Failure.from(e);
                SamLocal.adviseOn(failure, wiring);
                wiring.log()
                        .error(
                                "failed",
                                failure,
                                Timing.after("fields", failure.fields().toString()));
                // Lambda logs what is thrown, causes included, and a cause's message may quote an item.
                throw Failure.of(failure.problem(), failure.reason());
            }
        });
    }

    private Map<String, Object> handle(Json event) {
        if (KeepAlive.is(event.text("routeKey"))) {
            return Map.of();
        }
        if (event.get("Records") != null) {
            return takeRecords(event.children("Records"));
        }
        if (event.text("detail-type", "").equals("SUBSCRIPTION_CHANGED")) {
            new Actor(Actor.Type.SERVICE, "billing", null).takeOver();
            return Map.of("applied", subscriptions.apply(event.child("detail")));
        }
        outbox.sweep();
        return Map.of("swept", true);
    }

    private Map<String, Object> takeRecords(List<Json> records) {
        Map<Outbox.Address, String> sequenceNumbers = new LinkedHashMap<>();
        for (Json record : records) {
            Json change = record.child("dynamodb");
            Json keys = change.child("Keys");
            sequenceNumbers.putIfAbsent(
                    new Outbox.Address(
                            keys.child("pk").text("S", ""), keys.child("sk").text("S", "")),
                    change.text("SequenceNumber", ""));
        }
        sequenceNumbers.keySet().retainAll(outbox.takeNew(sequenceNumbers.keySet()));
        return Map.of(
                "batchItemFailures",
                sequenceNumbers.values().stream()
                        .map(number -> Map.of("itemIdentifier", number))
                        .toList());
    }
}
