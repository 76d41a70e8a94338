package usersauth.tools.resilience;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.tools.harness.LambdaRuntime;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TlsServer;

/** Every deployed call goes over TLS, and no local one does. Here a function makes one kind of call that way. */
@Tag("long")
class TlsIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    /** The key set is fetched by our own code, and the table is read by the SDK; each has retries of its own. */
    @ParameterizedTest
    @CsvSource({
        "LOCAL_JWKS_URL, ip:127.0.0.1, true, 200",
        "LOCAL_JWKS_URL, ip:127.0.0.1, false, 503",
        "LOCAL_JWKS_URL, dns:other.invalid, true, 503",
        "LOCAL_AWS_ENDPOINT, ip:127.0.0.1, false, 503",
        "LOCAL_AWS_ENDPOINT, dns:other.invalid, true, 503"
    })
    void onlyATrustedCertificateForTheRightHostIsAcceptedAndARefusalIsNotRepeated(
            String setting, String name, boolean trusted, int status) throws Exception {
        byte[] keySet = stack.clerk
                .call("GET", "/.well-known/jwks.json", "")
                .raw()
                .body()
                .getBytes(UTF_8);
        Map<String, String> headers =
                Map.of("authorization", "Bearer " + stack.clerk.signUp().token());
        try (TlsServer server = new TlsServer(name, exchange -> exchange.reply(200, keySet));
                LambdaRuntime lambda = LambdaRuntime.of(
                        stack,
                        "GetMeFunction",
                        Map.of(
                                setting,
                                "https://127.0.0.1:" + server.port(),
                                "JAVA_TOOL_OPTIONS",
                                trusted ? server.optionsToTrustIt() : ""))) {
            assertThat(lambda.invoke(Map.of("headers", headers))
                            .get("statusCode")
                            .asInt())
                    .as(lambda::log)
                    .isEqualTo(status);
            assertThat(lambda.log().matches("(?s).*(javax.net.ssl.SSL|CertificateException).*"))
                    .as(lambda::log)
                    .isEqualTo(status == 503);
            assertThat(server.connections()).isOne();
        }
    }
}
