package usersauth.tools.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.CustomPojoSerializer;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ServiceLoader;
import org.crac.Resource;
import usersauth.lambda.HttpFunction;
import usersauth.lambda.Wiring;
import usersauth.priming.OfflineContext;

/**
 * Runs one function in a JVM of its own and times it from the inside: from the event's bytes to the answer's. Its twin
 * for the peer is at the end of tools/node/peer.mjs. A line in is a letter and an argument; a line out is the
 * nanoseconds, a space and the answer.
 */
public final class ProbeMain {
    private ProbeMain() {}

    @SuppressWarnings("unchecked")
    public static void main(String[] arguments) throws Exception {
        PrintStream out = new PrintStream(System.out, false, UTF_8);
        System.setOut(System.err);
        CustomPojoSerializer codec =
                ServiceLoader.load(CustomPojoSerializer.class).iterator().next();
        RequestHandler<Object, Object> handler = (RequestHandler<Object, Object>) Class.forName(arguments[0])
                .asSubclass(RequestHandler.class)
                .getConstructor()
                .newInstance();
        Class<?> eventType = eventTypeOf(handler);
        Context context = new OfflineContext(Duration.ofMinutes(1));
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        Floors floors = null;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            String argument = line.substring(1);
            ByteArrayInputStream event = new ByteArrayInputStream(argument.getBytes(UTF_8));
            ByteArrayOutputStream answer = new ByteArrayOutputStream();
            if (line.charAt(0) == 'Q' || line.charAt(0) == 'R') {
                floors = floors == null ? new Floors((Wiring) field(handler, "wiring")) : floors;
                out.println(line.charAt(0) == 'Q' ? floors.bareQuery(argument) : floors.rawQuery(argument));
                out.flush();
                continue;
            }
            long start = System.nanoTime();
            if (line.charAt(0) == 'I') {
                codec.toJson(handler.handleRequest(codec.fromJson(event, eventType), context), answer, Object.class);
            } else {
                Resource hooks = (Resource) field(handler, "priming");
                hooks.beforeCheckpoint(null);
                hooks.afterRestore(null);
            }
            long nanos = System.nanoTime() - start;
            out.println(nanos + " " + answer.toString(UTF_8));
            out.flush();
        }
    }

    private static Class<?> eventTypeOf(Object handler) {
        for (Method method : handler.getClass().getMethods()) {
            if (method.getName().equals("handleRequest") && !method.isBridge()) {
                return method.getParameterTypes()[0];
            }
        }
        throw new IllegalArgumentException(handler.getClass().getName());
    }

    private static Object field(Object handler, String name) throws ReflectiveOperationException {
        Field field =
                (handler instanceof HttpFunction ? HttpFunction.class : handler.getClass()).getDeclaredField(name);
        field.setAccessible(true);
        return field.get(handler);
    }
}
