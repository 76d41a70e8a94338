package usersauth.priming;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import usersauth.support.Backoff;

/**
 * The JVM's compilers, as Linux shows them. Work that they have not done by the snapshot shares the first request's
 * fraction of a core. Processor time cannot tell when they are done, since a starved thread uses none; its state can.
 */
record CompilerThreads(Path tasks) {
    static final CompilerThreads OF_THIS_JVM = new CompilerThreads(Path.of("/proc/self/task"));

    /** A thread's id, its name cut to 15 letters, and its state: R if it runs or waits for a core, D for the disk. */
    private static final Pattern BUSY = Pattern.compile("\\d+ \\(C[12] Compiler\\w*\\) [RD] ");

    /** A busy compiler sleeps too, for a moment, on a lock or during a collection. */
    private static final int IDLE_LOOKS = 5;

    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(20);

    /** Returns at once where there is no /proc. */
    void awaitIdle(Deadline deadline) throws IOException {
        int idleLooks = 0;
        while (idleLooks < IDLE_LOOKS && Files.isDirectory(tasks) && !deadline.hasPassed()) {
            Backoff.sleep(BETWEEN_LOOKS);
            idleLooks = areBusy() ? 0 : idleLooks + 1;
        }
    }

    boolean areBusy() throws IOException {
        try (Stream<Path> threads = Files.list(tasks)) {
            return threads.anyMatch(CompilerThreads::isBusyCompiler);
        }
    }

    private static boolean isBusyCompiler(Path thread) {
        try {
            return BUSY.matcher(Files.readString(thread.resolve("stat"), ISO_8859_1))
                    .lookingAt();
        } catch (IOException ended) {
            return false;
        }
    }
}
