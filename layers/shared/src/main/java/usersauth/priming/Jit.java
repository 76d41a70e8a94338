package usersauth.priming;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.management.JMException;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;
import usersauth.support.Backoff;
import usersauth.support.Failure;
import usersauth.support.Invocation;
import usersauth.support.Json;
import usersauth.support.Log;

/** Keeps the JVM's compilers out of a first request, with which they would share a fraction of a core. */
final class Jit {
    /** Longer than a share of a core can leave a busy compiler without a turn. */
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(100);

    private static final int MAX_LOOKS = 150;
    /** One tick of the kernel's count. */
    private static final Duration IDLE = Duration.ofMillis(10);

    /** The rehearsal's servers and the loading of classes, which no warm request runs. */
    private static final List<String> SCAFFOLDING = List.of(
            "usersauth/priming/*",
            "sun/net/httpserver/*",
            "com/sun/net/httpserver/*",
            "sun/security/ssl/SSLEngine*",
            "sun/nio/ch/EPoll*",
            "sun/nio/ch/Select*",
            "sun/nio/ch/SocketChannel*",
            "java/util/zip/*",
            "java/util/jar/*",
            "java/lang/invoke/MethodType*",
            "java/lang/invoke/MemberName*",
            "java/lang/invoke/Inner*",
            "jdk/internal/loader/*",
            "jdk/internal/classfile/*",
            "jdk/internal/org/objectweb/*");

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

    static void skipScaffolding() throws IOException, JMException {
        keepOptimizerFrom(SCAFFOLDING);
    }

    /** However long the rehearsal, each further request takes a few more methods over the optimizer's threshold. */
    static void pauseOptimizer() throws IOException, JMException {
        keepOptimizerFrom(List.of("*"));
    }

    /** Ends the latest of the two, if there is one. */
    static void resumeOptimizer() throws JMException {
        command("compilerDirectivesRemove", null);
    }

    /** Returns at once, with the thread that waits. */
    static Thread resumeOptimizerAfterNextRequest(Log log) {
        CountDownLatch served = Invocation.nextEnd();
        Runnable resume = () -> {
            try {
                served.await(LONGEST_PAUSE.toMillis(), TimeUnit.MILLISECONDS);
                resumeOptimizer();
            } catch (InterruptedException | JMException e) {
                log.error("the optimizer stays paused", Failure.unavailable("compiler", e));
            }
        };
        Thread waiter = new Thread(resume, "optimizer-pause");
        waiter.start();
        return waiter;
    }

    /**
     * A method that falls due meanwhile is left with the quick compiler for good. Never exclude that one as well: such a
     * method could stay interpreted.
     */
    private static void keepOptimizerFrom(List<String> classes) throws IOException, JMException {
        List<String> methods = classes.stream().map(pattern -> pattern + ".*").toList();
        Path file = Files.createTempFile("compiler", ".json");
        try {
            Files.writeString(file, Json.write(List.of(Json.object("match", methods, "c2", Map.of("Exclude", true)))));
            command("compilerDirectivesAdd", file.toString());
        } finally {
            Files.delete(file);
        }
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
