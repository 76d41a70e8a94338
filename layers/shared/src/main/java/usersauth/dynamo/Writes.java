package usersauth.dynamo;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItem;
import software.amazon.awssdk.services.dynamodb.model.Update;
import usersauth.account.Change;
import usersauth.account.Stored;

/** Turns a change's actions into DynamoDB's. Every write condition of the service is in this file. */
final class Writes {
    private record Condition(
            @Nullable String expression, @Nullable Map<String, AttributeValue> values) {
        static final Condition NONE = new Condition(null, null);
        static final Condition ABSENT = new Condition("attribute_not_exists(pk)", null);

        static Condition asRead(Stored item) {
            return item.revision() == Stored.NEW
                    ? ABSENT
                    : new Condition(
                            "revision = :read", Map.of(":read", AttributeValue.fromN(Long.toString(item.revision()))));
        }

        static Condition heldBy(@Nullable String userId) {
            return userId == null
                    ? ABSENT
                    : new Condition("user_id = :holder", Map.of(":holder", AttributeValue.fromS(userId)));
        }
    }

    private final String table;
    private final Function<Change.Audit, Item> auditItem;

    Writes(String table, Function<Change.Audit, Item> auditItem) {
        this.table = table;
        this.auditItem = auditItem;
    }

    TransactWriteItem of(Change.Action action) {
        if (action instanceof Change.Put put) {
            return put(ItemWriter.write(put.item()), Condition.asRead(put.item()));
        } else if (action instanceof Change.Overwrite overwrite) {
            return put(ItemWriter.write(overwrite.item()), Condition.NONE);
        } else if (action instanceof Change.Remove remove) {
            return delete(ItemWriter.write(remove.item()).key(), Condition.asRead(remove.item()));
        } else if (action instanceof Change.Unchanged unchanged) {
            return check(ItemWriter.write(unchanged.item()).key(), Condition.asRead(unchanged.item()));
        } else if (action instanceof Change.MoveEmail move) {
            return claim("email_claim", Key.emailClaim(move.email()), move.fromUserId(), move.toUserId());
        } else if (action instanceof Change.MoveSecondEmail move) {
            return claim("second_email_claim", Key.secondEmailClaim(move.email()), move.fromUserId(), move.toUserId());
        } else if (action instanceof Change.Audit audit) {
            return put(auditItem.apply(audit), Condition.ABSENT);
        } else if (action instanceof Change.SetListed entry) {
            Key key = new Key(Key.MEMBERS + entry.organizationId(), entry.position());
            return entry.listed()
                    ? put(ItemWriter.item("member_hint", key).with("user_id", entry.userId()), Condition.NONE)
                    : delete(key, Condition.NONE);
        } else if (action instanceof Change.DropSpareOwner spare) {
            Update drop = roster(new Change.SetOwner(spare.organizationId(), spare.userId(), false));
            return TransactWriteItem.builder()
                    .update(drop.toBuilder()
                            .conditionExpression("size(user_ids) > :one")
                            .build())
                    .build();
        } else if (action instanceof Change.AddToCounts add) {
            return TransactWriteItem.builder()
                    .update(GymItems.update(table, add))
                    .build();
        } else if (action instanceof Change.Enqueue enqueue) {
            return put(ItemWriter.write(enqueue.task()), Condition.NONE);
        } else if (action instanceof Change.Finish finish) {
            return delete(Key.task(finish.task()), Condition.NONE);
        }
        return TransactWriteItem.builder()
                .update(roster((Change.SetOwner) action))
                .build();
    }

    private TransactWriteItem claim(String type, Key key, @Nullable String fromUserId, @Nullable String toUserId) {
        Condition held = Condition.heldBy(fromUserId);
        if (toUserId != null) {
            return put(ItemWriter.item(type, key).with("user_id", toUserId), held);
        }
        return fromUserId == null ? check(key, held) : delete(key, held);
    }

    /** Edits the set in place, so that a change of owner needs no read of the other owners. */
    private Update roster(Change.SetOwner owner) {
        String common = "SET item_type = :type, organization_id = :org, announced = :no ADD revision :one";
        return Update.builder()
                .tableName(table)
                .key(Key.owners(owner.organizationId()).attributes())
                .updateExpression(common + (owner.active() ? ", user_ids :user" : " DELETE user_ids :user"))
                .expressionAttributeValues(Map.of(
                        ":type", AttributeValue.fromS("owners"),
                        ":org", AttributeValue.fromS(owner.organizationId()),
                        ":no", AttributeValue.fromBool(false),
                        ":one", AttributeValue.fromN("1"),
                        ":user", AttributeValue.fromSs(List.of(owner.userId()))))
                .build();
    }

    private TransactWriteItem put(Item item, Condition condition) {
        return TransactWriteItem.builder()
                .put(put -> put.tableName(table)
                        .item(item.attributes())
                        .conditionExpression(condition.expression())
                        .expressionAttributeValues(condition.values()))
                .build();
    }

    private TransactWriteItem delete(Key key, Condition condition) {
        return TransactWriteItem.builder()
                .delete(delete -> delete.tableName(table)
                        .key(key.attributes())
                        .conditionExpression(condition.expression())
                        .expressionAttributeValues(condition.values()))
                .build();
    }

    private TransactWriteItem check(Key key, Condition condition) {
        return TransactWriteItem.builder()
                .conditionCheck(check -> check.tableName(table)
                        .key(key.attributes())
                        .conditionExpression(condition.expression())
                        .expressionAttributeValues(condition.values()))
                .build();
    }
}
