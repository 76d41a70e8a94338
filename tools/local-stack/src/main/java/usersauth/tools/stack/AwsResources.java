package usersauth.tools.stack;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import usersauth.aws.Aws;
import usersauth.dynamo.Table;
import usersauth.events.EventBridgeBus;
import usersauth.secrets.Secret;
import usersauth.support.Failure;

/** The template's table, key, secrets and bus in an emulator, and a queue that hears everything on the bus. */
public final class AwsResources {
    public static final String REGION = "eu-central-1";
    static final Aws.Service SQS = new Aws.Service("sqs", "AmazonSQS", "1.0");
    private static final Aws.Service KMS = new Aws.Service("kms", "TrentService", "1.1");

    private final Aws aws;
    private final String name;

    AwsResources(Aws aws, String name) {
        this.aws = aws;
        this.name = name;
    }

    /** Returns false if the table was there already. */
    boolean createTable(Template template) {
        Map<String, Object> table = new HashMap<>(template.properties("Table").values());
        table.keySet().retainAll(Set.of("BillingMode", "AttributeDefinitions", "KeySchema", "GlobalSecondaryIndexes"));
        Map<String, Object> stream = new HashMap<>(
                template.properties("Table").child("StreamSpecification").values());
        stream.put("StreamEnabled", true);
        table.put("StreamSpecification", stream);
        table.put("TableName", name);
        return attempt(Table.SERVICE, "CreateTable", table, "ResourceInUseException");
    }

    /** Returns its alias. */
    String createKey() {
        String alias = "alias/" + name;
        if (!attempt(KMS, "DescribeKey", Map.of("KeyId", alias), "NotFoundException")) {
            String id =
                    aws.call(KMS, "CreateKey", Map.of()).child("KeyMetadata").text("KeyId", "");
            aws.call(KMS, "CreateAlias", Map.of("AliasName", alias, "TargetKeyId", id));
        }
        return alias;
    }

    /** Returns its id. An empty value leaves no secret, which reads as a new stack's empty one does. */
    String putSecret(String logicalName, String value) {
        String id = name + "/" + logicalName;
        attempt(
                Secret.SECRETS_MANAGER,
                "DeleteSecret",
                Map.of("SecretId", id, "ForceDeleteWithoutRecovery", true),
                "ResourceNotFoundException");
        if (!value.isBlank()) {
            aws.call(
                    Secret.SECRETS_MANAGER,
                    "CreateSecret",
                    Map.of(
                            "Name", id,
                            "SecretString", value,
                            "ClientRequestToken", UUID.randomUUID().toString()));
        }
        return id;
    }

    /** Returns the queue's URL. */
    String createBusAndQueue() {
        Aws.Service events = EventBridgeBus.EVENT_BRIDGE;
        attempt(events, "CreateEventBus", Map.of("Name", name), "ResourceAlreadyExistsException");
        String url = aws.call(SQS, "CreateQueue", Map.of("QueueName", name)).text("QueueUrl", "");
        String arn = aws.call(SQS, "GetQueueAttributes", Map.of("QueueUrl", url, "AttributeNames", List.of("QueueArn")))
                .child("Attributes")
                .text("QueueArn", "");
        aws.call(
                events,
                "PutRule",
                Map.of("Name", name, "EventBusName", name, "EventPattern", "{\"source\":[{\"prefix\":\"\"}]}"));
        aws.call(
                events,
                "PutTargets",
                Map.of("Rule", name, "EventBusName", name, "Targets", List.of(Map.of("Id", "queue", "Arn", arn))));
        return url;
    }

    private boolean attempt(Aws.Service service, String action, Map<String, Object> input, String expectedError) {
        try {
            aws.call(service, action, input);
            return true;
        } catch (Failure failure) {
            if (failure.getCause() instanceof Aws.Refusal refusal && refusal.is(expectedError)) {
                return false;
            }
            throw failure;
        }
    }
}
