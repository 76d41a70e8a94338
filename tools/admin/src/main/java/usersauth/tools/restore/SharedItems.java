package usersauth.tools.restore;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import usersauth.account.Stored;
import usersauth.documents.GymDocuments;
import usersauth.dynamo.DynamoDocuments;
import usersauth.dynamo.DynamoStore;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemReader;
import usersauth.dynamo.ItemWriter;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.internal.gyms.DocumentVersion;
import usersauth.tools.check.Items;
import usersauth.tools.restore.Verdict.Reason;

/** The rules for items that are no user's own. Short of an expiry or a readmission, the service removes none of them. */
final class SharedItems {
    /** The service overwrites these at the same revision. */
    private static final Set<String> UNVERSIONED = Set.of("departure", "table_format");

    private final LiveTable live;
    private final Table copy;
    private final Instant now;

    SharedItems(LiveTable live, Table copy, Instant now) {
        this.live = live;
        this.copy = copy;
        this.now = now;
    }

    Plan plan(List<Item> savedItems) {
        Map<Key, Item> found =
                live.table.getAll(savedItems.stream().map(Item::key).toList());
        Plan plan = new Plan();
        for (Item copied : savedItems) {
            Item seen = found.get(copied.key());
            Item saved = withDeletion(copied, seen);
            long expiry = Items.number(saved, "ttl");
            if (Versions.areEqual(saved, seen) || (expiry > 0 && expiry <= now.getEpochSecond())) {
                continue;
            }
            Reason reason = whyLeave(saved, seen);
            if (reason == null) {
                plan.put(saved, seen);
            } else {
                plan.note(
                        reason == Reason.NEWER && seen != null
                                ? Versions.newer(saved, seen)
                                : Verdict.left(saved, reason));
            }
        }
        return plan;
    }

    /** A document's note of its versions must not come back as listed if the document has been deleted since. */
    private Item withDeletion(Item saved, @Nullable Item seen) {
        if (!(Items.stored(saved) instanceof DocumentVersion noted)
                || (Items.stored(seen) instanceof DocumentVersion current && current.listed())) {
            return saved;
        }
        GymDocuments list = new DynamoDocuments(live.table).documentsOf(noted.organizationId());
        boolean deleted = list.revision() != Stored.NEW
                && list.all().stream().noneMatch(each -> each.type().equals(noted.type()));
        return deleted ? ItemWriter.write(noted.listed(false)).with("revision", noted.revision()) : saved;
    }

    private @Nullable Reason whyLeave(Item saved, @Nullable Item seen) {
        String type = Items.typeOf(saved);
        long ahead = Versions.revisionOf(seen) - Versions.revisionOf(saved);
        if (!Items.isReadable(saved)) {
            return Reason.UNREADABLE_IN_COPY;
        } else if (ahead > 0
                || Versions.hasEndedSince(saved, seen)
                || (seen != null && UNVERSIONED.contains(type) && Items.isReadable(seen))) {
            return Reason.NEWER;
        } else if (type.equals("organization")
                && saved.optionalText("closed_at") == null
                && live.isClosed(saved.text("organization_id"))) {
            return Reason.GYM_CLOSED;
        } else if (ahead == 0) {
            return null;
        } else if (type.equals("departure") && live.wasReadmitted(saved.text("digest"))) {
            return Reason.NEWER;
        }
        return Versions.contradict(saved, seen) || (type.equals("gym_documents") && hasLaterText(saved))
                ? Reason.IN_DOUBT
                : null;
    }

    /** The saved list of documents would then let a signature of the older words count again. */
    private boolean hasLaterText(Item documents) {
        GymDocuments saved = (GymDocuments) ItemReader.read(documents);
        DynamoDocuments versions = new DynamoDocuments(live.table);
        return !keysBeside(documents, copy).containsAll(keysBeside(documents, live.table))
                || saved.all().stream()
                        .anyMatch(each -> versions.highestVersion(saved.organizationId(), each.type())
                                        .version()
                                > each.version());
    }

    private static Set<Key> keysBeside(Item item, Table table) {
        return table.range(item.key().pk(), DynamoStore.FIRST, DynamoStore.LAST, Integer.MAX_VALUE).stream()
                .map(Item::key)
                .collect(Collectors.toSet());
    }
}
