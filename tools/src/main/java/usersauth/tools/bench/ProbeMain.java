package usersauth.tools.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.CustomPojoSerializer;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.Map;
import java.util.ServiceLoader;
import org.crac.Resource;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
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
        Class<?> eventType = HttpFunction.class.isInstance(handler) ? APIGatewayV2HTTPEvent.class : Map.class;
        Context context = new OfflineContext(Duration.ofMinutes(1));
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        Table table = null;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            String argument = line.substring(1);
            ByteArrayInputStream event = new ByteArrayInputStream(argument.getBytes(UTF_8));
            ByteArrayOutputStream answer = new ByteArrayOutputStream();
            if (table == null && line.charAt(0) == 'Q') {
                table = ((Wiring) field(handler, "wiring")).table();
            }
            long start = System.nanoTime();
            switch (line.charAt(0)) {
                case 'I' ->
                    codec.toJson(
                            handler.handleRequest(codec.fromJson(event, eventType), context), answer, Object.class);
                case 'Q' -> answer.write('0' + bareQuery(requireNonNull(table), argument));
                default -> {
                    Resource hooks = (Resource) field(handler, "priming");
                    hooks.beforeCheckpoint(null);
                    hooks.afterRestore(null);
                }
            }
            long nanos = System.nanoTime() - start;
            out.println(nanos + " " + answer.toString(UTF_8));
            out.flush();
        }
    }

    /** The Query of a warm getMe, straight through the function's own client. Returns the number of items. */
    private static int bareQuery(Table table, String userId) {
        return table.client()
                .query(QueryRequest.builder()
                        .tableName(table.name())
                        .consistentRead(true)
                        .limit(500)
                        .keyConditionExpression("pk = :pk AND sk BETWEEN :from AND :to")
                        .expressionAttributeValues(Map.of(
                                ":pk", AttributeValue.fromS(Key.USER + userId),
                                ":from", AttributeValue.fromS(Key.MEMBERSHIP),
                                ":to", AttributeValue.fromS(Key.PROFILE)))
                        .build())
                .count();
    }

    private static Object field(Object handler, String name) throws ReflectiveOperationException {
        Field field =
                (handler instanceof HttpFunction ? HttpFunction.class : handler.getClass()).getDeclaredField(name);
        field.setAccessible(true);
        return field.get(handler);
    }
}
