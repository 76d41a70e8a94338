package usersauth.priming;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.management.JMException;
import org.crac.Core;
import org.crac.Resource;
import org.jspecify.annotations.Nullable;
import usersauth.lambda.EventCodec;
import usersauth.lambda.Wiring;
import usersauth.support.Failure;
import usersauth.support.Json;

/**
 * SnapStart's hooks. Before the snapshot, a throwaway twin of the function answers made-up requests against a make-believe
 * world on loopback. The loaded classes and the compiled code stay; the twin, and all that it learned, does not.
 */
public final class Priming<I> implements Resource {
    /** Rounds times repeats must be well over 1,000, the calls after which the template has a method optimized. */
    private static final int ROUNDS = 16;

    private static final int WARM_REPEATS = 85;
    /** Ends a round sooner for a function whose requests make many calls. */
    private static final int CALLS_A_ROUND = 110;

    /** The events of one round, each of which must succeed. */
    public interface Script {
        List<Map<String, Object>> events(Rehearsal rehearsal);
    }

    private final Wiring real;
    private final Class<?> eventType;
    private final Function<Wiring, RequestHandler<I, ?>> twinOf;
    private final Script script;
    private boolean optimizerPaused;

    private Priming(Wiring real, Class<?> eventType, Function<Wiring, RequestHandler<I, ?>> twinOf, Script script) {
        this.real = real;
        this.eventType = eventType;
        this.twinOf = twinOf;
        this.script = script;
    }

    /** The runtime holds hooks weakly, so the caller must keep the result in a field. */
    public static <I> Priming<I> register(
            Wiring real, Class<?> eventType, Function<Wiring, RequestHandler<I, ?>> twinOf, Script script) {
        Priming<I> priming = new Priming<>(real, eventType, twinOf, script);
        Core.getGlobalContext().register(priming);
        return priming;
    }

    /** A failure here would fail the deployment, and an unprimed function is only slower, so it is logged instead. */
    @Override
    public void beforeCheckpoint(org.crac.@Nullable Context<? extends Resource> context) {
        try (Hosts hosts = new Hosts();
                Rehearsal rehearsal = new Rehearsal(hosts);
                Wiring twin = new Wiring(rehearsal.settings(), line -> {}, real.clock(), rehearsal.transport())) {
            RequestHandler<I, ?> handler = twinOf.apply(twin);
            List<String> events =
                    script.events(rehearsal).stream().map(Json::write).toList();
            for (int round = 1; round <= ROUNDS; round++) {
                if (round == ROUNDS) {
                    // Not last of all: after a full collection, the next request takes twice the processor time.
                    System.gc();
                    Jit.awaitIdle();
                }
                // A restored function starts with no connection, credential or cache, so that path is rehearsed too.
                twin.forget();
                playRound(handler, events, rehearsal);
            }
            real.log().info("primed");
        } catch (IOException | GeneralSecurityException | RuntimeException | LinkageError e) {
            real.log().error("priming failed", Failure.unavailable("rehearsal", e));
        }
        try {
            real.forget();
        } catch (RuntimeException | LinkageError e) {
            // It builds clients, and so meets whatever class the rehearsal could not link. No request has filled a
            // cache yet, so the snapshot is clean all the same.
            real.log().error("priming failed", Failure.unavailable("clients", e));
        }
        try {
            // Loads the command's classes, and shows that a pause could be ended.
            Jit.resumeOptimizer();
            Jit.awaitIdle();
            optimizerPaused = true;
            Jit.pauseOptimizer();
        } catch (IOException | JMException | RuntimeException | LinkageError e) {
            real.log().error("priming failed", Failure.unavailable("compiler", e));
        }
    }

    /** The snapshot holds no connection, credential, key or secret: each is fetched when first needed. */
    @Override
    public void afterRestore(org.crac.@Nullable Context<? extends Resource> context) {
        if (optimizerPaused) {
            Jit.resumeOptimizerAfterNextRequest(real.log());
        }
    }

    private void playRound(RequestHandler<I, ?> handler, List<String> events, Rehearsal rehearsal) {
        int lastCall = rehearsal.calls() + CALLS_A_ROUND;
        for (int i = 0; i < events.size() || (i < WARM_REPEATS && rehearsal.calls() < lastCall); i++) {
            play(handler, events.get(i % events.size()));
        }
    }

    private void play(RequestHandler<I, ?> handler, String event) {
        EventCodec codec = new EventCodec();
        I input = codec.fromJson(new ByteArrayInputStream(event.getBytes(UTF_8)), eventType);
        Object output = handler.handleRequest(input, new OfflineContext(Duration.ofMinutes(1)));
        codec.toJson(output, OutputStream.nullOutputStream(), output.getClass());
        if (output instanceof APIGatewayV2HTTPResponse response && response.getStatusCode() >= 300) {
            throw new IllegalStateException("the twin answered " + response.getStatusCode());
        }
    }
}
