package usersauth.priming;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.management.JMException;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;
import usersauth.support.Backoff;
import usersauth.support.Failure;
import usersauth.support.Invocation;
import usersauth.support.Log;

/** Keeps the JVM's compilers out of a first request, with which they would share a fraction of a core. */
final class Jit {
    /** Longer than a share of a core can leave a busy compiler without a turn. */
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(100);

    private static final int MAX_LOOKS = 150;
    /** One tick of the kernel's count. */
    private static final Duration IDLE = Duration.ofMillis(10);

    /**
     * A method that falls due meanwhile is left with the quick compiler for good. Never exclude that one as well: such a
     * method could stay interpreted.
     */
    private static final String NO_OPTIMIZING = "[{match: \"*.*\", c2: {Exclude: true}}]";

    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);

    private Jit() {}

    static void awaitIdle() {
        Duration used = processorTime();
        for (int look = 0; look < MAX_LOOKS; look++) {
            Backoff.sleep(BETWEEN_LOOKS);
            Duration before = used;
            used = processorTime();
            if (used.minus(before).compareTo(IDLE) <= 0) {
                return;
            }
        }
    }

    /** However long the rehearsal, each further request takes a few more methods over the optimizer's threshold. */
    static void pauseOptimizer() throws IOException, JMException {
        Path directives = Files.createTempFile("compiler", ".json");
        try {
            Files.writeString(directives, NO_OPTIMIZING);
            command("compilerDirectivesAdd", directives.toString());
        } finally {
            Files.delete(directives);
        }
    }

    /** Changes nothing unless it is paused. */
    static void resumeOptimizer() throws JMException {
        command("compilerDirectivesRemove", null);
    }

    /** Returns at once. */
    static void resumeOptimizerAfterNextRequest(Log log) {
        CountDownLatch served = Invocation.nextEnd();
        Runnable resume = () -> {
            try {
                served.await(LONGEST_PAUSE.toMillis(), TimeUnit.MILLISECONDS);
                resumeOptimizer();
            } catch (InterruptedException | JMException e) {
                log.error("the optimizer stays paused", Failure.unavailable("compiler", e));
            }
        };
        new Thread(resume, "optimizer-pause").start();
    }

    /** As jcmd would give it. */
    private static void command(String name, @Nullable String argument) throws JMException {
        ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        name,
                        argument == null ? null : new Object[] {new String[] {argument}},
                        argument == null ? null : new String[] {String[].class.getName()});
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }
}
