package usersauth.tools.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import usersauth.http.Language;
import usersauth.support.Codes;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.TextFiles;

/** Serves the reference pages: each page's fragment inside one frame, and the files beside them. */
public final class Pages {
    private static final Pattern PAGE = Pattern.compile(
            "/(en|he|ru)/(sign-in|sign-up|complete-profile|accept-terms|account|staff|join|document|paste)");
    private static final Pattern ASSET = Pattern.compile("/assets/((?:locales/)?[a-z-]+\\.(js|css|json))");
    private static final Pattern PART = Pattern.compile("\\{\\{([a-z-]+\\.html)}}");
    private static final Map<String, String> TYPES = Map.of(
            "html",
            "text/html",
            "js",
            "text/javascript",
            "css",
            "text/css",
            "json",
            "application/json",
            "svg",
            "image/svg+xml");

    private final boolean testBypass;

    public Pages(boolean testBypass) {
        this.testBypass = testBypass;
    }

    /** Returns false for a request that is not for a page. */
    public boolean serve(Exchange exchange) {
        if (exchange.method().equals("POST") && exchange.path().equals("/assets/qr.svg")) {
            send(exchange, "svg", QrCode.svg(new String(exchange.body(), UTF_8)));
            return true;
        } else if (!exchange.method().equals("GET")) {
            return false;
        }
        Matcher page = PAGE.matcher(exchange.path());
        Matcher asset = ASSET.matcher(exchange.path());
        if (exchange.path().equals("/")) {
            exchange.addHeader(
                    "Location", "/" + Codes.of(Language.preferredBy(exchange.header("Accept-Language"))) + "/sign-in");
            exchange.reply(302, new byte[0]);
        } else if (page.matches()) {
            send(exchange, "html", page(page.group(1), page.group(2), exchange.rawQuery()));
        } else if (exchange.path().equals("/assets/papaparse.js")) {
            send(exchange, "js", papaParse());
        } else if (asset.matches() && Pages.class.getResource(asset.group(1)) != null) {
            send(exchange, asset.group(2), TextFiles.resource(Pages.class, asset.group(1)));
        } else {
            return false;
        }
        return true;
    }

    /** The query comes from a parsed URI, so it has no quotation mark or angle bracket. */
    private String page(String language, String name, String rawQuery) {
        return TextFiles.resource(Pages.class, "frame.html")
                .replace(
                        "{{content}}",
                        PART.matcher(TextFiles.resource(Pages.class, name + ".html"))
                                .replaceAll(part ->
                                        Matcher.quoteReplacement(TextFiles.resource(Pages.class, part.group(1)))))
                .replace("{{lang}}", language)
                .replace("{{dir}}", language.equals("he") ? "rtl" : "ltr")
                .replace("{{page}}", name)
                .replace("{{bypass}}", Boolean.toString(testBypass))
                .replace("{{query}}", rawQuery.isEmpty() ? "" : "?" + rawQuery.replace("&", "&amp;"));
    }

    /** From its WebJar, which has the version in the path. */
    private static String papaParse() {
        String version = TextFiles.resource(Pages.class, "/META-INF/maven/org.webjars.npm/papaparse/pom.properties")
                .lines()
                .filter(line -> line.startsWith("version="))
                .findFirst()
                .orElseThrow()
                .substring("version=".length());
        return TextFiles.resource(
                Pages.class, "/META-INF/resources/webjars/papaparse/" + version + "/papaparse.min.js");
    }

    private static void send(Exchange exchange, String extension, String text) {
        exchange.addHeader("Content-Type", TYPES.get(extension) + "; charset=utf-8");
        // A page imports up to 40 modules, which cannot change without a build and a restart.
        exchange.addHeader("Cache-Control", extension.equals("html") ? "no-cache" : "max-age=30");
        exchange.addHeader("Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'");
        exchange.reply(200, text.getBytes(UTF_8));
    }
}
