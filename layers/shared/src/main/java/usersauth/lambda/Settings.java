package usersauth.lambda;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import usersauth.support.Failure;

/** The environment. A blank variable counts as unset, because the template has to declare those for local use. */
public record Settings(Map<String, String> variables) {
    private static final Set<String> TEST_STAGES = Set.of("local", "test", "dev", "staging");

    public Optional<String> optional(String name) {
        return Optional.ofNullable(variables.get(name)).map(String::strip).filter(value -> !value.isEmpty());
    }

    public String required(String name) {
        return optional(name).orElseThrow(() -> Failure.unavailable(name + " is not set", null));
    }

    public long number(String name, long fallback) {
        return optional(name).map(Long::parseLong).orElse(fallback);
    }

    /** A stage that we do not know is production, so that a typo closes doors rather than opening them. */
    public String stage() {
        return optional("STAGE").filter(TEST_STAGES::contains).orElse("prod");
    }

    public boolean testAuthBypass() {
        return optional("TEST_AUTH_BYPASS").orElse("").equals("true")
                && !stage().equals("prod")
                && !optional("NODE_ENV").orElse("").equalsIgnoreCase("production");
    }

    public boolean userIdInToken() {
        return optional("USER_ID_IN_TOKEN").orElse("").equals("true");
    }

    public String url(String name) {
        return withoutTrailingSlash(required(name));
    }

    public Set<String> authorizedParties() {
        return Stream.of(optional("CLERK_AUTHORIZED_PARTIES").orElse("").split(","))
                .map(party -> withoutTrailingSlash(party.strip()))
                .filter(party -> !party.isEmpty())
                .collect(Collectors.toSet());
    }

    /** The frontend's page for join links, where {@code {locale}} stands for the gym's. */
    String joinUrl() {
        return optional("JOIN_URL")
                .orElseGet(() -> withoutTrailingSlash(required("CLERK_AUTHORIZED_PARTIES")
                                .split(",", -1)[0]
                                .strip()) + "/{locale}/join");
    }

    public String keySetUrl() {
        return optional("LOCAL_JWKS_URL").orElseGet(() -> url("CLERK_ISSUER") + "/.well-known/jwks.json");
    }

    private static String withoutTrailingSlash(String url) {
        return url.endsWith("/") ? url.substring(0, url.length() - 1) : url;
    }

    @Override
    public String toString() {
        return "<settings>";
    }
}
