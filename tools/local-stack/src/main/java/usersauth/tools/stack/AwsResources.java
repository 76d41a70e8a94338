package usersauth.tools.stack;

import java.util.List;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.ResourceInUseException;
import software.amazon.awssdk.services.eventbridge.EventBridgeClient;
import software.amazon.awssdk.services.eventbridge.model.ResourceAlreadyExistsException;
import software.amazon.awssdk.services.eventbridge.model.Target;
import software.amazon.awssdk.services.kms.KmsClient;
import software.amazon.awssdk.services.kms.model.NotFoundException;
import software.amazon.awssdk.services.secretsmanager.SecretsManagerClient;
import software.amazon.awssdk.services.secretsmanager.model.ResourceNotFoundException;
import software.amazon.awssdk.services.sqs.SqsClient;
import software.amazon.awssdk.services.sqs.model.QueueAttributeName;
import software.amazon.awssdk.services.sqs.model.QueueDoesNotExistException;
import usersauth.aws.Aws;
import usersauth.support.Json;

/** The template's table, key, secrets and bus in an emulator, and a queue that hears everything on the bus. */
public final class AwsResources {
    public static final String REGION = "eu-central-1";

    private final Aws aws;
    private final String name;

    AwsResources(Aws aws, String name) {
        this.aws = aws;
        this.name = name;
    }

    /** Returns false if the table was there already. */
    boolean createTable(Template template) {
        Json table = template.properties("Table");
        try (DynamoDbClient dynamo = aws.client(DynamoDbClient.builder())) {
            if (hasTable(dynamo)) {
                return false;
            }
            dynamo.createTable(request -> request.tableName(name)
                    .billingMode(table.text("BillingMode"))
                    .attributeDefinitions(table.children("AttributeDefinitions").stream()
                            .map(AwsResources::attribute)
                            .toList())
                    .keySchema(keySchema(table))
                    .globalSecondaryIndexes(table.children("GlobalSecondaryIndexes").stream()
                            .map(AwsResources::index)
                            .toList())
                    .streamSpecification(stream -> stream.streamEnabled(true)
                            .streamViewType(table.child("StreamSpecification").text("StreamViewType"))));
            return true;
        } catch (ResourceInUseException created) {
            // By our own first attempt, whose answer came too late on a busy machine.
            return true;
        }
    }

    private boolean hasTable(DynamoDbClient dynamo) {
        try {
            dynamo.describeTable(request -> request.tableName(name));
            return true;
        } catch (software.amazon.awssdk.services.dynamodb.model.ResourceNotFoundException absent) {
            return false;
        }
    }

    /** Returns its alias. */
    String createKey() {
        String alias = "alias/" + name;
        try (KmsClient kms = aws.client(KmsClient.builder())) {
            try {
                kms.describeKey(request -> request.keyId(alias));
            } catch (NotFoundException absent) {
                String id = kms.createKey().keyMetadata().keyId();
                kms.createAlias(request -> request.aliasName(alias).targetKeyId(id));
            }
        }
        return alias;
    }

    /** Returns its id. An empty value leaves no secret, which reads as a new stack's empty one does. */
    String putSecret(String logicalName, String value) {
        String id = name + "/" + logicalName;
        try (SecretsManagerClient secrets = aws.client(SecretsManagerClient.builder())) {
            try {
                secrets.deleteSecret(request -> request.secretId(id).forceDeleteWithoutRecovery(true));
            } catch (ResourceNotFoundException absent) {
                // The stack is new, or its secret was empty.
            }
            if (!value.isBlank()) {
                secrets.createSecret(request -> request.name(id).secretString(value));
            }
        }
        return id;
    }

    /** Returns the queue's URL. */
    String createBusAndQueue() {
        try (EventBridgeClient events = aws.client(EventBridgeClient.builder());
                SqsClient sqs = aws.client(SqsClient.builder())) {
            try {
                events.createEventBus(request -> request.name(name));
            } catch (ResourceAlreadyExistsException exists) {
                // The emulator kept it from an earlier run.
            }
            String url = queue(sqs);
            String arn = sqs.getQueueAttributes(
                            request -> request.queueUrl(url).attributeNames(QueueAttributeName.QUEUE_ARN))
                    .attributes()
                    .get(QueueAttributeName.QUEUE_ARN);
            events.putRule(
                    request -> request.name(name).eventBusName(name).eventPattern("{\"source\":[{\"prefix\":\"\"}]}"));
            events.putTargets(request -> request.rule(name)
                    .eventBusName(name)
                    .targets(Target.builder().id("queue").arn(arn).build()));
            return url;
        }
    }

    /** MiniStack keeps a queue under the port that it had, so creating it again would leave its messages behind. */
    private String queue(SqsClient sqs) {
        try {
            return sqs.getQueueUrl(request -> request.queueName(name)).queueUrl();
        } catch (QueueDoesNotExistException absent) {
            return sqs.createQueue(request -> request.queueName(name)).queueUrl();
        }
    }

    private static AttributeDefinition attribute(Json attribute) {
        return AttributeDefinition.builder()
                .attributeName(attribute.text("AttributeName"))
                .attributeType(attribute.text("AttributeType"))
                .build();
    }

    private static List<KeySchemaElement> keySchema(Json tableOrIndex) {
        return tableOrIndex.children("KeySchema").stream()
                .map(key -> KeySchemaElement.builder()
                        .attributeName(key.text("AttributeName"))
                        .keyType(key.text("KeyType"))
                        .build())
                .toList();
    }

    private static GlobalSecondaryIndex index(Json index) {
        return GlobalSecondaryIndex.builder()
                .indexName(index.text("IndexName"))
                .keySchema(keySchema(index))
                .projection(projection ->
                        projection.projectionType(index.child("Projection").text("ProjectionType")))
                .build();
    }
}
