package usersauth.tools.bench;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import usersauth.tools.stack.Relay;
import usersauth.tools.support.Exchange;

/** Makes a plain loopback server look like an https host 2 ms away. The delay lies under TLS, so handshakes pay it too. */
final class RemoteHost implements AutoCloseable {
    private static final long ROUND_TRIP_NANOS = 2_000_000;
    private static final int WARM_UP_HANDSHAKES = 200;
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private interface Joint {
        void join(Socket client, Socket server) throws IOException, InterruptedException;
    }

    /** With no bytes, the end of the stream. */
    @SuppressWarnings("ArrayRecordComponent") // Only passed on, never compared.
    private record Packet(byte[] bytes, long dueNanos) {}

    private final ServerSocket secure;
    private final ServerSocket distant;

    RemoteHost(int port, SSLContext tls) throws IOException {
        secure = tls.getServerSocketFactory().createServerSocket(0, 0, LOOPBACK);
        distant = new ServerSocket(0, 0, LOOPBACK);
        forward(secure, port, Relay::join);
        forward(distant, secure.getLocalPort(), RemoteHost::joinWithDelay);
        // A real host's side of a handshake is not interpreted Java.
        for (int i = 0; i < WARM_UP_HANDSHAKES; i++) {
            try (SSLSocket socket = (SSLSocket) tls.getSocketFactory().createSocket(LOOPBACK, secure.getLocalPort())) {
                socket.setTcpNoDelay(true);
                socket.startHandshake();
                socket.getSession().invalidate();
            }
        }
    }

    String url() {
        return "https://127.0.0.1:" + distant.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        distant.close();
        secure.close();
    }

    private static void forward(ServerSocket listener, int port, Joint joint) {
        Exchange.daemon(() -> {
                    try {
                        while (true) {
                            Socket client = listener.accept();
                            Exchange.daemon(() -> serve(client, port, joint)).start();
                        }
                    } catch (IOException closed) {
                        // The run is over.
                    }
                })
                .start();
    }

    private static void serve(Socket client, int port, Joint joint) {
        try (client;
                Socket server = new Socket(LOOPBACK, port)) {
            joint.join(client, server);
        } catch (IOException | InterruptedException e) {
            // The client sees its connection close.
        }
    }

    /** The whole round trip is spent on the way in. Packets that are sent together wait together, as on a wire. */
    private static void joinWithDelay(Socket client, Socket server) throws IOException, InterruptedException {
        client.setTcpNoDelay(true);
        server.setTcpNoDelay(true);
        BlockingQueue<Packet> wire = new LinkedBlockingQueue<>();
        Exchange.daemon(() -> stamp(client, wire)).start();
        Exchange.daemon(() -> Relay.copy(server, client)).start();
        for (Packet packet = wire.take(); packet.bytes.length > 0; packet = wire.take()) {
            while (packet.dueNanos - System.nanoTime() > 0) {
                LockSupport.parkNanos(packet.dueNanos - System.nanoTime());
            }
            server.getOutputStream().write(packet.bytes);
        }
    }

    private static void stamp(Socket client, BlockingQueue<Packet> wire) {
        byte[] buffer = new byte[16 * 1024];
        // Loopback connects at once, so the first packet also pays for TCP's handshake.
        long delay = 2 * ROUND_TRIP_NANOS;
        try {
            InputStream in = client.getInputStream();
            for (int read = in.read(buffer); read > 0; read = in.read(buffer)) {
                wire.add(new Packet(Arrays.copyOf(buffer, read), System.nanoTime() + delay));
                delay = ROUND_TRIP_NANOS;
            }
        } catch (IOException gone) {
            // A probe is killed, not closed.
        }
        wire.add(new Packet(new byte[0], 0));
    }
}
