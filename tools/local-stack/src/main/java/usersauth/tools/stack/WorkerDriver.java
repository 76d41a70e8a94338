package usersauth.tools.stack;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import software.amazon.awssdk.services.dynamodb.model.GetRecordsResponse;
import software.amazon.awssdk.services.dynamodb.model.OperationType;
import software.amazon.awssdk.services.dynamodb.model.Record;
import software.amazon.awssdk.services.dynamodb.model.ShardIteratorType;
import software.amazon.awssdk.services.dynamodb.streams.DynamoDbStreamsClient;
import software.amazon.awssdk.services.sqs.SqsClient;
import software.amazon.awssdk.services.sqs.model.DeleteMessageBatchRequestEntry;
import software.amazon.awssdk.services.sqs.model.Message;
import usersauth.aws.Aws;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.support.Json;
import usersauth.tools.support.TextFiles;

/** Plays the worker's three triggers: the table's stream, the bus's rule and the schedule. One runs at a time. */
public final class WorkerDriver {
    private static final String WORKER = "WorkerFunction";
    private static final int RECORDS_PER_READ = 1000;

    private final DynamoDbStreamsClient streams;
    private final SqsClient sqs;
    private final Functions functions;
    private final String queueUrl;
    private final Path eventLog;
    private final String billingSource;
    private final int batchSize;
    private String iterator;
    /** The latest messages, which come again if a stop fell between their recording and their deletion. */
    private Set<String> recorded = Set.of();

    WorkerDriver(Aws aws, Template template, Functions functions, String table, String queueUrl, Path eventLog) {
        this.streams = aws.client(DynamoDbStreamsClient.builder());
        this.sqs = aws.client(SqsClient.builder());
        this.functions = functions;
        this.queueUrl = queueUrl;
        this.eventLog = eventLog;
        billingSource = template.parameterDefaults().getOrDefault("BillingEventSource", "");
        batchSize = (int) template.properties("OutboxStream").number("BatchSize", 1);
        String stream = streams.listStreams(request -> request.tableName(table))
                .streams()
                .get(0)
                .streamArn();
        String shard = streams.describeStream(request -> request.streamArn(stream))
                .streamDescription()
                .shards()
                .get(0)
                .shardId();
        iterator = streams.getShardIterator(request ->
                        request.streamArn(stream).shardId(shard).shardIteratorType(ShardIteratorType.TRIM_HORIZON))
                .shardIterator();
    }

    /** Delivers until the stream and the bus are quiet. */
    public void settle() {
        boolean busy = true;
        while (busy && !Thread.currentThread().isInterrupted()) {
            // Only the worker's own writes, or a full page, can leave more to read.
            boolean more = deliverRecords();
            busy = deliverEvents() || more;
        }
    }

    public synchronized void sweep() {
        functions.invoke(WORKER, "{\"source\":\"aws.events\",\"detail-type\":\"Scheduled Event\",\"detail\":{}}");
    }

    /** A record that fails is not delivered again, as it would be on AWS: the next sweep is seconds away. */
    private synchronized boolean deliverRecords() {
        GetRecordsResponse page =
                streams.getRecords(request -> request.shardIterator(iterator).limit(RECORDS_PER_READ));
        iterator = requireNonNullElse(page.nextShardIterator(), iterator);
        List<Map<String, Object>> tasks = page.records().stream()
                .filter(WorkerDriver::isNewTask)
                .map(WorkerDriver::asLambdaSendsIt)
                .toList();
        for (int from = 0; from < tasks.size(); from += batchSize) {
            functions.invoke(
                    WORKER,
                    Json.write(Map.of("Records", tasks.subList(from, Math.min(tasks.size(), from + batchSize)))));
        }
        return !tasks.isEmpty() || page.records().size() == RECORDS_PER_READ;
    }

    private static boolean isNewTask(Record record) {
        return record.eventName() == OperationType.INSERT
                && Key.holdsTasks(new Item(record.dynamodb().keys()).text("pk"));
    }

    private static Map<String, Object> asLambdaSendsIt(Record record) {
        Key key = new Item(record.dynamodb().keys()).key();
        Map<String, Object> keys = Map.of("pk", Map.of("S", key.pk()), "sk", Map.of("S", key.sk()));
        return Map.of(
                "eventName",
                record.eventNameAsString(),
                "dynamodb",
                Map.of("SequenceNumber", record.dynamodb().sequenceNumber(), "Keys", keys));
    }

    /** The emulator's queue slows down as it grows, so it is emptied before more is published. */
    synchronized boolean deliverEvents() {
        boolean workerRan = false;
        for (List<Message> messages = receive(); !messages.isEmpty(); messages = receive()) {
            List<Json> events =
                    messages.stream().map(message -> Json.parse(message.body())).toList();
            messages.stream()
                    .filter(message -> !recorded.contains(message.messageId()))
                    .forEach(message -> record(Json.parse(message.body())));
            recorded = messages.stream().map(Message::messageId).collect(Collectors.toSet());
            List<DeleteMessageBatchRequestEntry> handles = messages.stream()
                    .map(message -> DeleteMessageBatchRequestEntry.builder()
                            .id(message.messageId())
                            .receiptHandle(message.receiptHandle())
                            .build())
                    .toList();
            sqs.deleteMessageBatch(request -> request.queueUrl(queueUrl).entries(handles));
            events.stream().filter(this::isFromBilling).forEach(this::deliverOnce);
            workerRan |= events.stream().anyMatch(this::isFromBilling);
        }
        return workerRan;
    }

    /** There is one reader, and what it took just before a stop must not be hidden from the next run. */
    private List<Message> receive() {
        return sqs.receiveMessage(request ->
                        request.queueUrl(queueUrl).maxNumberOfMessages(10).visibilityTimeout(0))
                .messages();
    }

    private void record(Json event) {
        Map<String, Object> line = Json.object("type", event.text("detail-type"));
        line.putAll(event.child("detail").values());
        TextFiles.appendLine(eventLog, Json.write(line));
    }

    private boolean isFromBilling(Json event) {
        return event.text("source", "").equals(billingSource)
                && event.text("detail-type", "").equals("SUBSCRIPTION_CHANGED");
    }

    private void deliverOnce(Json event) {
        try {
            functions.invoke(WORKER, Json.write(event.values()));
        } catch (LoadedFunction.Crash crash) {
            TextFiles.appendLine(eventLog.resolveSibling("dead-letters.jsonl"), Json.write(event.values()));
        }
    }
}
