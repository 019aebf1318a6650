package dev.lintel.consent.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintel.api.event.EventType;
import dev.lintel.crypto.MasterKey;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.postgres.Database;
import dev.lintel.platform.postgres.EncryptedColumn;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import jakarta.ws.rs.PUT;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** Stored webhooks. */
@Singleton
final class Subscriptions {
    static final int MAX_PER_TENANT = 50;

    private static final String SELECT = "SELECT * FROM consent.webhook WHERE tenant_id = $1";
    private static final String PUT = """
            INSERT INTO consent.webhook (tenant_id, id, name, url, secret, events, enabled, created_at)
            VALUES ($1, $2, $3, $4, $5, $6, $7, $8)
            ON CONFLICT (tenant_id, id) DO UPDATE SET name = $3, url = $4, secret = $5, events = $6, enabled = $7""";

    private final Database database;
    private final Outbox outbox;
    private final MasterKey masterKey;
    private final Clock clock;

    Subscriptions(Database database, Outbox outbox, MasterKey masterKey, Clock clock) {
        this.database = database;
        this.outbox = outbox;
        this.masterKey = masterKey;
        this.clock = clock;
    }

    Uni<List<Subscription>> of(Database on, String tenantId) {
        return on.list(this::read, SELECT, tenantId);
    }

    Uni<Optional<Subscription>> find(String tenantId, String id) {
        return database.one(this::read, SELECT + " AND id = $2", tenantId, id);
    }

    /** Gives the work the tenant's webhooks, which nobody else can change until it is done. */
    <T> Uni<T> locked(String tenantId, BiFunction<Database, List<Subscription>, Uni<T>> work) {
        return database.transaction(transaction -> transaction
                .execute("SELECT pg_advisory_xact_lock(hashtext($1))::text", "webhooks " + tenantId)
                .chain(() -> of(transaction, tenantId))
                .chain(stored -> work.apply(transaction, stored)));
    }

    /** Fails with a duplicate key if another has the name. */
    Uni<Integer> put(Database on, String tenantId, Subscription webhook) {
        byte[] encrypted = masterKey.encrypt(webhook.secret().getBytes(UTF_8), context(tenantId, webhook.id()));
        return outbox.withEvent(
                on,
                EventType.WEBHOOK_CHANGED.of(tenantId, webhook.id(), Map.of()),
                transaction -> transaction.execute(
                        PUT,
                        tenantId,
                        webhook.id(),
                        webhook.name(),
                        webhook.url(),
                        encrypted,
                        webhook.events().toArray(String[]::new),
                        webhook.enabled(),
                        clock.instant()));
    }

    /** Its deliveries are deleted in batches first, because there may be too many for one statement. */
    Uni<Integer> delete(String tenantId, String id) {
        return database.deleteInBatches("consent.webhook_delivery", "tenant_id = $1 AND webhook_id = $2", tenantId, id)
                .chain(() -> outbox.inOneStatement(
                        EventType.WEBHOOK_CHANGED.of(tenantId, id, Map.of("deleted", "true")),
                        "DELETE FROM consent.webhook WHERE tenant_id = $1 AND id = $2",
                        tenantId,
                        id));
    }

    @Produces
    static EncryptedColumn encryptedColumn() {
        return EncryptedColumn.of("consent.webhook", "secret", "'webhook ' || tenant_id || ' ' || id");
    }

    private Subscription read(Row row) {
        byte[] secret = masterKey.decrypt(
                Database.bytes(row, "secret"), context(row.getString("tenant_id"), row.getString("id")));
        return new Subscription(
                row.getString("id"),
                row.getString("name"),
                row.getString("url"),
                new String(secret, UTF_8),
                List.of(row.getArrayOfStrings("events")),
                row.getBoolean("enabled"));
    }

    private static String context(String tenantId, String id) {
        return "webhook " + tenantId + " " + id;
    }
}
