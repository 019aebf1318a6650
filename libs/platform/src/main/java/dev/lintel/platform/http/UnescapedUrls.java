package dev.lintel.platform.http;

import dev.lintel.oauth.Json;
import dev.lintel.oauth.Urls;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import java.util.Map;
import java.util.regex.Pattern;

/** Browsers and curl leave characters such as {@code |} and braces unescaped, which RFC 3986 forbids. They are read as if escaped. */
public final class UnescapedUrls {
    /** The request line is read byte by byte, so each character is one byte. */
    private static final Pattern UNESCAPED = Pattern.compile("[\"<>\\\\^`{|}\\[\\]\\x80-\\xFF]");

    /** Without this, Quarkus refuses such a request before any route sees it. It must be called before Quarkus starts. */
    public static void takeOverValidation() {
        System.setProperty("vertx.disableURIValidation", "true");
    }

    void install(@Observes Router router) {
        router.route().order(Integer.MIN_VALUE).handler(UnescapedUrls::escape);
    }

    private static void escape(RoutingContext routing) {
        String sent = routing.request().uri();
        // In an absolute URL, brackets may belong to the host.
        String escaped = sent.startsWith("/")
                ? UNESCAPED
                        .matcher(sent)
                        .replaceAll(
                                found -> "%%%02X".formatted((int) found.group().charAt(0)))
                : sent;
        if (Urls.parse(escaped).isEmpty()) {
            BodyLimit.discardRest(routing);
            routing.response()
                    .setStatusCode(400)
                    .putHeader("Content-Type", "application/json")
                    .end(Json.write(Map.of(
                            "error",
                            "invalid_request",
                            "error_description",
                            "The URL has a broken percent-encoding or a control character.")));
        } else if (escaped.equals(sent)) {
            routing.next();
        } else {
            routing.reroute(escaped);
        }
    }
}
