package usersauth.tools.stack;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.support.Json;
import usersauth.tools.support.Home;
import usersauth.tools.support.Stop;
import usersauth.tools.support.TextFiles;

/** The files in events/, made valid for a running stack. */
public final class SampleEvents {
    private static final String DEFAULT_CALLER = "user_member";

    private SampleEvents() {}

    public static Json read(Home home, String name) {
        Path folder = home.built().resolve("events");
        try (Stream<Path> files = Files.list(folder)) {
            List<String> names = files.map(file -> file.getFileName().toString().replace(".json", ""))
                    .sorted()
                    .toList();
            if (!names.contains(name)) {
                throw new Stop("there is no event " + name + "; there are " + String.join(", ", names));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return TextFiles.readJson(folder.resolve(name + ".json"));
    }

    /** With a new token or signature in place of the sample's, if it has one, and without the bypass's header. */
    public static Map<String, Object> refreshed(Json sample, StackInfo stack, @Nullable String caller) {
        Map<String, Object> event = new LinkedHashMap<>(sample.values());
        Map<String, String> headers = sample.child("headers").texts();
        // The file works as it is through the test bypass, which would win over the token.
        String clerkId = requireNonNullElse(caller, headers.getOrDefault("x-test-user-id", DEFAULT_CALLER));
        headers.remove("x-test-user-id");
        if (headers.containsKey("authorization")) {
            headers.put(
                    "authorization",
                    "Bearer "
                            + stack.askStandIn("/dev/token", Map.of("id", clerkId))
                                    .text("token"));
        }
        if (headers.containsKey("svix-signature")) {
            headers.putAll(stack.askStandIn("/dev/sign", Map.of("body", sample.text("body", "")))
                    .texts());
        }
        event.replace("headers", headers);
        return event;
    }
}
