package usersauth.net;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hc.client5.http.auth.AuthScope;
import org.apache.hc.client5.http.auth.UsernamePasswordCredentials;
import org.apache.hc.client5.http.impl.auth.BasicCredentialsProvider;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.routing.DefaultRoutePlanner;
import org.apache.hc.client5.http.io.HttpClientConnectionManager;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.jspecify.annotations.Nullable;
import usersauth.support.Failure;

/** {@code HTTPS_PROXY} and {@code NO_PROXY}. Only https calls go through it, each in a tunnel. */
public final class HttpsProxy {
    private final HttpHost host;
    private final @Nullable String userAndPassword;
    private final List<String> exempt;

    private HttpsProxy(URI url, List<String> exempt) {
        host = new HttpHost(url.getScheme(), url.getHost(), url.getPort());
        userAndPassword = url.getUserInfo();
        this.exempt = exempt;
    }

    /** Null if the environment names none. */
    public static @Nullable HttpsProxy in(Map<String, String> environment) {
        String value = variable(environment, "HTTPS_PROXY");
        if (value.isEmpty()) {
            return null;
        }
        List<String> exempt = Stream.of(variable(environment, "NO_PROXY").split("[,\\s]+"))
                .map(name -> name.toLowerCase(Locale.ROOT).replaceFirst("^\\*?\\.", ""))
                .toList();
        return new HttpsProxy(parse(value.contains("://") ? value : "http://" + value), exempt);
    }

    /** Like the minimal client in all but the proxy. */
    CloseableHttpClient clientOn(HttpClientConnectionManager pool) {
        BasicCredentialsProvider credentials = new BasicCredentialsProvider();
        if (userAndPassword != null) {
            String[] parts = userAndPassword.split(":", 2);
            char[] password = (parts.length == 2 ? parts[1] : "").toCharArray();
            credentials.setCredentials(new AuthScope(host), new UsernamePasswordCredentials(parts[0], password));
        }
        return HttpClients.custom()
                .setConnectionManager(pool)
                .setDefaultCredentialsProvider(credentials)
                .setRoutePlanner(new DefaultRoutePlanner(null) {
                    @Override
                    protected @Nullable HttpHost determineProxy(HttpHost target, HttpContext context) {
                        return carries(target.getSchemeName(), target.getHostName()) ? host : null;
                    }
                })
                .disableAutomaticRetries()
                .disableContentCompression()
                .disableCookieManagement()
                .disableRedirectHandling()
                .build();
    }

    boolean carries(String scheme, String hostName) {
        String dotted = "." + hostName.toLowerCase(Locale.ROOT);
        return scheme.equals("https")
                && exempt.stream().noneMatch(name -> name.equals("*") || dotted.endsWith("." + name));
    }

    /** The lower-case name wins, as it does for the AWS CLI. */
    private static String variable(Map<String, String> environment, String name) {
        String lower = environment.getOrDefault(name.toLowerCase(Locale.ROOT), "");
        return (lower.isBlank() ? environment.getOrDefault(name, "") : lower).strip();
    }

    /** The failure quotes nothing, since the value may hold a password. */
    private static URI parse(String value) {
        String problem = "HTTPS_PROXY must look like http://[user:password@]host:port";
        try {
            URI url = new URI(value);
            if (url.getHost() == null || !"http".equalsIgnoreCase(url.getScheme())) {
                throw Failure.unavailable(problem, null);
            }
            return url;
        } catch (URISyntaxException e) {
            throw Failure.unavailable(problem, null);
        }
    }
}
