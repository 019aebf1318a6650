package dev.lintel.oauth;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Parses URLs, and builds queries and forms with every name and value encoded. */
public final class Urls {
    private static final int MAX_PORT = 65_535;

    private Urls() {}

    /** Spaces become %20, which every reader of a URL or a form understands. */
    public static String encode(String value) {
        return URLEncoder.encode(value, UTF_8).replace("+", "%20");
    }

    public static String form(Map<String, String> parameters) {
        return parameters.entrySet().stream()
                .map(parameter -> encode(parameter.getKey()) + "=" + encode(parameter.getValue()))
                .collect(Collectors.joining("&"));
    }

    /** RFC 6749 §3.1.2: a query that the URL already has is kept. */
    public static String withQuery(String url, Map<String, String> parameters) {
        return url + (url.contains("?") ? "&" : "?") + form(parameters);
    }

    public static Optional<URI> parse(String url) {
        try {
            return Optional.of(new URI(url));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    /** An absolute http or https URL with a host, and without credentials or a fragment. */
    public static Optional<URI> parseWeb(String url) {
        return parse(url)
                .filter(uri -> "https".equals(uri.getScheme()) || "http".equals(uri.getScheme()))
                .filter(uri -> uri.getHost() != null && uri.getRawUserInfo() == null && uri.getRawFragment() == null);
    }

    /** The origin as a browser sends it (RFC 6454 §6.2): lower case, and no default port. */
    public static String origin(URI url) {
        boolean defaultPort =
                url.getPort() == -1 || url.getPort() == ("https".equalsIgnoreCase(url.getScheme()) ? 443 : 80);
        return url.getScheme().toLowerCase(Locale.ROOT) + "://" + url.getHost().toLowerCase(Locale.ROOT)
                + (defaultPort ? "" : ":" + url.getPort());
    }

    /** Whether secrets may be sent to the URL: it uses https, or its host is this machine. */
    public static boolean isSecure(String url) {
        return parseWeb(url)
                .filter(uri -> uri.getScheme().equals("https") || isLoopback(uri))
                .filter(uri -> uri.getPort() <= MAX_PORT)
                .isPresent();
    }

    public static boolean isLoopback(URI url) {
        return url.getHost() != null
                && Set.of("localhost", "127.0.0.1", "[::1]").contains(url.getHost());
    }

    /** RFC 3986 §6.2.2.1 and §6.2.3: lower-case scheme and host, no default port, and a slash for no path. Other text stays as it is. */
    public static String normalized(String url) {
        return parse(url)
                .filter(uri -> uri.isAbsolute() && uri.getScheme().matches("(?i)https?") && uri.getHost() != null)
                .filter(uri -> uri.getRawUserInfo() == null && uri.getRawFragment() == null)
                .map(uri -> origin(uri)
                        + (uri.getRawPath().isEmpty() ? "/" : uri.getRawPath())
                        + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery()))
                .orElse(url);
    }
}
