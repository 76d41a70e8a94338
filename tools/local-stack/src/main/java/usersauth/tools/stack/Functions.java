package usersauth.tools.stack;

import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import usersauth.tools.support.Home;

/** The template's functions, each started when it is first called, as on Lambda. */
public final class Functions implements AutoCloseable {
    private final Map<String, LoadedFunction> running = new ConcurrentHashMap<>();
    private final Function<String, LoadedFunction> start;

    /** The settings are looked up by function name. */
    public Functions(
            Home home,
            Template template,
            Function<String, Map<String, String>> settings,
            Consumer<String> log,
            InstantSource clock) {
        start = name -> new LoadedFunction(home, template, template.function(name), settings.apply(name), log, clock);
    }

    public String invoke(String function, String event) {
        return running.computeIfAbsent(function, start).invoke(event);
    }

    /** Empties the caches of those that run, as before a snapshot. */
    public void forget() {
        running.values().forEach(LoadedFunction::forget);
    }

    /** Stops them all; the next call is a cold start. */
    @Override
    public void close() {
        for (String name : Set.copyOf(running.keySet())) {
            Optional.ofNullable(running.remove(name)).ifPresent(LoadedFunction::close);
        }
    }
}
