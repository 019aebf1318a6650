package dev.lintel.local.inbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.lintel.crypto.Secrets;
import dev.lintel.local.Loopback;
import dev.lintel.oauth.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Base64;

/** Stands in for an SMS and WhatsApp gateway: checks each webhook's signature, and puts its message in the inbox. */
final class PhoneReceiver implements AutoCloseable {
    private final byte[] key = Secrets.randomBytes(32);
    private final Inbox inbox;
    private final HttpServer server;

    PhoneReceiver(Inbox inbox) throws IOException {
        this.inbox = inbox;
        server = HttpServer.create(
                new InetSocketAddress(InetAddress.ofLiteral(Loopback.HOST), 0), 0, "/", this::receive);
        server.start();
    }

    URI url() {
        return Loopback.url(server.getAddress().getPort());
    }

    String secret() {
        return "whsec_" + Base64.getEncoder().encodeToString(key);
    }

    private void receive(HttpExchange exchange) throws IOException {
        try (exchange) {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            String signed = header(exchange, "webhook-id") + "." + header(exchange, "webhook-timestamp") + "." + body;
            String expected =
                    "v1," + Base64.getEncoder().encodeToString(Secrets.hmacSha256(key, signed.getBytes(UTF_8)));
            boolean genuine = Secrets.same(expected, header(exchange, "webhook-signature"));
            JsonNode event = genuine ? Json.read(body, JsonNode.class) : Json.MAPPER.missingNode();
            if (event.path("type").asText().equals("message.send")) {
                JsonNode data = event.path("data");
                inbox.add(new Inbox.Message(
                        data.path("channel").asText(),
                        data.path("to").asText(),
                        "",
                        data.path("text").asText(),
                        null));
            }
            exchange.sendResponseHeaders(genuine ? 204 : 401, -1);
        }
    }

    private static String header(HttpExchange exchange, String name) {
        return requireNonNullElse(exchange.getRequestHeaders().getFirst(name), "");
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
