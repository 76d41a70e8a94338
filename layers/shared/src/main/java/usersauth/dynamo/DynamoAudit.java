package usersauth.dynamo;

import static java.util.Objects.requireNonNullElse;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.audit.AuditRecord;
import usersauth.audit.AuditStore;

public final class DynamoAudit implements AuditStore {
    private static final int READ_PAST_EXPIRED = 500;

    private final Table table;
    private final InstantSource clock;

    public DynamoAudit(Table table, InstantSource clock) {
        this.table = table;
        this.clock = clock;
    }

    @Override
    public List<AuditRecord> ofGym(String organizationId, @Nullable String before, int limit) {
        return Stream.of(Key.GYM_AUDIT, AuditItems.ABOUT_GYM)
                .flatMap(trail -> read(trail + organizationId, before, limit).stream())
                .sorted(Comparator.comparing(AuditRecord::position).reversed())
                .limit(limit)
                .toList();
    }

    @Override
    public List<AuditRecord> ofUser(String userId, @Nullable String before, int limit) {
        return read(Key.USER_AUDIT + userId, before, limit);
    }

    /**
     * Reads on until it has that many. Expired entries stay readable for days, and after a change of the retention they
     * can lie anywhere in the trail.
     */
    private List<AuditRecord> read(String pk, @Nullable String before, int limit) {
        long now = clock.instant().getEpochSecond();
        List<AuditRecord> found = new ArrayList<>();
        String to = requireNonNullElse(before, DynamoStore.LAST);
        // A range includes its end, which has been read already.
        int wanted = (int) Math.min(Integer.MAX_VALUE, limit + 1L);
        while (found.size() < limit && Key.compare(to, DynamoStore.FIRST) >= 0) {
            List<Item> items = table.rangeDescending(pk, DynamoStore.FIRST, to, wanted);
            for (Item item : items) {
                if (found.size() < limit
                        && !item.key().sk().equals(to)
                        && item.number(AuditItems.EXPIRY) > now
                        && AuditItems.isKnown(item)) {
                    found.add(AuditItems.read(item));
                }
            }
            if (items.size() < wanted) {
                break;
            }
            to = items.get(items.size() - 1).key().sk();
            wanted = READ_PAST_EXPIRED;
        }
        return found;
    }
}
