package usersauth.tools.stack;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.Stop;

/** Offers a loopback port on one more address, under the same number. */
public final class Relay implements AutoCloseable {
    private final ServerSocket listener;

    public Relay(InetAddress address, int port) {
        try {
            listener = new ServerSocket(port, 256, address);
        } catch (IOException e) {
            throw new Stop("cannot listen on " + address.getHostAddress() + ":" + port + ": " + e.getMessage());
        }
        Exchange.daemon(this::accept).start();
    }

    /** Carries bytes both ways, and returns when both sides have finished. */
    public static void join(Socket one, Socket other) throws IOException, InterruptedException {
        one.setTcpNoDelay(true);
        other.setTcpNoDelay(true);
        Thread back = Exchange.daemon(() -> copy(other, one));
        back.start();
        copy(one, other);
        back.join();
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
            } catch (IOException e) {
                // Closed, which ends the loop, or one client gave up.
            }
        }
    }

    private void serve(Socket client) {
        try (client;
                Socket server = new Socket(InetAddress.getLoopbackAddress(), listener.getLocalPort())) {
            join(client, server);
        } catch (IOException | InterruptedException e) {
            // The client sees its connection close, as it would without a relay.
        }
    }

    /** Carries bytes one way, until that side has finished. */
    public static void copy(Socket from, Socket to) {
        try {
            try {
                from.getInputStream().transferTo(to.getOutputStream());
            } finally {
                to.shutdownOutput();
            }
        } catch (IOException e) {
            // One side is gone, and the other has been told.
        }
    }
}
