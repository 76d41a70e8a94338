package usersauth.tools.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import usersauth.tools.support.Home;

/**
 * A released commit, taken from git's history. Without that history (a source archive, a shallow clone) a test that
 * asks for it is skipped and says so; under .ci/run it fails.
 */
public enum Released {
    FORMAT_1("78d3854"),
    FORMAT_2("2964dc1"),
    FORMAT_3("5370fcc"),
    FORMAT_4("cdbd19b");

    private static final Map<Released, Home> BUILT = new ConcurrentHashMap<>();

    private final String commit;

    Released(String commit) {
        this.commit = commit;
    }

    /** Built by its own launcher, once for a checkout. {@code built()} has its template, layer, functions and tools. */
    public Home home() {
        return BUILT.computeIfAbsent(this, release -> {
            Path root = sources();
            Ran build = alone(
                    () -> Ran.program(root, Map.of(), root.resolve("users-auth").toString(), "build"));
            return new Home(root, Path.of(build.expect(0).out().strip()));
        });
    }

    public Path sources() {
        return alone(this::unpack);
    }

    /** The suite runs in two JVMs. */
    private static synchronized <T> T alone(Supplier<T> work) {
        Path target = Home.current().root().resolve("target");
        try (FileChannel lock = FileChannel.open(
                Files.createDirectories(target).resolve("released.lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE)) {
            lock.lock();
            return work.get();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path unpack() {
        Path checkout = Home.current().root();
        Path folder = checkout.resolve("target/released-" + commit);
        if (!Files.isDirectory(folder)) {
            try {
                Path unpacking = Files.createTempDirectory(Files.createDirectories(folder.getParent()), "unpacking");
                Path archive = SharedEmulator.scratch("released").resolve("sources.tar");
                Ran git = Ran.program(
                        checkout, Map.of(), "sh", "-c", "git archive -o \"$0\" " + commit, archive.toString());
                requireHistory(git);
                Ran.program(unpacking, Map.of(), "tar", "-xf", archive.toString())
                        .expect(0);
                Files.move(unpacking, folder);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return folder;
    }

    private void requireHistory(Ran git) {
        String problem = "Nothing is compared with the release: git cannot give commit " + commit + " here ("
                + git.err().strip() + "). Use a full clone, or git fetch --unshallow.";
        if (git.exit() != 0) {
            System.err.println(problem);
        }
        assumeTrue(git.exit() == 0 || Boolean.getBoolean("usersauth.requireHistory"), problem);
        assertThat(git.exit()).as(problem).isZero();
    }
}
