package usersauth.staff;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.AccountStore;
import usersauth.audit.AuditRecord;
import usersauth.audit.AuditStore;
import usersauth.support.Page;

/** Pages of the audit trail, newest first. A person's includes the records that were merged into them. */
public final class Trail {
    private static final int PAGE = 50;

    /** How far a search for one person's entries in one gym reads at a time. */
    private static final int SEARCH_STEP = 499;

    private final AccountStore accounts;
    private final AuditStore store;

    public Trail(AccountStore accounts, AuditStore store) {
        this.accounts = accounts;
        this.store = store;
    }

    /** About one user, if one is given. */
    public Page<AuditRecord> ofGym(Authority caller, @Nullable String userId, @Nullable String before) {
        String gym = caller.managing().organizationId();
        return page(
                userId == null ? store.ofGym(gym, before, PAGE + 1).stream() : inGym(gym, idsOf(userId), before), PAGE);
    }

    public Page<AuditRecord> ofUser(String userId, @Nullable String before) {
        return ofUser(userId, before, PAGE);
    }

    public Page<AuditRecord> ofUser(String userId, @Nullable String before, int size) {
        return page(about(idsOf(userId), before, size + 1), size);
    }

    public List<AuditRecord> allAbout(String userId) {
        return about(idsOf(userId), null, Integer.MAX_VALUE).toList();
    }

    /**
     * Filtered before it is cut, or the cursor would tell of entries in other gyms. Both trails have these entries. The
     * person's is usually the shorter, but they can lengthen it at will, so past one step the gym's is read instead.
     */
    private Stream<AuditRecord> inGym(String gym, List<String> ids, @Nullable String before) {
        List<AuditRecord> own =
                about(ids, before, SEARCH_STEP).limit(SEARCH_STEP).toList();
        List<AuditRecord> found = own.stream()
                .filter(record -> gym.equals(record.entry().organizationId()))
                .toList();
        if (own.size() < SEARCH_STEP || found.size() > PAGE) {
            return found.stream();
        }
        return Page.<AuditRecord>all(position -> page(
                        store.ofGym(gym, position == null ? before : position, SEARCH_STEP).stream(), SEARCH_STEP - 1))
                .filter(record -> ids.contains(record.entry().userId()));
    }

    private List<String> idsOf(String userId) {
        return Stream.concat(Stream.of(userId), accounts.mergedInto(userId).stream())
                .toList();
    }

    private Stream<AuditRecord> about(List<String> ids, @Nullable String before, int limit) {
        return ids.stream()
                .flatMap(id -> store.ofUser(id, before, limit).stream())
                .sorted(Comparator.comparing(AuditRecord::position).reversed());
    }

    private static Page<AuditRecord> page(Stream<AuditRecord> newestFirst, int size) {
        List<AuditRecord> records = newestFirst.limit(size + 1L).toList();
        return records.size() <= size
                ? new Page<>(records, null)
                : new Page<>(records.subList(0, size), records.get(size - 1).position());
    }
}
