package usersauth.priming;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;

/** The rehearsal's servers, all on loopback. Each method starts one, and returns its URL. */
final class Hosts implements AutoCloseable {
    private final List<HttpServer> servers = new ArrayList<>();

    Hosts() {
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    String plain(HttpHandler handler) throws IOException {
        return "http://" + start(HttpServer.create(anyPort(), 0), handler);
    }

    String secure(HttpsConfigurator tls, HttpHandler handler) throws IOException {
        HttpsServer server = HttpsServer.create(anyPort(), 0);
        server.setHttpsConfigurator(tls);
        return "https://" + start(server, handler);
    }

    @Override
    public void close() {
        servers.forEach(server -> server.stop(0));
    }

    private String start(HttpServer server, HttpHandler handler) {
        servers.add(server);
        server.createContext("/", handler);
        server.start();
        return "127.0.0.1:" + server.getAddress().getPort();
    }

    private static InetSocketAddress anyPort() {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    }
}
