package dev.lintel.cluster.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import dev.lintel.oauth.Parameters;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** An HTTP server on loopback that plays another party, and remembers what it was sent. */
public final class MockServer implements AutoCloseable {
    private static final Set<Integer> USED_PORTS = ConcurrentHashMap.newKeySet();

    private final HttpServer server;
    private final List<Request> requests = new CopyOnWriteArrayList<>();

    public record Request(String path, String query, Headers headers, byte[] bytes) {
        public String body() {
            return new String(bytes, UTF_8);
        }

        public String form(String name) {
            return Parameters.fromForm(body()).optional(name).orElse(null);
        }
    }

    public record Reply(int status, String body, Map<String, String> headers) {
        public Reply(int status, String body) {
            this(status, body, Map.of());
        }
    }

    public MockServer(Function<Request, Reply> answer) {
        try {
            server = onUnusedPort();
            server.createContext("/", exchange -> {
                try (exchange) {
                    Request request = new Request(
                            exchange.getRequestURI().getPath(),
                            Objects.toString(exchange.getRequestURI().getRawQuery(), ""),
                            exchange.getRequestHeaders(),
                            exchange.getRequestBody().readAllBytes());
                    requests.add(request);
                    Reply reply = answer.apply(request);
                    reply.headers().forEach(exchange.getResponseHeaders()::add);
                    if (reply.status() == 302) {
                        exchange.getResponseHeaders().add("Location", reply.body());
                    }
                    exchange.sendResponseHeaders(reply.status(), 0);
                    exchange.getResponseBody().write(reply.body().getBytes(UTF_8));
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.setExecutor(Executors.newVirtualThreadPerTaskExecutor());
        server.start();
    }

    /** Lintel knows a provider by its URL, so a mock on the port of an earlier one would inherit its users and keys. */
    private static HttpServer onUnusedPort() throws IOException {
        HttpServer bound = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
        if (USED_PORTS.add(bound.getAddress().getPort())) {
            return bound;
        }
        bound.stop(0);
        return onUnusedPort();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    public List<Request> requestsTo(String path) {
        return requests.stream().filter(request -> request.path().equals(path)).toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
