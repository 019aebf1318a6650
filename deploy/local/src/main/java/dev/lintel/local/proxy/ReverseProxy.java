package dev.lintel.local.proxy;

import dev.lintel.cli.CommandException;
import dev.lintel.cli.Service;
import dev.lintel.cli.routing.RouteTable;
import dev.lintel.local.Loopback;
import dev.lintel.local.inbox.Inbox;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;

/** The one origin in front of the four services, as an Ingress is in a deployment, or in front of the single process. */
public final class ReverseProxy implements AutoCloseable {
    /** Above the services' own limit, so that they are the ones to refuse. */
    static final int LONGEST_HEADERS = 64 << 10;

    /** Those of TLS 1.3, and the four that RFC 9325 §4.2 recommends for TLS 1.2. */
    private static final List<String> CIPHER_SUITES = List.of(
            "TLS_AES_128_GCM_SHA256",
            "TLS_AES_256_GCM_SHA384",
            "TLS_CHACHA20_POLY1305_SHA256",
            "TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384",
            "TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384");

    private final Vertx vertx = Vertx.vertx(new VertxOptions()
            .setEventLoopPoolSize(1)
            .setUseDaemonThread(true)
            // While five JVMs start, the event loop may wait long for a core, which Vert.x would log as blocking.
            .setMaxEventLoopExecuteTime(TimeUnit.SECONDS.toNanos(30))
            .setFileSystemOptions(new FileSystemOptions().setClassPathResolvingEnabled(false)));

    private final int port;
    private volatile Handler<HttpServerRequest> handler =
            request -> ProxyReplies.unavailable(request, "Lintel is starting.");

    /** Takes the port at once (0 for a free one), and answers 503 until it is opened. */
    public ReverseProxy(int port) {
        try {
            this.port = listen(new HttpServerOptions(), port, "LINTEL_PORT");
        } catch (CommandException e) {
            close();
            throw e;
        }
    }

    /** Serves the same over TLS on a second port (0 for a free one), and returns that port. */
    public int addTls(int tlsPort, LocalCertificate certificate) {
        HttpServerOptions options = new HttpServerOptions().setSsl(true).setKeyCertOptions(certificate.keyStore());
        CIPHER_SUITES.forEach(options::addEnabledCipherSuite);
        return listen(options, tlsPort, "LINTEL_TLS_PORT");
    }

    private int listen(HttpServerOptions options, int wanted, String setting) {
        options.setHttp2ClearTextEnabled(false)
                .setHandle100ContinueAutomatically(true)
                .setMaxInitialLineLength(LONGEST_HEADERS)
                .setMaxHeaderSize(LONGEST_HEADERS);
        try {
            return await(vertx.createHttpServer(options)
                            .requestHandler(request -> handler.handle(request))
                            .listen(wanted, Loopback.HOST))
                    .actualPort();
        } catch (CompletionException e) {
            String problem = String.valueOf(e.getMessage()).contains("Permission denied")
                    ? "needs privileges that you do not have: set"
                    : "is already in use: stop what listens there, or set";
            throw new CommandException("Port " + wanted + " " + problem + " " + setting + " to another port.", e);
        }
    }

    public int port() {
        return port;
    }

    public void open(String publicUrl, RouteTable routes, Map<Service, URI> services, Inbox inbox) {
        handler = Router.toServices(publicUrl, routes, services, new Forwarder(vertx), inbox);
    }

    public void openToSingleProcess(String publicUrl, URI process, Inbox inbox) {
        handler = Router.toSingleProcess(publicUrl, process, new Forwarder(vertx), inbox);
    }

    @Override
    public void close() {
        await(vertx.close());
    }

    private static <T> T await(Future<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }
}
