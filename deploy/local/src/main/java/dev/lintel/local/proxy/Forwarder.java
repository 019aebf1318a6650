package dev.lintel.local.proxy;

import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.httpproxy.ProxyRequest;
import io.vertx.httpproxy.ProxyResponse;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;

/** Passes a request to a service, replacing the forwarding headers, which a service trusts. */
final class Forwarder {
    private static final int CONNECTIONS_PER_SERVICE = 256;
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    private static final Pattern DROPPED = Pattern.compile(
            "forwarded|x-forwarded-.*|x-real-ip"
                    // RFC 9110 §7.6.1: these are about the client's connection only.
                    + "|connection|proxy-connection|keep-alive|te|upgrade|http2-settings|expect",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern NON_ASCII = Pattern.compile("[\\x80-\\xFF]");

    private final HttpClient client;

    Forwarder(Vertx vertx) {
        this.client = vertx.createHttpClient(
                new HttpClientOptions().setMaxHeaderSize(ReverseProxy.LONGEST_HEADERS),
                new PoolOptions().setHttp1MaxSize(CONNECTIONS_PER_SERVICE));
    }

    void forward(HttpServerRequest request, String name, URI target, String path) {
        ProxyRequest proxied = ProxyRequest.reverseProxy(request)
                .setURI(escapeNonAscii(request.query() == null ? path : path + "?" + request.query()));
        MultiMap headers = proxied.headers();
        List.copyOf(headers.names()).stream().filter(DROPPED.asMatchPredicate()).forEach(headers::remove);
        headers.set("X-Forwarded-For", request.remoteAddress().hostAddress());
        client.request(new RequestOptions()
                        .setHost(target.getHost())
                        .setPort(target.getPort())
                        .setConnectTimeout(TIMEOUT.toMillis())
                        .setIdleTimeout(TIMEOUT.toMillis()))
                .compose(outgoing -> proxied.send(withHostOf(request, outgoing)))
                .onSuccess(ProxyResponse::send)
                .onFailure(failure -> {
                    proxied.release();
                    ProxyReplies.unavailable(request, "The " + name + " service is not answering.");
                });
    }

    /** The Host header is kept, because it selects the tenant. */
    private static HttpClientRequest withHostOf(HttpServerRequest request, HttpClientRequest outgoing) {
        String host = request.getHeader("Host");
        return host == null ? outgoing : outgoing.putHeader("Host", host);
    }

    /** Netty reads the request line byte by byte and writes it as UTF-8, which would encode each such byte twice. */
    private static String escapeNonAscii(String target) {
        return NON_ASCII
                .matcher(target)
                .replaceAll(found -> "%%%02X".formatted((int) found.group().charAt(0)));
    }
}
