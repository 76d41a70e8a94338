package usersauth.priming;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import usersauth.support.Background;

/** A few TLS handshakes on loopback. The rest of priming is plain HTTP, but a real first request starts with two. */
final class TlsRehearsal {
    private static final int HANDSHAKES = 10;
    private static final int TIMEOUT_MILLIS = 10_000;

    private TlsRehearsal() {}

    static void run(KeyPair key) throws IOException, GeneralSecurityException {
        SSLContext context = contextTrusting(key);
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (ServerSocket server = context.getServerSocketFactory().createServerSocket(0, 1, loopback)) {
            server.setSoTimeout(TIMEOUT_MILLIS);
            for (int i = 0; i < HANDSHAKES; i++) {
                CompletableFuture<Integer> echo = Background.start("tls-echo", () -> echo(server));
                try (SSLSocket client =
                        (SSLSocket) context.getSocketFactory().createSocket(loopback, server.getLocalPort())) {
                    client.setSoTimeout(TIMEOUT_MILLIS);
                    client.setTcpNoDelay(true);
                    client.setEnabledProtocols(new String[] {i % 2 == 0 ? "TLSv1.3" : "TLSv1.2"});
                    client.getOutputStream().write(i);
                    client.getInputStream().readAllBytes();
                    // A resumed session would skip the certificate, which is the slow part.
                    client.getSession().invalidate();
                }
                echo.join();
            }
        }
    }

    private static int echo(ServerSocket server) {
        try (Socket socket = server.accept()) {
            socket.setTcpNoDelay(true);
            int heard = socket.getInputStream().read();
            socket.getOutputStream().write(heard);
            return heard;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A context of its own: the certificate must never enter the trust that real calls use. */
    private static SSLContext contextTrusting(KeyPair key) throws IOException, GeneralSecurityException {
        char[] noPassword = {};
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setKeyEntry("rehearsal", key.getPrivate(), noPassword, new Certificate[] {selfSigned(key)});
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, noPassword);
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }

    /** The smallest X.509 certificate, in DER. The JDK has no API for making one, and Bouncy Castle is 9 MB. */
    private static Certificate selfSigned(KeyPair key) throws GeneralSecurityException {
        HexFormat hex = HexFormat.of();
        byte[] serialNumber = hex.parseHex("020101");
        byte[] sha256WithRsa = hex.parseHex("300d06092a864886f70d01010b0500");
        byte[] commonNameX = hex.parseHex("300c310a300806035504030c0178");
        byte[] validity =
                der(0x30, der(0x17, "200101000000Z".getBytes(UTF_8)), der(0x17, "491231000000Z".getBytes(UTF_8)));
        byte[] body = der(
                0x30,
                serialNumber,
                sha256WithRsa,
                commonNameX,
                validity,
                commonNameX,
                key.getPublic().getEncoded());
        Signature signature = Signature.getInstance("SHA256withRSA");
        signature.initSign(key.getPrivate());
        signature.update(body);
        byte[] certificate = der(0x30, body, sha256WithRsa, der(0x03, new byte[1], signature.sign()));
        return CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(certificate));
    }

    /** Good for contents under 128 bytes, and from 256 to 65,535, which is all that occur above. */
    private static byte[] der(int tag, byte[]... parts) {
        int length = Stream.of(parts).mapToInt(part -> part.length).sum();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (length > 127) {
            out.write(0x82);
            out.write(length >> 8);
        }
        out.write(length);
        Stream.of(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
