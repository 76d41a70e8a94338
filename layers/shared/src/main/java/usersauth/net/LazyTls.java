package usersauth.net;

import java.io.IOException;
import java.net.Socket;
import javax.net.ssl.SSLSocket;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.jspecify.annotations.Nullable;

/**
 * The HTTP client's standard TLS, with its checks of chain and host name, set up when it is first needed and then kept
 * across pools. Reading the trust store is the slowest part of building a client.
 */
public final class LazyTls implements TlsSocketStrategy {
    private static @Nullable TlsSocketStrategy standard;

    public static synchronized TlsSocketStrategy load() {
        if (standard == null) {
            standard = DefaultClientTlsStrategy.createDefault();
        }
        return standard;
    }

    @Override
    public SSLSocket upgrade(Socket socket, String host, int port, Object attachment, HttpContext context)
            throws IOException {
        return load().upgrade(socket, host, port, attachment, context);
    }
}
