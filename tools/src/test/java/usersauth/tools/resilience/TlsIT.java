package usersauth.tools.resilience;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.tools.harness.LambdaRuntime;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.TestStack;
import usersauth.tools.support.Exchange;

/** Every deployed call goes over TLS, and no local one does. Here a function fetches its key set that way. */
class TlsIT {
    private static final String PASSWORD = "throwaway";

    @RegisterExtension
    static final TestStack stack = new TestStack();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"ip:127.0.0.1, true, 200", "ip:127.0.0.1, false, 503", "dns:other.invalid, true, 503"})
    void onlyATrustedCertificateForTheRightHostIsAccepted(String name, boolean trusted, int status) throws Exception {
        Path keyStore = certificateFor(name);
        HttpsServer server = keySetServer(keyStore);
        Map<String, String> settings = Map.of(
                "LOCAL_JWKS_URL",
                "https://127.0.0.1:" + server.getAddress().getPort(),
                "JAVA_TOOL_OPTIONS",
                trusted
                        ? "-Djavax.net.ssl.trustStore=\"" + keyStore + "\" -Djavax.net.ssl.trustStorePassword="
                                + PASSWORD
                        : "");
        Map<String, String> headers =
                Map.of("authorization", "Bearer " + stack.clerk.signUp().token());

        try (LambdaRuntime lambda = LambdaRuntime.of(stack, "GetMeFunction", settings)) {
            assertThat(lambda.invoke(Map.of("headers", headers))
                            .get("statusCode")
                            .asInt())
                    .as(lambda::log)
                    .isEqualTo(status);
            assertThat(lambda.log().contains("javax.net.ssl.SSL"))
                    .as(lambda::log)
                    .isEqualTo(status == 503);
        } finally {
            server.stop(0);
        }
    }

    private Path certificateFor(String name) {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        String options =
                "-genkeypair -keyalg EC -dname CN=test -keystore keys.p12 -storepass " + PASSWORD + " -ext san=" + name;
        Ran.program(
                        folder,
                        Map.of(),
                        Stream.concat(Stream.of(keytool), Stream.of(options.split(" ", -1)))
                                .toArray(String[]::new))
                .expect(0);
        return folder.resolve("keys.p12");
    }

    private static HttpsServer keySetServer(Path keyStore) throws IOException, GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(keyStore.toFile(), PASSWORD.toCharArray()), PASSWORD.toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        byte[] keySet = stack.clerk
                .call("GET", "/.well-known/jwks.json", "")
                .raw()
                .body()
                .getBytes(UTF_8);
        HttpsServer server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(context));
        server.createContext("/", Exchange.handler(exchange -> exchange.reply(200, keySet)));
        server.start();
        return server;
    }
}
