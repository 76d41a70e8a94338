package usersauth.lambda;

import java.time.Clock;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import usersauth.account.AddressBook;
import usersauth.account.Deletion;
import usersauth.account.Directory;
import usersauth.account.Erasure;
import usersauth.account.IdentitySync;
import usersauth.account.Merge;
import usersauth.account.UserIdHints;
import usersauth.aws.Aws;
import usersauth.clerk.ClerkApi;
import usersauth.clerk.WebhookVerifier;
import usersauth.device.Devices;
import usersauth.dynamo.DynamoOutbox;
import usersauth.dynamo.DynamoStore;
import usersauth.dynamo.Table;
import usersauth.http.Authenticator;
import usersauth.internal.clients.Clients;
import usersauth.kms.NationalIdVault;
import usersauth.legal.CatalogueCache;
import usersauth.legal.Consents;
import usersauth.membership.Acceptance;
import usersauth.membership.Enrolment;
import usersauth.membership.InvitationQueue;
import usersauth.membership.Invitations;
import usersauth.net.HttpsProxy;
import usersauth.net.Transport;
import usersauth.outbox.Attempts;
import usersauth.outbox.Outbox;
import usersauth.outbox.OutboxWorker;
import usersauth.profile.NameSync;
import usersauth.profile.ProfileEditor;
import usersauth.subscription.Subscriptions;
import usersauth.support.Log;

/** Where a function or a command gets what it needs, built once here or in the wiring of a subject. Building makes no outside call. */
public final class Wiring implements AutoCloseable {
    private final Settings settings;
    private final InstantSource clock;
    private final Log log;
    private final Adapters adapters;

    public static Wiring fromEnvironment() {
        Map<String, String> environment = new HashMap<>(System.getenv());
        // The SDK reads it for itself. Passed on, it would outrank a setting for one service.
        environment.remove("AWS_ENDPOINT_URL");
        return new Wiring(environment, System.out::println, Clock.systemUTC());
    }

    public Wiring(Map<String, String> environment, Consumer<String> logSink, InstantSource time) {
        this(environment, logSink, time, new Transport(HttpsProxy.in(environment)));
    }

    /** Closing this closes the transport. */
    public Wiring(Map<String, String> environment, Consumer<String> logSink, InstantSource time, Transport transport) {
        this(environment, logSink, time, transport, null);
    }

    /** For our own tests, which run the rules in memory. */
    public Wiring(
            Map<String, String> environment,
            Consumer<String> logSink,
            InstantSource time,
            Transport transport,
            @Nullable Clients clients) {
        settings = new Settings(environment);
        clock = InstantSource.tick(time, Duration.ofMillis(1));
        log = new Log(logSink, clock, settings.optional("METRIC_NAMESPACE").orElse("users-auth"));
        adapters = new Adapters(settings, clock, transport, clients);
    }

    public Settings settings() {
        return settings;
    }

    public InstantSource clock() {
        return clock;
    }

    public Log log() {
        return log;
    }

    public Aws aws() {
        return adapters.aws;
    }

    public Table table() {
        return adapters.table;
    }

    public DynamoStore store() {
        return adapters.store;
    }

    public ClerkApi clerk() {
        return adapters.clerk;
    }

    /** Clerk, as the rules know it. */
    public Directory directory() {
        return adapters.directory;
    }

    public CatalogueCache catalogue() {
        return adapters.catalogue;
    }

    public Outbox outbox() {
        return new DynamoOutbox(table());
    }

    public Authenticator authenticator() {
        return CallerWiring.authenticator(this, adapters);
    }

    public WebhookVerifier webhookVerifier() {
        return CallerWiring.webhookVerifier(adapters);
    }

    public IdentitySync identitySync() {
        return new IdentitySync(store(), directory(), clock);
    }

    public UserIdHints userIdHints() {
        return new UserIdHints(store(), clerk(), settings.userIdInToken(), clock);
    }

    public Acceptance acceptance() {
        return new Acceptance(store(), clock);
    }

    public Deletion deletion() {
        return new Deletion(store(), directory(), attempts(), family().guardians()::afterDeletion, clock);
    }

    public NationalIdVault vault() {
        return adapters.vault();
    }

    public ProfileEditor profileEditor() {
        return new ProfileEditor(store(), vault(), nameSync(), attempts(), clock);
    }

    public Enrolment enrolment() {
        return new Enrolment(store(), addressBook(), vault(), clock);
    }

    public Invitations invitations() {
        return new Invitations(store(), store(), addressBook(), clock);
    }

    public InvitationQueue invitationQueue() {
        return new InvitationQueue(store(), store(), clock);
    }

    public AddressBook addressBook() {
        return new AddressBook(store(), directory(), clock);
    }

    public Merge merge() {
        return new Merge(store(), clock);
    }

    public Erasure erasure() {
        return new Erasure(store(), store(), staff().index()::refresh, clock);
    }

    public FamilyWiring family() {
        return new FamilyWiring(this);
    }

    public StaffWiring staff() {
        return new StaffWiring(this);
    }

    public DocumentWiring documents() {
        return new DocumentWiring(this, adapters.documentStore, adapters.documents);
    }

    public Devices devices() {
        return new Devices(store(), store(), clock);
    }

    public Consents consents() {
        return new Consents(store(), clock);
    }

    public Subscriptions subscriptions() {
        return new Subscriptions(store(), clock);
    }

    public OutboxWorker outboxWorker() {
        return new WorkerWiring(this).worker(adapters.bus());
    }

    /** Drops every connection, key, secret and id that has been picked up since this was built. */
    public void forget() {
        adapters.forget();
    }

    @Override
    public void close() {
        adapters.close();
    }

    NameSync nameSync() {
        return new NameSync(store(), directory(), log, clock);
    }

    Attempts attempts() {
        return new Attempts(outbox(), log, clock);
    }
}
