package usersauth.tools.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import software.amazon.awssdk.services.cloudformation.CloudFormationClient;
import software.amazon.awssdk.services.lambda.LambdaClient;
import software.amazon.awssdk.services.secretsmanager.SecretsManagerClient;
import usersauth.tools.harness.Forward;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.RunningUp;
import usersauth.tools.harness.SharedEmulator;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TlsServer;
import usersauth.tools.harness.Tunnel;
import usersauth.tools.stack.Functions;
import usersauth.tools.stack.Gateway;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.Home;
import usersauth.tools.support.Loopback;

/**
 * The template, deployed to the emulator by the SAM CLI. The emulator cannot run Java, so our gateway serves the built
 * functions with the variables of the deployed aliases, and a proxy on loopback leads the stack's addresses to it.
 */
@Tag("external")
class DeployedDoctorIT {
    private static final String NAME = "examined";
    private static final String ISSUER = "https://clerk.test";
    private static final String ORIGIN = "https://app.test";
    private static final String HOSTS =
            "dns:clerk.test,dns:*.execute-api.eu-central-1.amazonaws.com,dns:*.lambda-url.eu-central-1.on.aws";

    /** For its stand-in and its clients. */
    @RegisterExtension
    static final TestStack local = new TestStack();

    private final LambdaClient lambda = local.wiring().aws().client(LambdaClient.builder());
    private final String standIn = local.stack().info().standInUrl().orElseThrow();
    private final HttpServer api = Exchange.server(0);

    @Test
    void itFollowsAFirstDeploymentToHealthAndNoticesAnAliasThatLags() throws Exception {
        Home home = Home.current();
        String parameters = "Stage=dev ClerkIssuer=%s ClerkApiUrl=%s/v1 FrontendOrigins=%s,https://other.test";
        Sam.deployToEmulator(home.built(), Map.of(), NAME, parameters.formatted(ISSUER, standIn, ORIGIN));
        Template template = Template.of(home);
        try (Functions functions = new Functions(home, template, this::settingsOf, line -> {}, local.clock);
                TlsServer internet = new TlsServer(HOSTS, this::route);
                Tunnel proxy = new Tunnel(internet)) {
            api.createContext("/", Exchange.handler(new Gateway(template, Set.of(ORIGIN), functions, line -> {})));
            api.start();
            assertThat(doctor(proxy).expect(1).out())
                    .contains("FAIL  secret key: empty", "FAIL  webhook secret: empty", physical("ClerkSecretKey"));

            fill("ClerkSecretKey", local.clerk.secret("secret_key"));
            fill("ClerkWebhookSecret", local.clerk.secret("webhook_secret"));
            assertThat(doctor(proxy, "--token", signIn()).expect(0).out().lines())
                    .isNotEmpty()
                    .allMatch(line -> line.startsWith("ok "));

            leaveTheBypassOnInTheAliasOf("GetMeFunction");
            functions.close();
            assertThat(doctor(proxy).expect(1).out())
                    .contains(
                            "FAIL  live aliases: GetMeFunction has TEST_AUTH_BYPASS=true, not false. Remedy",
                            "FAIL  test bypass: x-test-user-id is honoured");
        } finally {
            api.stop(0);
        }
    }

    private static Ran doctor(Tunnel proxy, String... more) throws IOException {
        String[] command = Stream.concat(
                        Stream.of(RunningUp.builtLauncher().toString(), "doctor", "--stack", NAME), Stream.of(more))
                .toArray(String[]::new);
        return Ran.program(Home.current().built(), proxy.shell(), command);
    }

    private void route(Exchange exchange) {
        String host = exchange.header("Host");
        String path = host.contains("lambda-url") ? "/webhooks/clerk" : exchange.path();
        Forward.to((host.startsWith("clerk.test") ? standIn : Exchange.urlOf(api)) + path, exchange);
    }

    private String signIn() {
        Map<String, Object> request = Map.of(
                "id", local.clerk.register("operator@example.com").clerkId(),
                "claims", Map.of("iss", ISSUER, "azp", ORIGIN));
        String token = local.stack().info().askStandIn("/dev/token", request).text("token");
        Loopback.send(
                "GET", Exchange.urlOf(api) + "/users/me", Map.of("Authorization", "Bearer " + token), new byte[0]);
        return token;
    }

    private Map<String, String> settingsOf(String function) {
        Map<String, String> settings = liveVariables(function);
        settings.put("AWS_REGION", "eu-central-1");
        settings.put("LOCAL_AWS_ENDPOINT", SharedEmulator.endpoint().toString());
        settings.put("LOCAL_JWKS_URL", standIn + "/.well-known/jwks.json");
        return settings;
    }

    private Map<String, String> liveVariables(String function) {
        return new HashMap<>(lambda.getFunctionConfiguration(
                        request -> request.functionName(physical(function)).qualifier("live"))
                .environment()
                .variables());
    }

    /** The function itself keeps the right value, as it does when a deployment publishes no version. */
    private void leaveTheBypassOnInTheAliasOf(String function) {
        String name = physical(function);
        Map<String, String> right = liveVariables(function);
        Map<String, String> stale = new HashMap<>(right);
        stale.put("TEST_AUTH_BYPASS", "true");
        configure(name, stale);
        String version =
                lambda.publishVersion(request -> request.functionName(name)).version();
        lambda.updateAlias(request -> request.functionName(name).name("live").functionVersion(version));
        configure(name, right);
    }

    private void configure(String name, Map<String, String> variables) {
        lambda.updateFunctionConfiguration(
                request -> request.functionName(name).environment(environment -> environment.variables(variables)));
    }

    private static void fill(String secret, String value) {
        local.wiring()
                .aws()
                .client(SecretsManagerClient.builder())
                .putSecretValue(request -> request.secretId(physical(secret)).secretString(value));
    }

    private static String physical(String resource) {
        return local.wiring()
                .aws()
                .client(CloudFormationClient.builder())
                .describeStackResource(request -> request.stackName(NAME).logicalResourceId(resource))
                .stackResourceDetail()
                .physicalResourceId();
    }
}
