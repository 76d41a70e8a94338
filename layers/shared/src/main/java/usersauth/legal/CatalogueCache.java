package usersauth.legal;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/** Every answer needs the catalogue, and it is one key, so each instance reads it once in a while. */
public final class CatalogueCache {
    private record Entry(Catalogue catalogue, Instant expiresAt) {}

    private final Catalogue.Store store;
    private final Duration lifetime;
    private final InstantSource clock;
    private volatile @Nullable Entry entry;

    public CatalogueCache(Catalogue.Store store, Duration lifetime, InstantSource clock) {
        this.store = store;
        this.lifetime = lifetime;
        this.clock = clock;
    }

    public Catalogue recent() {
        Entry known = entry;
        return known != null && clock.instant().isBefore(known.expiresAt()) ? known.catalogue() : fresh();
    }

    public Catalogue fresh() {
        Instant expiresAt = clock.instant().plus(lifetime);
        Catalogue catalogue = new Catalogue(store.legalDocuments());
        entry = new Entry(catalogue, expiresAt);
        return catalogue;
    }

    public void forget() {
        entry = null;
    }
}
