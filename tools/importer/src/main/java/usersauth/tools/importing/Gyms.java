package usersauth.tools.importing;

import java.util.Map;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import usersauth.dynamo.Table;
import usersauth.lambda.Wiring;

/** A gym is no more than its memberships, so a mistyped id makes a new one. */
public final class Gyms {
    private static final int PAGE = 1000;

    private Gyms() {}

    /** One read answers for a gym with an owner or someone pending. For any other, it scans until it finds a member. */
    public static boolean hasMembers(Wiring wiring, String organizationId) {
        Table table = wiring.table();
        AttributeValue gym = AttributeValue.fromS(organizationId);
        return wiring.store()
                        .ownersOf(organizationId)
                        .filter(owners -> !owners.userIds().isEmpty())
                        .isPresent()
                || table.client()
                                .query(query -> query.tableName(table.name())
                                        .indexName("PendingMemberships")
                                        .keyConditionExpression("pending_in = :gym")
                                        .expressionAttributeValues(Map.of(":gym", gym))
                                        .limit(1))
                                .count()
                        > 0
                || table
                        .client()
                        .scanPaginator(scan -> scan.tableName(table.name())
                                .filterExpression("item_type = :type AND organization_id = :gym AND #status <> :over")
                                .expressionAttributeNames(Map.of("#status", "status"))
                                .expressionAttributeValues(Map.of(
                                        ":type", AttributeValue.fromS("membership"),
                                        ":gym", gym,
                                        ":over", AttributeValue.fromS("cancelled")))
                                .limit(PAGE))
                        .stream()
                        .anyMatch(page -> page.count() > 0);
    }
}
