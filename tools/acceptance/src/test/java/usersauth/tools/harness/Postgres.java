package usersauth.tools.harness;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;

/** Debian's PostgreSQL, on loopback, with its data in a folder of its own. */
public final class Postgres implements AutoCloseable {
    private static final String AS_OWNER =
            System.getProperty("user.name").equals("root") ? "runuser -u nobody -- " : "";

    private final Path folder = Files.createTempDirectory("postgres");
    private final int port;

    public Postgres() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        server("initdb -D data -U postgres -A trust -E UTF8 --no-locale --no-sync");
        server("pg_ctl -D data -l log -w -o '-h 127.0.0.1 -p " + port + " -k \"\" -F' start");
    }

    /** The start of a shell command. */
    public String psql() {
        return "psql -X -h 127.0.0.1 -p " + port + " -U postgres -v ON_ERROR_STOP=1 ";
    }

    @Override
    public void close() {
        server("pg_ctl -D data -m immediate -w stop");
        Ran.program(folder.getParent(), Map.of(), "rm", "-r", folder.toString()).expect(0);
    }

    private void server(String command) {
        String path = "PATH=$(ls -d /usr/lib/postgresql/*/bin | tail -1):/usr/sbin:$PATH; ";
        Ran.program(folder, Map.of(), "sh", "-c", path + AS_OWNER + command).expect(0);
    }
}
