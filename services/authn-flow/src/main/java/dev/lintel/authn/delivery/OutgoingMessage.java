package dev.lintel.authn.delivery;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.authn.engine.Flow;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.pages.Texts;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A code or a link for one recipient.
 *
 * @param secret the code, or the link's whole URL
 */
public record OutgoingMessage(
        Tenant tenant, Client client, Channel channel, Identifier to, String secret, boolean link, Wording wording) {
    /** A text whose key ends in the topic is preferred to the general one. */
    public record Wording(String language, String topic, Duration lifetime, Map<String, String> values) {
        /** A code expires with its login at the latest. */
        public static Wording of(Flow flow, Duration lifetime, Instant now) {
            Duration left = Duration.between(now, flow.request().expiresAt());
            return new Wording(
                    flow.request().presentation().language(),
                    flow.progress().journey().name(),
                    Collections.min(List.of(lifetime, left)),
                    Map.of());
        }
    }

    /** What templates can use. */
    Map<String, String> values() {
        long minutes = Math.max(1, Math.round(wording.lifetime().toSeconds() / 60.0));
        String kind = link ? "link" : "code";
        Map<String, String> values = new HashMap<>(wording.values());
        values.putAll(Map.of(
                "tenant",
                tenant.name(),
                "client",
                client.name(),
                "to",
                to.value(),
                "minutes",
                String.valueOf(minutes),
                kind,
                secret));
        Texts texts = Texts.preferring(wording.language());
        values.put("language", texts.language());
        values.put("direction", texts.direction());
        Map.of(
                        "subject",
                        kind + ".subject",
                        "intro",
                        kind + ".intro",
                        "button",
                        "link.button",
                        "expiry",
                        "mail.expiry",
                        "ignore",
                        "mail.ignore",
                        "sentence",
                        "code.phone")
                .forEach((name, key) -> values.put(
                        name, texts.find(key + "." + wording.topic(), values).orElseGet(() -> texts.of(key, values))));
        return values;
    }

    @Override
    public String toString() {
        return "a message by " + channel;
    }
}
