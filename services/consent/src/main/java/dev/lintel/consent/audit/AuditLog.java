package dev.lintel.consent.audit;

import dev.lintel.api.event.Event;
import dev.lintel.api.event.EventType;
import dev.lintel.consent.webhook.DeliveryQueue;
import dev.lintel.oauth.Json;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.Consumers;
import dev.lintel.platform.events.EventHandler;
import dev.lintel.platform.postgres.Database;
import io.quarkus.scheduler.Scheduled;
import io.quarkus.scheduler.Scheduled.ConcurrentExecution;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Keeps every event, once, for the period of retention. */
@Singleton
class AuditLog implements EventHandler {
    /** Events of an erased user or tenant that were still on their way are not kept. */
    private static final String INSERT = """
            INSERT INTO consent.audit_entry (tenant_id, event_id, type, subject, time, data, user_id)
            SELECT $1, $2, $3, $4, $5, $6::text::jsonb, $7
            WHERE NOT EXISTS (SELECT FROM consent.audit_entry
                              WHERE tenant_id = $1 AND user_id = $7 AND type = $8 AND time > $5)
              AND NOT EXISTS (SELECT FROM consent.audit_entry
                              WHERE type = 'dev.lintel.tenant.changed' AND subject = $1 AND tenant_id <> $1 AND time > $5)
            ON CONFLICT DO NOTHING""";

    private final Database database;
    private final Duration retention;
    private final Consumers consumers;
    private final Clock clock;
    private final DeliveryQueue webhooks;

    AuditLog(Database database, AuditSettings settings, Consumers consumers, Clock clock, DeliveryQueue webhooks) {
        this.webhooks = webhooks;
        this.clock = clock;
        this.database = database;
        this.retention = settings.retention();
        this.consumers = consumers;
    }

    /** Webhooks share this consumer, so that they need no consumer group of their own. */
    @Incoming("audit-events")
    Uni<Void> fromKafka(String json) {
        return consumers.handle(json, event -> handle(event).call(() -> webhooks.handle(event)));
    }

    @Override
    public Uni<?> handle(Event event) {
        // What a user typed at sign-up is for the app, not for the log.
        Map<String, String> data = new HashMap<>(event.data());
        data.remove(EventType.CUSTOM_FIELDS);
        return forget(event)
                .call(() -> database.execute(
                        INSERT,
                        event.tenantid(),
                        event.id(),
                        event.type(),
                        event.subject(),
                        event.time(),
                        Json.write(data),
                        EventType.named(event.type())
                                .filter(EventType::isAboutUser)
                                .map(_ -> event.subject())
                                .orElse(null),
                        EventType.USER_DELETED.wireName()));
    }

    @Scheduled(every = "10m", delayed = "1m", concurrentExecution = ConcurrentExecution.SKIP)
    Uni<Void> sweep() {
        return database.deleteInBatches(
                "consent.audit_entry", "time < $1", clock.instant().minus(retention));
    }

    /** Takes what arrived between an erasure and its event. */
    private Uni<Void> forget(Event event) {
        if (event.is(EventType.USER_DELETED)) {
            return database.deleteInBatches(
                    "consent.audit_entry",
                    "tenant_id = $1 AND user_id = $2 AND time < $3",
                    event.tenantid(),
                    event.subject(),
                    event.time());
        }
        return event.is(EventType.TENANT_CHANGED) && event.data().containsKey("deleted")
                ? database.deleteInBatches(
                        "consent.audit_entry", "tenant_id = $1 AND time < $2", event.subject(), event.time())
                : Unis.done();
    }
}
