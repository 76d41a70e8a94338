package usersauth.tools.cli;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import usersauth.support.Json;
import usersauth.tools.stack.DockerBridge;
import usersauth.tools.stack.Emulator;
import usersauth.tools.stack.Relay;
import usersauth.tools.stack.Stack;
import usersauth.tools.stack.StackInfo;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.Home;
import usersauth.tools.support.Stop;
import usersauth.tools.support.TextFiles;

@Command(name = "up", description = "Serve the built functions on loopback, until interrupted.")
final class UpCommand implements Callable<Integer> {
    @Mixin
    StateOption state;

    @Option(names = "--port", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}; 0 takes any free port.")
    int port = 3000;

    @Option(
            names = "--docker",
            description = "Also listen on the Docker bridge's address, for sam local invoke on Linux.")
    boolean docker;

    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private volatile boolean stopping;

    @Override
    public Integer call() throws IOException, InterruptedException {
        InetAddress bridge = docker ? DockerBridge.address() : null;
        HttpServer server = Exchange.server(port);
        Path folder = state.folder.toAbsolutePath();
        if (!Files.isDirectory(folder)) {
            // It will hold the stand-in's key, and any real secret that is passed in.
            Files.setPosixFilePermissions(
                    Files.createDirectories(folder), PosixFilePermissions.fromString("rwx------"));
        }
        Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
        Process emulator = start(server, folder, bridge);
        emulator.waitFor();
        if (!stopping) {
            throw new Stop("the AWS emulator stopped; see " + folder.resolve("emulator.log"));
        }
        return 0;
    }

    private synchronized Process start(HttpServer server, Path folder, @Nullable InetAddress bridge)
            throws IOException {
        FileChannel lock =
                FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        started.push(lock);
        if (lock.tryLock() == null) {
            throw new Stop("a stack is already running in " + state.folder + "; choose another with --state");
        }
        Files.deleteIfExists(StackInfo.file(folder));
        Home home = Home.current();
        Emulator emulator = Emulator.start(home, folder, true);
        started.push(emulator);
        Stack stack = new Stack(
                server,
                new Stack.Options(
                        home,
                        folder,
                        "users-auth",
                        emulator.endpoint(),
                        StackInfo.settingsIn(System.getenv()),
                        line -> log(folder, line),
                        Clock.systemUTC()));
        started.push(stack);
        if (bridge != null) {
            started.push(new Relay(bridge, server.getAddress().getPort()));
            started.push(new Relay(bridge, emulator.endpoint().getPort()));
            System.err.println("Containers reach the stack at " + bridge.getHostAddress() + ".");
        }
        stack.announce(bridge == null ? StackInfo.DESKTOP_HOST : bridge.getHostAddress());
        stack.runWorker();
        greet(stack.info());
        return emulator.process();
    }

    /** A sweep that found nothing reports an age of 0 every few seconds, which would bury everything else. */
    private static void log(Path folder, String line) {
        if (!line.contains("\"OutboxAge\":0,")) {
            TextFiles.appendLine(folder.resolve("functions.log"), line);
            System.err.println(line);
        }
    }

    private void greet(StackInfo stack) {
        String stateFlag = state.folder.equals(Path.of(".local")) ? "" : " --state '" + state.folder + "'";
        System.out.println("users-auth is serving at " + stack.apiUrl()
                + " (open it in a browser for the pages)\n\nPeople in a new state:");
        for (Json user : Stack.personas().children("users")) {
            System.out.printf("  %-12s %s%n", user.text("clerk_id", "(imported)"), user.text("email"));
        }
        String token = stack.standInUrl().isPresent() ? "$(./users-auth token user_member" + stateFlag + ")" : "$TOKEN";
        System.out.printf("%n  curl -H \"Authorization: Bearer %s\" %s/users/me%n%n", token, stack.apiUrl());
    }

    private synchronized void stop() {
        stopping = true;
        while (!started.isEmpty()) {
            try {
                started.pop().close();
            } catch (Exception e) {
                System.err.println("users-auth: while stopping: " + e);
            }
        }
    }
}
