package usersauth.lambda;

import usersauth.documents.DeskConsents;
import usersauth.documents.DocumentStore;
import usersauth.documents.DocumentsCache;
import usersauth.documents.OwnConsents;
import usersauth.documents.Publishing;

/** Builds what publishes a gym's documents and keeps the decisions on them. */
public final class DocumentWiring {
    private final Wiring wiring;
    private final DocumentsCache cache;
    private final DocumentStore store;

    DocumentWiring(Wiring wiring, DocumentStore store, DocumentsCache cache) {
        this.wiring = wiring;
        this.cache = cache;
        this.store = store;
    }

    public DocumentsCache cache() {
        return cache;
    }

    public Publishing publishing() {
        return new Publishing(wiring.store(), store, cache, wiring.clock());
    }

    public OwnConsents ownConsents() {
        return new OwnConsents(wiring.store(), wiring.store(), store, wiring.clock());
    }

    public DeskConsents deskConsents() {
        return new DeskConsents(wiring.store(), wiring.staff().members(), store, wiring.clock());
    }
}
