package dev.lintel.consent.webhook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.event.Event;
import dev.lintel.api.event.EventType;
import dev.lintel.oauth.Json;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.EventHandler;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Stores one delivery for each webhook that wants an event. It calls nothing but Postgres, so no receiver holds up the events. */
@Singleton
public class DeliveryQueue implements EventHandler {
    /** An event that arrives after its user was erased is sent, but not kept. */
    private static final String INSERT = """
            INSERT INTO consent.webhook_delivery (tenant_id, webhook_id, event_id, type, subject, body, expires_at)
            SELECT tenant_id, id, $2, $3, $4, $5,
                CASE WHEN EXISTS (
                    SELECT FROM consent.audit_entry WHERE tenant_id = $1 AND user_id = $4 AND type = $8 AND time > $6)
                THEN now() ELSE now() + interval '14 days' END
            FROM consent.webhook
            WHERE tenant_id = $1 AND enabled AND created_at <= $6 AND EXISTS (
                SELECT FROM unnest(events) AS wanted
                WHERE $3 = $7 || wanted OR (right(wanted, 1) = '*' AND starts_with($3, $7 || rtrim(wanted, '*'))))
            FOR KEY SHARE
            ON CONFLICT DO NOTHING""";

    /** Those that are still pending are deleted once they have been sent. */
    private static final String EXPIRE =
            "UPDATE consent.webhook_delivery SET expires_at = now() WHERE tenant_id = $1 AND subject = $2 AND type <> $3";

    private final Database database;

    DeliveryQueue(Database database) {
        this.database = database;
    }

    @Override
    public Uni<?> handle(Event event) {
        return database.execute(
                        INSERT,
                        event.tenantid(),
                        event.id(),
                        event.type(),
                        event.subject(),
                        bodyOf(event),
                        event.time(),
                        EventType.PREFIX,
                        EventType.USER_DELETED.wireName())
                .call(() -> event.is(EventType.USER_DELETED)
                        ? database.execute(EXPIRE, event.tenantid(), event.subject(), event.type())
                        : Unis.done());
    }

    /** On Kafka every member of the data is text. A receiver gets the custom fields as the object that they are. */
    private static String bodyOf(Event event) {
        ObjectNode body = Json.MAPPER.valueToTree(event);
        String customFields = event.data().get(EventType.CUSTOM_FIELDS);
        if (customFields != null) {
            body.withObjectProperty("data").set(EventType.CUSTOM_FIELDS, Json.read(customFields, JsonNode.class));
        }
        return body.toString();
    }
}
