package usersauth.tools.bench;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import usersauth.support.Json;
import usersauth.tools.clerk.StandIn;
import usersauth.tools.support.Exchange;

/** As much of Lambda's world as loopback can give getMe: TLS, distance, its kind of credentials, its share of a core. */
final class Deployment implements AutoCloseable {
    /** Lambda gives a whole core at this size, and less in proportion. */
    private static final double MEGABYTES_PER_CORE = 1769;

    private static final String JAVA_OPTIONS = "JAVA_TOOL_OPTIONS";
    private static final String ACCESS_KEY = "bench";
    private static final String SECRET_KEY = "local";
    /** About as long as a real one, which is signed and sent with every call. */
    private static final String SESSION_TOKEN = "session".repeat(150);

    private final String authorization = UUID.randomUUID().toString();
    private final HttpServer credentials = Exchange.server(0);
    private final Probes probes;
    private final Gym gym;
    private final Certificates certificates;
    private final RemoteHost table;
    private final RemoteHost clerk;
    private final CpuLimit limit;

    Deployment(Site site, Gym gym) throws IOException {
        this.probes = site.probes();
        this.gym = gym;
        certificates = new Certificates(site.folder());
        table = new RemoteHost(site.aws().getPort(), certificates.server("RSA"));
        clerk = new RemoteHost(URI.create(gym.info().apiUrl()).getPort(), certificates.server("EC"));
        credentials.createContext("/", Exchange.handler(this::giveCredentials));
        credentials.start();
        limit = new CpuLimit(megabytes() / MEGABYTES_PER_CORE);
    }

    long megabytes() {
        return probes.megabytesOf(Gym.GET_ME);
    }

    String javaOptions() {
        return gym.info().settingsOf(Gym.GET_ME).getOrDefault(JAVA_OPTIONS, "");
    }

    Primed ours(int count) {
        return new Primed(count, number -> start(javaOptions(), megabytes()));
    }

    /** Restored, and yet to get its first request. Only one process may be limited at a time: they would share. */
    Probe limited(Probe probe) throws IOException {
        return limited(probe, megabytes());
    }

    Probe limited(Probe probe, long megabytes) throws IOException {
        probe.limitTo(limit, megabytes / MEGABYTES_PER_CORE);
        return probe;
    }

    /** For {@link Primed}. */
    Probe start(String javaOptions, long megabytes) throws IOException {
        Map<String, String> environment = environment();
        environment.put(JAVA_OPTIONS, javaOptions + " " + certificates.javaOptions());
        environment.put("AWS_LAMBDA_INITIALIZATION_TYPE", "snap-start");
        environment.put("AWS_CONTAINER_CREDENTIALS_FULL_URI", Exchange.urlOf(credentials) + "/credentials");
        environment.put("AWS_CONTAINER_AUTHORIZATION_TOKEN", authorization);
        return probes.ours(Gym.GET_ME, environment, megabytes);
    }

    /** Initialized, and yet to get its first request. */
    Probe peer() throws IOException {
        Map<String, String> environment = environment();
        environment.put("NODE_EXTRA_CA_CERTS", certificates.roots().toString());
        environment.put("AWS_ACCESS_KEY_ID", ACCESS_KEY);
        environment.put("AWS_SECRET_ACCESS_KEY", SECRET_KEY);
        environment.put("AWS_SESSION_TOKEN", SESSION_TOKEN);
        Probe probe = probes.node(gym, environment);
        probe.beginInit();
        probe.awaitInit();
        return limited(probe);
    }

    Map<String, Object> cpuLimit() {
        return limit.report();
    }

    @Override
    public void close() throws IOException {
        try (limit;
                table;
                clerk) {
            credentials.stop(0);
        }
    }

    private Map<String, String> environment() {
        Map<String, String> environment = gym.info().settingsOf(Gym.GET_ME);
        environment.remove("LOCAL_AWS_ENDPOINT");
        environment.put("AWS_ENDPOINT_URL", table.url());
        environment.put("CLERK_API_URL", clerk.url() + StandIn.PATH + "/v1");
        environment.put("LOCAL_JWKS_URL", clerk.url() + StandIn.PATH + "/.well-known/jwks.json");
        return environment;
    }

    private void giveCredentials(Exchange exchange) {
        if (!exchange.header("Authorization").equals(authorization)) {
            exchange.json(403, Map.of());
            return;
        }
        exchange.json(
                200,
                Json.object(
                        "AccessKeyId", ACCESS_KEY,
                        "SecretAccessKey", SECRET_KEY,
                        "Token", SESSION_TOKEN,
                        "Expiration", Instant.now().plus(Duration.ofHours(12))));
    }
}
