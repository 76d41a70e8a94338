package usersauth.lambda;

import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import usersauth.account.Directory;
import usersauth.aws.Aws;
import usersauth.clerk.ClerkApi;
import usersauth.documents.DocumentsCache;
import usersauth.dynamo.DynamoDocuments;
import usersauth.dynamo.DynamoStore;
import usersauth.dynamo.Table;
import usersauth.events.EventBridgeBus;
import usersauth.internal.clients.Clients;
import usersauth.kms.NationalIdVault;
import usersauth.legal.CatalogueCache;
import usersauth.net.Transport;
import usersauth.outbox.EventBus;
import usersauth.secrets.Secret;
import usersauth.support.Background;

/** One instance's clients of the outside services, and all that it remembers of their answers. */
final class Adapters implements AutoCloseable {
    final Transport transport;
    final Aws aws;
    final Table table;
    final DynamoStore store;
    final ClerkApi clerk;
    final Directory directory;
    final CatalogueCache catalogue;
    final DocumentsCache documents;
    final DynamoDocuments documentStore;

    private final Settings settings;
    private final InstantSource clock;
    private final @Nullable Clients given;
    private final List<Runnable> caches = new ArrayList<>();
    private @Nullable NationalIdVault vault;

    Adapters(Settings settings, InstantSource clock, Transport transport, @Nullable Clients given) {
        this.given = given;
        this.settings = settings;
        this.clock = clock;
        this.transport = transport;
        aws = aws(settings, transport);
        String tableName = settings.required("TABLE_NAME");
        int auditMonths = (int) settings.number("AUDIT_RETENTION_MONTHS", Table.AUDIT_MONTHS);
        table = given == null
                ? new Table(aws, tableName, auditMonths)
                : new Table(given.dynamo(), tableName, auditMonths);
        // Nearly every request needs it, but not before its token is verified. A failure recurs at its first use.
        var unused = Background.start("table-client", table::client);
        store = new DynamoStore(table);
        clerk = new ClerkApi(transport, () -> settings.url("CLERK_API_URL"), secret("CLERK_SECRET_KEY"));
        directory = given == null ? clerk : given.clerk();
        Duration legalCache = Duration.ofSeconds(settings.number("LEGAL_CACHE_SECONDS", 15));
        catalogue = new CatalogueCache(store, legalCache, clock);
        documentStore = new DynamoDocuments(table);
        documents = new DocumentsCache(documentStore, legalCache, clock);
        caches.add(documentStore::forget);
        caches.add(documents::forget);

        caches.add(catalogue::forget);
        caches.add(aws::forgetCredentials);
    }

    private static Aws aws(Settings settings, Transport transport) {
        // sam local sets AWS_REGION from the shell, whatever the env-vars file says.
        String region = settings.optional("LOCAL_AWS_REGION").orElseGet(() -> settings.required("AWS_REGION"));
        Optional<URI> emulator = settings.optional("LOCAL_AWS_ENDPOINT").map(URI::create);
        if (emulator.isPresent()) {
            String caller = settings.optional("AWS_LAMBDA_FUNCTION_NAME").orElse("local");
            return Aws.local(transport, region, emulator.get(), caller);
        }
        URI endpoint = settings.optional("AWS_ENDPOINT_URL").map(URI::create).orElse(null);
        return settings.optional("AWS_LAMBDA_INITIALIZATION_TYPE").equals(Optional.of("snap-start"))
                ? Aws.restored(transport, region, endpoint)
                : Aws.real(transport, region, endpoint);
    }

    /** Built on demand: most functions never load the KMS client. */
    synchronized NationalIdVault vault() {
        if (vault == null) {
            String keyId = settings.required("NATIONAL_ID_KEY_ID");
            vault = given == null ? new NationalIdVault(aws, keyId) : new NationalIdVault(given.kms(), keyId);
        }
        return vault;
    }

    EventBus bus() {
        String name = settings.required("EVENT_BUS_NAME");
        return given == null ? new EventBridgeBus(aws, name) : new EventBridgeBus(given.bus(), name);
    }

    /** The variable itself if it is set, as it may be locally; else the secret that {@code <name>_ID} names. */
    Supplier<Optional<String>> secret(String name) {
        Optional<String> literal = settings.optional(name);
        Optional<String> secretId = settings.optional(name + "_ID");
        if (literal.isPresent() || secretId.isEmpty()) {
            return () -> literal;
        }
        Secret secret = new Secret(aws, secretId.get(), clock);
        caches.add(secret::forget);
        return secret;
    }

    void onForget(Runnable emptyCache) {
        caches.add(emptyCache);
    }

    void forget() {
        // Built now, or a restored function would build it in its first request.
        table.client();
        caches.forEach(Runnable::run);
        transport.dropConnections();
    }

    @Override
    public void close() {
        transport.close();
    }
}
