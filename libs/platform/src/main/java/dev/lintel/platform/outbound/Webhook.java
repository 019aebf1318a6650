package dev.lintel.platform.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintel.crypto.Base64Url;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Json;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** A receiver of events that are signed the Standard Webhooks way. */
public record Webhook(String url, byte[] key) {
    private static final int MIN_KEY_BYTES = 24;

    /** The secret is {@code whsec_} and base64. Empty if it is not, or is too short. */
    public static Optional<Webhook> of(String url, String secret) {
        return Base64Url.decodeEitherAlphabet(secret.replaceFirst("^whsec_", ""))
                .filter(key -> key.length >= MIN_KEY_BYTES)
                .map(key -> new Webhook(url, key));
    }

    public static String newSecret() {
        return "whsec_" + Base64.getEncoder().encodeToString(Secrets.randomBytes(32));
    }

    public Uni<OutboundHttp.Reply> send(OutboundHttp outbound, String type, Map<String, ?> data) {
        return post(
                outbound,
                "msg_" + UUID.randomUUID(),
                Json.write(Map.of("type", type, "timestamp", outbound.now(), "data", data)));
    }

    /** Every attempt at one message has the same id, by which the receiver knows a repeat. */
    public Uni<OutboundHttp.Reply> post(OutboundHttp outbound, String id, String body) {
        Instant now = outbound.now();
        return outbound.post(
                url,
                Map.of(
                        "Content-Type",
                        "application/json",
                        "webhook-id",
                        id,
                        "webhook-timestamp",
                        String.valueOf(now.getEpochSecond()),
                        "webhook-signature",
                        signature(id, now.getEpochSecond(), body)),
                body);
    }

    String signature(String id, long timestamp, String body) {
        return "v1,"
                + Base64.getEncoder()
                        .encodeToString(Secrets.hmacSha256(key, (id + "." + timestamp + "." + body).getBytes(UTF_8)));
    }
}
