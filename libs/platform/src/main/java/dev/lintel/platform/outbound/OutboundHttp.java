package dev.lintel.platform.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Urls;
import dev.lintel.platform.config.Settings;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.SocketAddress;
import io.vertx.core.net.TrustOptions;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.security.cert.CertificateException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls URLs that configuration supplies: with a deadline, a cap on the reply, no redirects, and no private address unless the operator allows it. */
@Startup
@Singleton
public final class OutboundHttp {
    private static final int MAX_REPLY_BYTES = 512 * 1024;
    private static final Duration DEADLINE = Duration.ofSeconds(3);

    /** Far above the default of five, so that a slow receiver does not queue the requests of others at its host. */
    private static final int CONNECTIONS_PER_HOST = 200;

    private final Vertx vertx;
    private final Clock clock;
    private final HttpClient client;
    private final OutboundIpPolicy policy;
    private final Duration replyDeadline;
    private final boolean needsBody;

    /** {@code cacheControl} is empty if the reply has no such header. */
    public record Reply(int status, byte[] body, String cacheControl) {
        public boolean succeeded() {
            return status / 100 == 2;
        }

        /** The body of a success, if it is a JSON object. */
        public Optional<ObjectNode> json() {
            return succeeded() ? Json.object(body) : Optional.empty();
        }
    }

    /** The other side did not answer, or not usefully. That is its outage, not Lintel's. */
    public static final class Unreachable extends RuntimeException {
        public Unreachable(String reason) {
            super(reason, null, false, false);
        }
    }

    @Inject
    OutboundHttp(Vertx vertx, Settings settings, Clock clock) {
        this(vertx, settings.outbound(), clock);
    }

    OutboundHttp(Vertx vertx, Settings.Outbound settings, Clock clock) {
        this.clock = clock;
        this.policy = OutboundIpPolicy.allowing(settings.privateRanges().orElse(List.of()));
        this.vertx = vertx;
        HttpClientOptions options = new HttpClientOptions();
        settings.caFile()
                .map(TrustedAuthorities::jdkAnd)
                .map(TrustOptions::wrap)
                .ifPresent(options::setTrustOptions);
        this.client = vertx.createHttpClient(options, new PoolOptions().setHttp1MaxSize(CONNECTIONS_PER_HOST));
        this.replyDeadline = DEADLINE;
        this.needsBody = true;
    }

    private OutboundHttp(OutboundHttp shared, Duration replyDeadline) {
        this.clock = shared.clock;
        this.policy = shared.policy;
        this.vertx = shared.vertx;
        this.client = shared.client;
        this.replyDeadline = replyDeadline;
        this.needsBody = false;
    }

    /** For calls that no user waits for, and of which only the status counts: too large a body is dropped. */
    public OutboundHttp forStatusWithin(Duration deadline) {
        return new OutboundHttp(this, deadline);
    }

    /** For the timestamp of a signed request. */
    Instant now() {
        return clock.instant();
    }

    public static String basic(String user, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    }

    public Uni<Reply> get(String url, Map<String, String> headers) {
        return send(HttpMethod.GET, url, headers, null);
    }

    public Uni<ObjectNode> getJson(String url) {
        return get(url, Map.of())
                .map(reply -> reply.json()
                        .orElseThrow(() -> new Unreachable(url + " gave status " + reply.status()
                                + (reply.succeeded() ? ", but no JSON object" : ""))));
    }

    public Uni<Reply> post(String url, Map<String, String> headers, String body) {
        return send(HttpMethod.POST, url, headers, body);
    }

    public Uni<Reply> postForm(String url, @Nullable String authorization, Map<String, String> form) {
        Map<String, String> headers = new HashMap<>(Map.of("Content-Type", "application/x-www-form-urlencoded"));
        Optional.ofNullable(authorization).ifPresent(value -> headers.put("Authorization", value));
        return post(url, headers, Urls.form(form));
    }

    private Uni<Reply> send(HttpMethod method, String url, Map<String, String> headers, @Nullable String body) {
        return Uni.createFrom()
                .completionStage(() -> pinned(options(method, url, headers))
                        .compose(options -> exchange(options, body))
                        .toCompletionStage())
                .onFailure()
                .transform(failure -> new Unreachable(reasonOf(failure)));
    }

    /** The innermost cause says what is wrong, such as which check a certificate failed. */
    private static String reasonOf(Throwable failure) {
        List<Throwable> causes = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .toList();
        return causes.stream()
                .filter(Unreachable.class::isInstance)
                .findFirst()
                .map(Throwable::getMessage)
                .orElseGet(() -> {
                    String detail = requireNonNullElse(
                            causes.getLast().getMessage(), causes.getLast().toString());
                    return causes.stream().anyMatch(CertificateException.class::isInstance)
                            ? "its TLS certificate is not trusted: " + detail
                            : detail;
                });
    }

    private static RequestOptions options(HttpMethod method, String url, Map<String, String> headers) {
        RequestOptions options = new RequestOptions()
                .setMethod(method)
                .setAbsoluteURI(url)
                .setFollowRedirects(false)
                .setConnectTimeout(DEADLINE.toMillis());
        options.putHeader("Accept", "application/json").putHeader("User-Agent", "Lintel");
        headers.forEach(options::putHeader);
        return options;
    }

    /** The connection goes to the IP address that was checked, so DNS cannot give another one in between. */
    private Future<RequestOptions> pinned(RequestOptions options) {
        return vertx.executeBlocking(() -> List.of(InetAddress.getAllByName(options.getHost())), false)
                .timeout(DEADLINE.toMillis(), TimeUnit.MILLISECONDS)
                .map(addresses -> addresses.stream()
                        .filter(policy::allows)
                        .findFirst()
                        .map(address -> options.setServer(
                                SocketAddress.inetSocketAddress(options.getPort(), address.getHostAddress())))
                        .orElseThrow(() ->
                                new Unreachable("its address is private, and not in LINTEL_OUTBOUND_PRIVATE_RANGES")));
    }

    private Future<Reply> exchange(RequestOptions options, @Nullable String body) {
        return client.request(options).compose(request -> {
            long deadline = vertx.setTimer(
                    replyDeadline.toMillis(),
                    _ -> request.reset(0, new Unreachable("no reply came within " + replyDeadline.toSeconds() + " s")));
            return (body == null ? request.send() : request.send(body))
                    .compose(this::read)
                    .onComplete(_ -> vertx.cancelTimer(deadline));
        });
    }

    private Future<Reply> read(HttpClientResponse response) {
        Promise<Reply> reply = Promise.promise();
        Buffer body = Buffer.buffer();
        response.exceptionHandler(reply::tryFail)
                .endHandler(_ -> reply.tryComplete(new Reply(
                        response.statusCode(),
                        body.getBytes(),
                        String.join(",", response.headers().getAll("Cache-Control")))))
                .handler(chunk -> {
                    if (body.appendBuffer(chunk).length() > MAX_REPLY_BYTES) {
                        if (needsBody) {
                            reply.tryFail("The reply is larger than 512 KiB.");
                        } else {
                            reply.tryComplete(new Reply(response.statusCode(), new byte[0], ""));
                        }
                        response.request().reset();
                    }
                });
        return reply.future();
    }
}
