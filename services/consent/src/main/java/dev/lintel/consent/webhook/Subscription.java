package dev.lintel.consent.webhook;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.api.event.EventType;
import dev.lintel.crypto.Secrets;
import dev.lintel.platform.hook.Hook;
import dev.lintel.platform.outbound.Webhook;
import java.util.Arrays;
import java.util.List;

/**
 * A URL and the events that it is sent.
 *
 * @param events types without their prefix, such as {@code user.created}, {@code user.*} or {@code *}
 */
record Subscription(String id, String name, String url, String secret, List<String> events, boolean enabled) {
    private static final int MAX_URL = 2000;

    static String newId() {
        return "whk_" + Secrets.randomName(20);
    }

    static Subscription read(ValidationContext validation, String id, Declaration.WebhookEntry entry) {
        String url = validation.at("url").secureUrl(entry.url());
        validation.at("url").check(url.length() <= MAX_URL, "must be at most " + MAX_URL + " characters");
        List<String> events = validation.at("events").each(entry.events(), Subscription::eventPattern);
        validation.at("events").check(!events.isEmpty(), "is required");
        return new Subscription(
                id,
                Hook.checkName(validation.at("name"), entry.name()),
                url,
                Hook.checkSecret(validation.at("secret"), entry.secret()),
                events.stream().distinct().toList(),
                requireNonNullElse(entry.enabled(), true));
    }

    Subscription withId(String other) {
        return new Subscription(other, name, url, secret, events, enabled);
    }

    Declaration.WebhookEntry toEntry() {
        return new Declaration.WebhookEntry(name, url, secret, events, enabled);
    }

    Webhook receiver() {
        return Webhook.of(url, secret).orElseThrow();
    }

    private static String eventPattern(ValidationContext validation, String given) {
        String pattern = given.startsWith(EventType.PREFIX) ? given.substring(EventType.PREFIX.length()) : given;
        String full = EventType.PREFIX + pattern;
        boolean known = full.endsWith(".*")
                ? Arrays.stream(EventType.values())
                        .anyMatch(type -> type.wireName().startsWith(full.substring(0, full.length() - 1)))
                : EventType.named(full).isPresent();
        validation.check(known, "must be an event type such as user.created, a group such as user.*, or *");
        return pattern;
    }

    @Override
    public String toString() {
        return name;
    }
}
