package usersauth.tools.stack;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import usersauth.lambda.Settings;
import usersauth.support.Json;
import usersauth.tools.support.Loopback;
import usersauth.tools.support.Stop;
import usersauth.tools.support.TextFiles;

/** A running local stack, as {@code stack.json} describes it to other commands and to people's scripts. */
public record StackInfo(Path state, Json json) {
    /** The name under which Docker Desktop lets a container reach this machine's loopback. */
    public static final String DESKTOP_HOST = "host.docker.internal";

    /** The settings that {@code up} and {@code invoke} take from the person's environment. */
    private static final Set<String> PASSED_THROUGH = Set.of(
            "STAGE",
            "NODE_ENV",
            "TEST_AUTH_BYPASS",
            "CLERK_ISSUER",
            "CLERK_AUTHORIZED_PARTIES",
            "CLERK_API_URL",
            "CLERK_SECRET_KEY",
            "CLERK_WEBHOOK_SECRET",
            "ERASURE_RETENTION_DAYS",
            "AUDIT_RETENTION_MONTHS",
            "INVITATIONS_PER_GYM_PER_DAY",
            "DELETE_REVERIFICATION_MINUTES",
            "USER_ID_IN_TOKEN",
            "INVITATION_REDIRECT_URL",
            "JOIN_URL",
            "LEGAL_CACHE_SECONDS");

    public static Path file(Path state) {
        return state.resolve("stack.json");
    }

    public static Path eventLog(Path state) {
        return state.resolve("events.jsonl");
    }

    public static StackInfo read(Path state) {
        if (!Files.exists(file(state))) {
            throw new Stop("no local stack is running in " + state + "; start one with ./users-auth up");
        }
        return new StackInfo(state, TextFiles.readJson(file(state)));
    }

    public static Map<String, String> settingsIn(Map<String, String> environment) {
        Map<String, String> settings = new HashMap<>(environment);
        settings.keySet().retainAll(PASSED_THROUGH);
        return settings;
    }

    public String apiUrl() {
        return json.text("apiUrl", "");
    }

    public Optional<String> standInUrl() {
        return Optional.ofNullable(json.text("clerkStandInUrl"));
    }

    public Map<String, String> settingsOf(String function) {
        return json.child("functions").child(function).texts();
    }

    /** Every function's settings together, which is what an operator's command needs. */
    public Map<String, String> allSettings() {
        Map<String, String> all = new HashMap<>();
        json.child("functions").values().keySet().forEach(function -> all.putAll(settingsOf(function)));
        all.remove("AWS_LAMBDA_FUNCTION_NAME");
        return all;
    }

    public Json askStandIn(String path, Map<String, Object> body) {
        String url = standInUrl()
                .orElseThrow(() -> new Stop("this stack uses the Clerk at CLERK_ISSUER, so only that Clerk can sign"));
        return Loopback.post(url + path, body);
    }

    public void write() {
        write(DESKTOP_HOST);
    }

    /** stack.json goes last: its presence means that everything is ready. */
    void write(String containerHost) {
        TextFiles.write(state.resolve("sam-env.json"), samEnvironment(containerHost));
        TextFiles.write(state.resolve("sam-env-host.json"), samEnvironment("127.0.0.1"));
        TextFiles.write(file(state), Json.pretty(json.values()) + "\n");
    }

    /** The issuer is a name that tokens must match, so it stays; only the addresses that a container calls change. */
    private String samEnvironment(String host) {
        Map<String, Object> byFunction = new TreeMap<>();
        for (String function : json.child("functions").values().keySet()) {
            Map<String, String> settings = new TreeMap<>(settingsOf(function));
            settings.put("TEST_AUTH_BYPASS", json.text("samTestAuthBypass", "false"));
            settings.put("LOCAL_JWKS_URL", new Settings(settings).keySetUrl());
            for (String name : List.of("LOCAL_JWKS_URL", "LOCAL_AWS_ENDPOINT", "CLERK_API_URL")) {
                settings.computeIfPresent(name, (key, url) -> url.replace("//127.0.0.1:", "//" + host + ":"));
            }
            byFunction.put(function, settings);
        }
        return Json.pretty(byFunction) + "\n";
    }
}
