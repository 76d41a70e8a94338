package usersauth.internal.clients;

import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.eventbridge.EventBridgeClient;
import software.amazon.awssdk.services.kms.KmsClient;
import usersauth.account.Directory;

/** Takes the place of the clients that the wiring would build, so that the rules can run in memory. */
public record Clients(DynamoDbClient dynamo, KmsClient kms, EventBridgeClient bus, Directory clerk) {}
