package dev.lintel.cluster.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.MockServer;
import dev.lintel.oauth.Json;
import io.restassured.response.Response;
import java.util.Base64;
import java.util.List;
import java.util.function.IntSupplier;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;

/** A webhook of a tenant, and the server that it calls. */
final class Receiver implements AutoCloseable {
    final String path;
    final String secret;
    volatile IntSupplier status = () -> 200;
    volatile String body = "";

    private final Admin admin;
    private final MockServer server = new MockServer(_ -> new MockServer.Reply(status.getAsInt(), body));

    Receiver(Admin admin, String... events) {
        this.admin = admin;
        Response made = admin.create("/webhooks", "{url: '%s', events: ['%s']}", url(), String.join("', '", events));
        path = "/webhooks/" + made.path("id");
        secret = made.path("secret");
    }

    static JsonNode eventOf(MockServer.Request request) {
        return Json.read(request.body(), JsonNode.class);
    }

    /** Standard Webhooks, by another library than the server's. */
    static void assertSigned(MockServer.Request request, String secret) {
        String signed = request.headers().getFirst("webhook-id") + "."
                + request.headers().getFirst("webhook-timestamp") + "." + request.body();
        byte[] key = Base64.getDecoder().decode(secret.substring("whsec_".length()));
        assertThat(request.headers().getFirst("webhook-signature"))
                .isEqualTo("v1,"
                        + Base64.getEncoder()
                                .encodeToString(new HmacUtils(HmacAlgorithms.HMAC_SHA_256, key).hmac(signed)));
    }

    String url() {
        return server.url() + "/events";
    }

    List<MockServer.Request> requests() {
        return server.requestsTo("/events");
    }

    List<MockServer.Request> await(int count) {
        return Lintel.eventually().until(this::requests, all -> all.size() >= count);
    }

    /** The member of each delivery, newest first. */
    List<String> deliveries(String query, String member) {
        return Json.read(
                        Admin.expect(200, admin.get(path + "/deliveries" + query))
                                .asString(),
                        JsonNode.class)
                .valueStream()
                .map(delivery -> delivery.path(member).asText())
                .toList();
    }

    void awaitDelivered(int count) {
        Lintel.eventually().until(() -> deliveries("?status=delivered", "id").size() >= count);
    }

    /** The webhook goes first, so that nothing is sent to a port that another server may get. */
    @Override
    public void close() {
        admin.delete(path);
        server.close();
    }
}
