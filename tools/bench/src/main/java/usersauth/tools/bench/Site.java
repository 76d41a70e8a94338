package usersauth.tools.bench;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import usersauth.tools.stack.Emulator;
import usersauth.tools.support.Home;
import usersauth.tools.support.Programs;
import usersauth.tools.support.Stop;

/** Where a run takes place: a scratch folder, an emulator of its own, and the bundled peer. */
record Site(Home home, Path folder, URI aws, Probes probes) {
    interface Work<T> {
        T at(Site site) throws IOException;
    }

    static <T> T use(Home home, Work<T> work) throws IOException {
        Path project = home.root().resolve("tools/node");
        if (!Files.isDirectory(project)) {
            throw new Stop("the benchmark needs a checkout, which has the Node.js peer");
        }
        Path folder =
                Files.createTempDirectory(Files.createDirectories(home.root().resolve("target")), "bench-");
        Probes probes = new Probes(home, bundlePeer(project, folder), folder);
        T result;
        try (Emulator emulator = Emulator.start(home, folder, false)) {
            result = work.at(new Site(home, folder, emulator.endpoint(), probes));
        }
        delete(folder);
        return result;
    }

    Gym gym(int scale) throws IOException {
        return new Gym(home, folder, aws, scale);
    }

    /** Only after a run that succeeded: one that stopped names a log in here. */
    private static void delete(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }

    private static Path bundlePeer(Path project, Path folder) {
        Path log = folder.resolve("npm.log");
        Path bundle = folder.resolve("peer.cjs");
        boolean installed =
                Files.exists(project.resolve("node_modules/esbuild")) || Programs.succeeds(project, log, "npm", "ci");
        if (!installed || !Programs.succeeds(project, log, "npm", "run", "bundle", "--", "--outfile=" + bundle)) {
            throw new Stop("the peer needs Node.js 20 or newer, with npm; see " + log);
        }
        return bundle;
    }
}
