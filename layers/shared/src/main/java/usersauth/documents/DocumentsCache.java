package usersauth.documents;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Each instance reads a gym's documents once in a while, to say what is due. Nothing is written on its word. */
public final class DocumentsCache {
    private static final int MAX_GYMS = 5000;

    private record Entry(GymDocuments documents, Instant expiresAt) {}

    private final DocumentStore store;
    private final Duration lifetime;
    private final InstantSource clock;
    private final Map<String, Entry> entries = new ConcurrentHashMap<>();

    public DocumentsCache(DocumentStore store, Duration lifetime, InstantSource clock) {
        this.store = store;
        this.lifetime = lifetime;
        this.clock = clock;
    }

    public GymDocuments recent(String organizationId) {
        return recent(List.of(organizationId)).apply(organizationId);
    }

    /** Reads at once those that it lacks. The function answers only for these gyms. */
    public Function<String, GymDocuments> recent(Collection<String> organizationIds) {
        Instant now = clock.instant();
        Map<String, GymDocuments> found = new HashMap<>();
        Set<String> lacking = new HashSet<>();
        for (String id : organizationIds) {
            Entry entry = entries.get(id);
            if (entry != null && now.isBefore(entry.expiresAt())) {
                found.put(id, entry.documents());
            } else {
                lacking.add(id);
            }
        }
        if (!lacking.isEmpty()) {
            if (entries.size() >= MAX_GYMS) {
                forget();
            }
            store.documentsOf(lacking).forEach((id, documents) -> {
                found.put(id, documents);
                entries.put(id, new Entry(documents, now.plus(lifetime)));
            });
        }
        return id -> requireNonNull(found.get(id));
    }

    public void forget() {
        entries.clear();
    }

    void forget(String organizationId) {
        entries.remove(organizationId);
    }
}
