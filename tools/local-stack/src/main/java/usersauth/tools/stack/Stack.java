package usersauth.tools.stack;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.exception.SdkException;
import usersauth.account.Change;
import usersauth.account.Stored;
import usersauth.aws.Aws;
import usersauth.lambda.Settings;
import usersauth.lambda.Wiring;
import usersauth.membership.Organization;
import usersauth.net.Transport;
import usersauth.support.Json;
import usersauth.tools.clerk.StandIn;
import usersauth.tools.fixture.Seeder;
import usersauth.tools.migration.Migration;
import usersauth.tools.migration.Survey;
import usersauth.tools.pages.Pages;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.Home;
import usersauth.tools.support.TextFiles;

/** The service on one loopback port: the gateway, the functions and their triggers, the pages, the stand-in. */
public final class Stack implements AutoCloseable {
    private static final Duration STREAM_INTERVAL = Duration.ofMillis(150);
    private static final Duration SWEEP_INTERVAL = Duration.ofSeconds(2);

    /**
     * What a stack is made from.
     *
     * @param name of the table, the bus and so on; stacks that share an emulator need different ones
     * @param settings laid over those that the template gives each function
     */
    public record Options(
            Home home,
            Path state,
            String name,
            URI awsEndpoint,
            Map<String, String> settings,
            Consumer<String> log,
            InstantSource clock) {}

    private final Options options;
    private final MovableClock clock;
    private final HttpServer server;
    private final Transport transport = new Transport();
    private final ScheduledExecutorService timer = Executors.newScheduledThreadPool(2, Exchange::daemon);
    private final @Nullable StandIn standIn;
    private final Functions functions;
    private final WorkerDriver worker;
    private final StackInfo info;
    private final boolean isNew;

    /** Serves at once, but runs the worker only when asked, until {@link #runWorker} is called. */
    public Stack(HttpServer server, Options options) {
        this.options = options;
        this.server = server;
        clock = new MovableClock(options.clock());
        String url = Exchange.urlOf(server);
        Template template = Template.of(options.home());
        Settings given = new Settings(options.settings());
        standIn = given.optional("CLERK_ISSUER").isPresent()
                ? null
                : new StandIn(url, options.state(), options.settings(), clock);
        Aws aws = Aws.local(transport, AwsResources.REGION, options.awsEndpoint(), "local");
        AwsResources resources = new AwsResources(aws, options.name());
        isNew = resources.createTable(template);
        String queueUrl = resources.createBusAndQueue();
        info = new StackInfo(
                options.state(),
                new Json(Json.object(
                        "apiUrl", url,
                        "awsEndpoint", options.awsEndpoint().toString(),
                        "region", AwsResources.REGION,
                        "table", options.name(),
                        "eventBus", options.name(),
                        "clerkStandInUrl", standIn == null ? null : standIn.url(),
                        "samTestAuthBypass", given.optional("TEST_AUTH_BYPASS").orElse("true"),
                        "functions", LocalSettings.byFunction(template, options, url, standIn, resources))));
        functions = new Functions(options.home(), template, info::settingsOf, options.log(), clock);
        worker = new WorkerDriver(
                aws, template, functions, options.name(), queueUrl, StackInfo.eventLog(options.state()));

        Settings settings = new Settings(info.allSettings());
        Pages pages = new Pages(settings.testAuthBypass());
        Gateway gateway = new Gateway(template, settings.authorizedParties(), functions, options.log());
        server.createContext("/", Exchange.handler(exchange -> {
            if (!pages.serve(exchange)) {
                gateway.accept(exchange);
            }
        }));
        LocalRoutes local =
                new LocalRoutes(template, functions, info, () -> new Wiring(info.allSettings(), options.log(), clock));
        server.createContext(LocalRoutes.SEED, Exchange.handler(local::serve));
        server.createContext(LocalRoutes.FUNCTIONS, Exchange.handler(local::serve));
        server.createContext("/local/settle", Exchange.handler(exchange -> {
            worker.settle();
            exchange.json(200, Map.of());
        }));
        if (standIn != null && settings.testAuthBypass()) {
            server.createContext("/local/clock", Exchange.handler(exchange -> {
                clock.move(exchange);
                // What was cached in the future would not expire after the way back.
                functions.forget();
                exchange.json(200, Map.of("now", clock.instant()));
            }));
        }
        if (standIn != null) {
            server.createContext(StandIn.PATH + "/", Exchange.handler(standIn));
        }
        server.start();
    }

    public void runWorker() {
        repeat(STREAM_INTERVAL, worker::settle);
        repeat(SWEEP_INTERVAL, worker::sweep);
    }

    /** Gives a new table its personas, or migrates an old one; then tells other commands that the stack is ready. */
    public void announce() {
        announce(StackInfo.DESKTOP_HOST);
    }

    /** The same, for containers that reach this machine under that name or address. */
    public void announce(String containerHost) {
        try (Wiring wiring = new Wiring(info.allSettings(), options.log(), options.clock())) {
            if (isNew) {
                Seeder.seed(personas(), wiring, info);
                wiring.store()
                        .commit(new Change(clock.instant())
                                .put(new Organization("org_1", "Carmel Fitness", "he", Stored.NEW))
                                .put(new Organization("org_studio", "Studio Yam", "he", Stored.NEW)));
            } else {
                Migration.runIfDue(wiring, new Survey(wiring.table()));
            }
        }
        info.write(containerHost);
    }

    public static Json personas() {
        return Json.parse(TextFiles.resource(Stack.class, "personas.json"));
    }

    public StackInfo info() {
        return info;
    }

    public Functions functions() {
        return functions;
    }

    public WorkerDriver worker() {
        return worker;
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(StackInfo.file(options.state()));
        server.stop(0);
        timer.shutdownNow();
        if (standIn != null) {
            standIn.close();
        }
        // The driver's lock: a delivery in flight finishes, so that no event is left half-way to the event log.
        synchronized (worker) {
            try (transport;
                    functions) {
                // For `events`, which reads the log of a stopped stack too.
                worker.deliverEvents();
            } catch (SdkException emulatorIsGone) {
                // What it saved of the queue is delivered after the next start.
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It never completes, and the work reports its own failures.
    private void repeat(Duration interval, Runnable work) {
        Runnable guarded = () -> {
            try {
                work.run();
            } catch (RuntimeException e) {
                if (!timer.isShutdown()) {
                    options.log()
                            .accept(Json.write(Json.object("level", "ERROR", "message", "worker: " + e.getMessage())));
                }
            }
        };
        timer.scheduleWithFixedDelay(guarded, 0, interval.toMillis(), TimeUnit.MILLISECONDS);
    }
}
