package usersauth.tools.harness;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import usersauth.tools.support.Exchange;

/** An https server on loopback, with a certificate of its own making. */
public final class TlsServer implements AutoCloseable {
    private static final String PASSWORD = "throwaway";

    private final Path keyStore = SharedEmulator.scratch("tls").resolve("keys.p12");
    private final AtomicInteger connections = new AtomicInteger();
    private final HttpsServer server;

    /** The names are as keytool takes them: {@code ip:127.0.0.1,dns:example.test}. */
    public TlsServer(String names, Consumer<Exchange> handler) throws IOException, GeneralSecurityException {
        makeCertificate(names);
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(keyStore.toFile(), PASSWORD.toCharArray()), PASSWORD.toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(context) {
            @Override
            public void configure(HttpsParameters parameters) {
                connections.incrementAndGet();
                super.configure(parameters);
            }
        });
        server.setExecutor(Executors.newCachedThreadPool(Exchange::daemon));
        server.createContext("/", Exchange.handler(handler));
        server.start();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    public int connections() {
        return connections.get();
    }

    /** For JAVA_TOOL_OPTIONS. */
    public String optionsToTrustIt() {
        return "-Djavax.net.ssl.trustStore=\"" + keyStore + "\" -Djavax.net.ssl.trustStorePassword=" + PASSWORD;
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void makeCertificate(String names) {
        Path keytool = Path.of(System.getProperty("java.home"), "bin", "keytool");
        String options = "-genkeypair -keyalg EC -dname CN=test -keystore keys.p12 -storepass " + PASSWORD
                + " -ext san=" + names;
        String[] command = Stream.concat(Stream.of(keytool.toString()), Stream.of(options.split(" ", -1)))
                .toArray(String[]::new);
        Ran.program(keyStore.getParent(), Map.of(), command).expect(0);
    }
}
