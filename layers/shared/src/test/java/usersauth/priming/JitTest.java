package usersauth.priming;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import usersauth.support.Invocation;
import usersauth.support.Log;

/** The JVM's own list of its directives is the witness. */
class JitTest {
    private static final String EXCLUDED = "Exclude:true";

    @AfterEach
    void resume() throws JMException {
        Jit.resumeOptimizer();
    }

    @Test
    void onlyTheOptimizerIsPausedAndARequestEndsThePause() throws Exception {
        Jit.pauseOptimizer();
        assertThat(directives()).containsOnlyOnce(EXCLUDED).containsSubsequence("c2 directives", EXCLUDED, "(default)");

        Thread waiter = Jit.resumeOptimizerAfterNextRequest(new Log(line -> {}, Clock.systemUTC(), "test"));
        Invocation.run("first", Duration.ofSeconds(1), () -> "answer");
        waiter.join();

        assertThat(directives()).doesNotContain(EXCLUDED);
    }

    @Test
    void theWaitEndsWithTheRequestAndNotBefore() {
        CountDownLatch end = Invocation.nextEnd();

        assertThat(Invocation.run("first", Duration.ofSeconds(1), end::getCount))
                .isOne();
        assertThat(end.getCount()).isZero();
    }

    /** A directive that the JVM cannot parse is dropped without an exception. */
    @Test
    void theJvmTakesTheListOfScaffolding() throws Exception {
        Jit.skipScaffolding();

        assertThat(directives()).contains("sun/net/httpserver/", EXCLUDED);
    }

    private static String directives() throws JMException {
        return (String) ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "compilerDirectivesPrint",
                        null,
                        null);
    }
}
