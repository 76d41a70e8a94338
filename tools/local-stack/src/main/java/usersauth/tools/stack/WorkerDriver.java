package usersauth.tools.stack;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import usersauth.aws.Aws;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.support.Json;
import usersauth.tools.support.TextFiles;

/** Plays the worker's three triggers: the table's stream, the bus's rule and the schedule. One runs at a time. */
public final class WorkerDriver {
    private static final String WORKER = "WorkerFunction";
    private static final Aws.Service STREAMS = new Aws.Service("dynamodb", "DynamoDBStreams_20120810", "1.0");
    private static final int RECORDS_PER_READ = 1000;

    private final Aws aws;
    private final Functions functions;
    private final String queueUrl;
    private final Path eventLog;
    private final String billingSource;
    private final int batchSize;
    private String iterator;

    WorkerDriver(Aws aws, Template template, Functions functions, String table, String queueUrl, Path eventLog) {
        this.aws = aws;
        this.functions = functions;
        this.queueUrl = queueUrl;
        this.eventLog = eventLog;
        billingSource = template.parameterDefaults().getOrDefault("BillingEventSource", "");
        batchSize = (int) template.properties("OutboxStream").number("BatchSize", 1);
        String stream = aws.call(Table.SERVICE, "DescribeTable", Map.of("TableName", table))
                .child("Table")
                .text("LatestStreamArn", "");
        String shard = aws.call(STREAMS, "DescribeStream", Map.of("StreamArn", stream))
                .child("StreamDescription")
                .children("Shards")
                .get(0)
                .text("ShardId", "");
        iterator = aws.call(
                        STREAMS,
                        "GetShardIterator",
                        Map.of("StreamArn", stream, "ShardId", shard, "ShardIteratorType", "TRIM_HORIZON"))
                .text("ShardIterator", "");
    }

    /** Delivers until the stream and the bus are quiet. */
    public void settle() {
        boolean busy = true;
        while (busy && !Thread.currentThread().isInterrupted()) {
            boolean records = deliverRecords();
            busy = deliverEvents() || records;
        }
    }

    public synchronized void sweep() {
        functions.invoke(WORKER, "{\"source\":\"aws.events\",\"detail-type\":\"Scheduled Event\",\"detail\":{}}");
    }

    /** A record that fails is not delivered again, as it would be on AWS: the next sweep is seconds away. */
    private synchronized boolean deliverRecords() {
        Json page = aws.call(STREAMS, "GetRecords", Map.of("ShardIterator", iterator, "Limit", RECORDS_PER_READ));
        iterator = page.text("NextShardIterator", iterator);
        List<Map<String, Object>> tasks = page.children("Records").stream()
                .filter(WorkerDriver::isNewTask)
                .map(Json::values)
                .toList();
        for (int from = 0; from < tasks.size(); from += batchSize) {
            functions.invoke(
                    WORKER,
                    Json.write(Map.of("Records", tasks.subList(from, Math.min(tasks.size(), from + batchSize)))));
        }
        return !page.children("Records").isEmpty();
    }

    private static boolean isNewTask(Json record) {
        return record.text("eventName", "").equals("INSERT")
                && Key.holdsTasks(
                        record.child("dynamodb").child("Keys").child("pk").text("S", ""));
    }

    /** The emulator's queue slows down as it grows, so it is emptied before more is published. */
    private synchronized boolean deliverEvents() {
        boolean any = false;
        for (List<Json> messages = receive(); !messages.isEmpty(); messages = receive()) {
            any = true;
            List<Json> events = messages.stream()
                    .map(message -> Json.parse(message.text("Body", "")))
                    .toList();
            events.forEach(this::record);
            List<Map<String, Object>> handles = messages.stream()
                    .map(message -> Json.object(
                            "Id", message.text("MessageId"), "ReceiptHandle", message.text("ReceiptHandle")))
                    .toList();
            aws.call(AwsResources.SQS, "DeleteMessageBatch", Map.of("QueueUrl", queueUrl, "Entries", handles));
            events.stream().filter(this::isFromBilling).forEach(this::deliverOnce);
        }
        return any;
    }

    private List<Json> receive() {
        return aws.call(AwsResources.SQS, "ReceiveMessage", Map.of("QueueUrl", queueUrl, "MaxNumberOfMessages", 10))
                .children("Messages");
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
