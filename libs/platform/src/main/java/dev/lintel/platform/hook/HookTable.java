package dev.lintel.platform.hook;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintel.api.event.EventType;
import dev.lintel.api.event.NewEvent;
import dev.lintel.crypto.MasterKey;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.config.Service;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.postgres.Database;
import dev.lintel.platform.postgres.EncryptedColumn;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.ws.rs.PUT;
import java.util.List;
import java.util.Map;

/**
 * A service's table of one kind of hook.
 *
 * @param kind the table's name, which is also part of the context that its secrets are encrypted with
 */
public record HookTable(Service service, String kind, Outbox outbox, MasterKey masterKey) {
    private static final String PUT = """
            INSERT INTO %s (tenant_id, name, url, secret, client_ids) VALUES ($1, $2, $3, $4, $5)
            ON CONFLICT (tenant_id, name) DO UPDATE SET url = $3, secret = $4, client_ids = $5""";

    public static EncryptedColumn secrets(Service service, String kind) {
        return EncryptedColumn.of(
                service.schema() + "." + kind, "secret", "'" + kind + " ' || tenant_id || ' ' || name");
    }

    /** Returns 0 if it is stored like that already. One that is not enabled is not stored. */
    public Uni<Integer> put(Database on, String tenantId, Hook hook) {
        NewEvent changed = EventType.HOOK_CHANGED.of(tenantId, hook.name(), Map.of());
        if (!hook.enabled()) {
            String delete = "DELETE FROM " + table() + " WHERE tenant_id = $1 AND name = $2";
            return outbox.withEvent(on, changed, transaction -> transaction.execute(delete, tenantId, hook.name()));
        }
        byte[] encrypted = masterKey.encrypt(hook.secret().getBytes(UTF_8), context(tenantId, hook.name()));
        String[] clientIds = hook.clientIds().toArray(String[]::new);
        return of(on, tenantId)
                .chain(stored -> stored.contains(hook)
                        ? Unis.just(0)
                        : outbox.withEvent(
                                on,
                                changed,
                                transaction -> transaction.execute(
                                        PUT.formatted(table()),
                                        tenantId,
                                        hook.name(),
                                        hook.url(),
                                        encrypted,
                                        clientIds)));
    }

    /** In the order of their names. */
    public Uni<List<Hook>> of(Database on, String tenantId) {
        return on.list(
                row -> read(tenantId, row),
                "SELECT * FROM " + table() + " WHERE tenant_id = $1 ORDER BY name",
                tenantId);
    }

    private Hook read(String tenantId, Row row) {
        String name = row.getString("name");
        byte[] secret = masterKey.decrypt(Database.bytes(row, "secret"), context(tenantId, name));
        return new Hook(
                name,
                row.getString("url"),
                new String(secret, UTF_8),
                List.of(row.getArrayOfStrings("client_ids")),
                true);
    }

    private String table() {
        return service.schema() + "." + kind;
    }

    private String context(String tenantId, String name) {
        return kind + " " + tenantId + " " + name;
    }
}
