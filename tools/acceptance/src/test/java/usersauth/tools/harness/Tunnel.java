package usersauth.tools.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import usersauth.tools.stack.Relay;
import usersauth.tools.support.Exchange;

/** An office's proxy, on loopback. It wants a password, and leads every CONNECT to one server, whatever the host. */
public final class Tunnel implements AutoCloseable {
    private static final String CREDENTIALS = Base64.getEncoder().encodeToString("me:p@ss".getBytes(UTF_8));

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final TlsServer destination;

    public Tunnel(TlsServer destination) throws IOException {
        this.destination = destination;
        Exchange.daemon(this::accept).start();
    }

    /** For a JVM that can resolve no name, so that a call either goes through here or goes nowhere. */
    public Map<String, String> shell() throws IOException {
        Path noHosts = Files.createFile(SharedEmulator.scratch("tunnel").resolve("hosts"));
        String url = "http://me:p%40ss@127.0.0.1:" + listener.getLocalPort();
        return Map.of(
                "HTTPS_PROXY", url,
                "https_proxy", "",
                "NO_PROXY", "",
                "no_proxy", "",
                "JAVA_TOOL_OPTIONS", destination.optionsToTrustIt() + " -Djdk.net.hosts.file=\"" + noHosts + "\"");
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                Socket client = listener.accept();
                Exchange.daemon(() -> serve(client)).start();
            } catch (IOException closed) {
                return;
            }
        }
    }

    private void serve(Socket client) {
        try (client) {
            while (!head(client.getInputStream()).contains("Basic " + CREDENTIALS)) {
                client.getOutputStream()
                        .write("HTTP/1.1 407 Who\r\nProxy-Authenticate: Basic realm=\"x\"\r\nContent-Length: 0\r\n\r\n"
                                .getBytes(UTF_8));
            }
            try (Socket server = new Socket(InetAddress.getLoopbackAddress(), destination.port())) {
                client.getOutputStream().write("HTTP/1.1 200 OK\r\n\r\n".getBytes(UTF_8));
                Relay.join(client, server);
            }
        } catch (IOException | InterruptedException e) {
            // The client has gone.
        }
    }

    private static String head(InputStream input) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            int next = input.read();
            if (next < 0) {
                throw new IOException("closed");
            }
            head.append((char) next);
        }
        return head.toString();
    }
}
