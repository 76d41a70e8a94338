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
import java.util.stream.IntStream;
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
    /** Lambda fails a deployment whose initialization and hooks take 130 s together, and a slow start needs its share. */
    private static final Duration TIME_ALLOWED = Duration.ofSeconds(90);

    /** A request that is under way at the deadline may go on for this long. */
    private static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(15);

    private static final int ROUNDS = 11;

    /**
     * Each round connects anew. After few rounds, a first request's handshakes still take many methods over the
     * optimizer's threshold, and compiling those costs more than the request.
     */
    private static final int THOROUGH_ROUNDS = 100;

    /** Well over 1,000, the calls after which the template has a method optimized. */
    private static final int REQUESTS_TO_OPTIMIZE = 1400;

    /** A shorter script is repeated, so that the quick compiler takes the whole of a request. */
    private static final int FEWEST_EVENTS = 12;

    /** The events of one round, each of which must succeed. */
    public interface Script {
        List<Map<String, Object>> events(Rehearsal rehearsal);

        /** For a busy function: rehearsed until it is optimized, which makes its priming much longer. */
        static Script thorough(Script script) {
            return new Thorough(script);
        }
    }

    private record Thorough(Script script) implements Script {
        @Override
        public List<Map<String, Object>> events(Rehearsal rehearsal) {
            List<Map<String, Object>> events = script.events(rehearsal);
            return IntStream.range(0, Math.max(events.size(), REQUESTS_TO_OPTIMIZE / THOROUGH_ROUNDS))
                    .mapToObj(i -> events.get(i % events.size()))
                    .toList();
        }
    }

    private interface Step {
        void take() throws IOException, GeneralSecurityException;
    }

    private final Wiring real;
    private final Class<?> eventType;
    private final Function<Wiring, RequestHandler<I, ?>> twinOf;
    private final Script script;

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

    @Override
    public void beforeCheckpoint(org.crac.@Nullable Context<? extends Resource> context) {
        Deadline deadline = Deadline.after(TIME_ALLOWED, real.clock());
        attempt("rehearsal", () -> rehearse(deadline));
        // It builds clients, and so meets whatever class the rehearsal could not link. No request has filled a cache
        // yet, so the snapshot is clean all the same.
        attempt("clients", real::forget);
        attempt("compilers", () -> CompilerThreads.OF_THIS_JVM.awaitIdle(deadline));
        if (deadline.hasPassed()) {
            real.log().warn("priming stopped at its deadline");
        }
    }

    /** The snapshot holds no connection, credential, key or secret: each is fetched when first needed. */
    @Override
    public void afterRestore(org.crac.@Nullable Context<? extends Resource> context) {}

    /** A failure would fail the deployment, and an unprimed function is only slower, so it is logged instead. */
    private void attempt(String name, Step step) {
        try {
            step.take();
        } catch (IOException | GeneralSecurityException | RuntimeException | LinkageError e) {
            real.log().error("priming failed", Failure.unavailable(name, e));
        }
    }

    private void rehearse(Deadline deadline) throws IOException, GeneralSecurityException {
        try (Hosts hosts = new Hosts();
                Rehearsal rehearsal = new Rehearsal(hosts);
                Wiring twin = new Wiring(rehearsal.settings(), line -> {}, real.clock(), rehearsal.transport())) {
            RequestHandler<I, ?> handler = twinOf.apply(twin);
            List<String> events =
                    script.events(rehearsal).stream().map(Json::write).toList();
            int rounds = script instanceof Thorough ? THOROUGH_ROUNDS : ROUNDS;
            int requests = 0;
            for (int round = 1; round <= rounds && !deadline.hasPassed(); round++) {
                if (round == rounds) {
                    // Not last of all: after a full collection, the next request takes twice the processor time.
                    System.gc();
                    CompilerThreads.OF_THIS_JVM.awaitIdle(deadline);
                }
                // A restored function starts with no connection, credential or cache, so that path is rehearsed too.
                twin.forget();
                for (int i = 0; i < Math.max(FEWEST_EVENTS, events.size()) && !deadline.hasPassed(); i++) {
                    play(handler, events.get(i % events.size()));
                    requests++;
                }
            }
            real.log().info("primed", "requests", requests);
        }
    }

    private void play(RequestHandler<I, ?> handler, String event) {
        EventCodec codec = new EventCodec();
        I input = codec.fromJson(new ByteArrayInputStream(event.getBytes(UTF_8)), eventType);
        Object output = handler.handleRequest(input, new OfflineContext(REQUEST_TIMEOUT));
        codec.toJson(output, OutputStream.nullOutputStream(), output.getClass());
        if (output instanceof APIGatewayV2HTTPResponse response && response.getStatusCode() >= 300) {
            throw new IllegalStateException("the twin answered " + response.getStatusCode());
        }
    }
}
