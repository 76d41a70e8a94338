package usersauth.tools.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import usersauth.lambda.Wiring;
import usersauth.tools.support.Home;
import usersauth.tools.support.Stop;

/**
 * A built function, running against the built layer in a class loader of its own. Nothing but JDK types crosses the
 * boundary, so a class that is missing from the layer is missing here too. The functions share the layer's loader,
 * or the JVM would load and compile the SDK once for each.
 */
public final class LoadedFunction implements AutoCloseable {
    private static final String LAMBDA = "com.amazonaws.services.lambda.runtime.";
    private static final Map<Path, ClassLoader> LOADERS = new ConcurrentHashMap<>();

    /** The function threw, which Lambda reports as a function error. */
    public static final class Crash extends RuntimeException {
        Crash(Throwable cause) {
            super(cause.toString(), cause);
        }
    }

    private final Template.FunctionSpec spec;
    private final ClassLoader loader;
    private final AutoCloseable wiring;
    private final Object handler;
    private final Method entry;
    private final Object codec;
    private final Method decode;
    private final Method encode;
    private final Class<?> contextType;

    /** It goes through the handler's injectable constructor, since one JVM has only one environment. */
    public LoadedFunction(
            Home home,
            Template template,
            Template.FunctionSpec spec,
            Map<String, String> environment,
            Consumer<String> log,
            InstantSource clock) {
        this.spec = spec;
        ClassLoader layer = LOADERS.computeIfAbsent(
                home.built().resolve(template.layerUri()).resolve("java/lib"),
                folder -> loaderOf(folder, ClassLoader.getPlatformClassLoader()));
        loader = LOADERS.computeIfAbsent(
                home.built().resolve(spec.codeUri()).resolve("lib"), folder -> loaderOf(folder, layer));
        ClassLoader outer = swapContextLoader(loader);
        try {
            Class<?> wiringType = loader.loadClass(Wiring.class.getName());
            wiring = (AutoCloseable) wiringType
                    .getConstructor(Map.class, Consumer.class, InstantSource.class)
                    .newInstance(environment, log, clock);
            Class<?> handlerType = loader.loadClass(spec.handler().split("::", 2)[0]);
            handler = handlerType.getConstructor(wiringType).newInstance(wiring);
            entry = Stream.of(handlerType.getMethods())
                    .filter(method -> spec.handler().endsWith("::" + method.getName()) && !method.isBridge())
                    .findFirst()
                    .orElseThrow();
            Class<?> codecType = loader.loadClass(LAMBDA + "CustomPojoSerializer");
            codec = ServiceLoader.load(codecType, loader).findFirst().orElseThrow();
            decode = codecType.getMethod("fromJson", String.class, Type.class);
            encode = codecType.getMethod("toJson", Object.class, OutputStream.class, Type.class);
            contextType = loader.loadClass(LAMBDA + "Context");
        } catch (ReflectiveOperationException e) {
            throw crash(e);
        } finally {
            swapContextLoader(outer);
        }
    }

    public String invoke(String event) {
        ClassLoader outer = swapContextLoader(loader);
        try {
            Object input = decode.invoke(codec, event, entry.getGenericParameterTypes()[0]);
            ByteArrayOutputStream output = new ByteArrayOutputStream();
            encode.invoke(codec, entry.invoke(handler, input, newContext()), output, entry.getGenericReturnType());
            return output.toString(UTF_8);
        } catch (ReflectiveOperationException e) {
            throw crash(e);
        } finally {
            swapContextLoader(outer);
        }
    }

    void forget() {
        ClassLoader outer = swapContextLoader(loader);
        try {
            wiring.getClass().getMethod("forget").invoke(wiring);
        } catch (ReflectiveOperationException e) {
            throw crash(e);
        } finally {
            swapContextLoader(outer);
        }
    }

    @Override
    public void close() {
        try {
            wiring.close();
        } catch (Exception e) {
            throw new Crash(e);
        }
    }

    private Object newContext() {
        String requestId = UUID.randomUUID().toString();
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(spec.number("Timeout"));
        return Proxy.newProxyInstance(
                loader, new Class<?>[] {contextType}, (proxy, method, arguments) -> switch (method.getName()) {
                    case "getAwsRequestId" -> requestId;
                    case "getRemainingTimeInMillis" ->
                        (int) TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
                    default -> throw new UnsupportedOperationException(method.getName());
                });
    }

    private static ClassLoader loaderOf(Path folder, ClassLoader parent) {
        List<URL> jars = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path jar : files.sorted().toList()) {
                jars.add(jar.toUri().toURL());
            }
        } catch (IOException e) {
            throw new Stop(folder + " is missing from the build");
        }
        return new URLClassLoader(jars.toArray(URL[]::new), parent);
    }

    private static ClassLoader swapContextLoader(ClassLoader next) {
        ClassLoader previous = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(next);
        return previous;
    }

    private static Crash crash(ReflectiveOperationException e) {
        return new Crash(e instanceof InvocationTargetException && e.getCause() != null ? e.getCause() : e);
    }
}
