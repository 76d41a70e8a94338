package usersauth.priming;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import usersauth.net.Transport;
import usersauth.priming.Certificates.Party;

/**
 * Both ends of the rehearsal's TLS. A real first request starts with two handshakes, so the twin's do too: through a
 * chain of three certificates, with RSA and with ECDSA. Only the twin trusts the root.
 */
final class TlsRehearsal {
    /** One handshake in so many is of the older version. */
    private static final int TLS_1_2_EVERY = 6;

    private static final char[] NO_PASSWORD = {};

    private final TrustManagerFactory trust =
            TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    private final Party root;
    private final Party issuer;

    TlsRehearsal(KeyPair rsa) throws IOException, GeneralSecurityException {
        KeyPairGenerator curve = KeyPairGenerator.getInstance("EC");
        curve.initialize(256);
        root = new Party("root", rsa);
        issuer = new Party("issuer", curve.generateKeyPair());
        KeyStore roots = emptyStore();
        roots.setCertificateEntry(root.name(), Certificates.ofAuthority(root, root));
        trust.init(roots);
    }

    HttpsConfigurator rsaServer() throws IOException, GeneralSecurityException {
        return server(root.key());
    }

    HttpsConfigurator ecdsaServer() throws IOException, GeneralSecurityException {
        return server(issuer.key());
    }

    /** A new one for each connection: a resumed session would skip the certificates, which are the slow part. */
    SSLContext client() {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The trust that real calls use reads and indexes its roots at its first handshake, which this is. */
    static void requireRefusalByRealTrust(String url) throws IOException {
        try (Transport real = new Transport()) {
            real.sendOnce(
                    SdkHttpRequest.builder()
                            .method(SdkHttpMethod.GET)
                            .uri(URI.create(url))
                            .build(),
                    null);
        } catch (SSLHandshakeException | InterruptedIOException refusedOrTooSlow) {
            // On a small share of a core, a JVM's first handshake can outlast a call's time.
            return;
        }
        throw new IllegalStateException("real calls trust the rehearsal's certificate");
    }

    private HttpsConfigurator server(KeyPair key) throws IOException, GeneralSecurityException {
        KeyStore store = emptyStore();
        store.setKeyEntry("host", key.getPrivate(), NO_PASSWORD, new Certificate[] {
            Certificates.ofLoopback(new Party("host", key), issuer), Certificates.ofAuthority(issuer, root)
        });
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, NO_PASSWORD);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        AtomicInteger handshakes = new AtomicInteger();
        return new HttpsConfigurator(context) {
            @Override
            public void configure(HttpsParameters connection) {
                SSLParameters parameters = context.getDefaultSSLParameters();
                if (handshakes.getAndIncrement() % TLS_1_2_EVERY == 0) {
                    parameters.setProtocols(new String[] {"TLSv1.2"});
                }
                connection.setSSLParameters(parameters);
            }
        };
    }

    private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }
}
