package dev.lintel.authorize.catalog.storage;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.consent.ConsentApi;
import dev.lintel.api.event.EventType;
import dev.lintel.api.event.NewEvent;
import dev.lintel.crypto.Secrets;
import dev.lintel.management.Page;
import dev.lintel.management.Paging;
import dev.lintel.oauth.Json;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.maintenance.AllServices;
import dev.lintel.platform.postgres.Database;
import io.quarkus.scheduler.Scheduled;
import io.quarkus.scheduler.Scheduled.ConcurrentExecution;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.inject.Singleton;
import jakarta.ws.rs.PUT;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Stores the clients that registered themselves, until they have gone unused for too long. */
@Singleton
public class DynamicClientStore {
    private static final String SELECT =
            "SELECT id AS key, settings::text FROM authorize.dynamic_client WHERE tenant_id = $1 AND expires_at > now()";

    /** A metadata document that is fetched again keeps its registration id, and so its tokens. */
    private static final String PUT = """
            INSERT INTO authorize.dynamic_client AS d (tenant_id, id, settings, fresh_until, expires_at)
            VALUES ($1, $2, $3::text::jsonb, $4, $5)
            ON CONFLICT (tenant_id, id) DO UPDATE SET fresh_until = $4, expires_at = greatest(d.expires_at, $5),
                settings = excluded.settings || jsonb_build_object('registration_id', d.settings -> 'registration_id')
            RETURNING xmax = 0 AS inserted""";

    /** With IN, Postgres may run the subquery for every row while its statistics lag behind a flood. */
    private static final String DROP_OLDEST_UNUSED = """
            DELETE FROM authorize.dynamic_client WHERE tenant_id = $1 AND NOT used AND id = ANY (ARRAY(
                SELECT id FROM authorize.dynamic_client WHERE tenant_id = $1 AND NOT used ORDER BY created_at DESC OFFSET $2))""";

    private final Database database;
    private final Outbox outbox;
    private final AllServices allServices;
    private final ConsentApi consent;
    private final RegistrationSettings settings;
    private final Clock clock;

    DynamicClientStore(
            Database database,
            Outbox outbox,
            AllServices allServices,
            ConsentApi consent,
            RegistrationSettings settings,
            Clock clock) {
        this.database = database;
        this.outbox = outbox;
        this.allServices = allServices;
        this.consent = consent;
        this.settings = settings;
        this.clock = clock;
    }

    public Uni<Optional<Client>> find(String tenantId, String id) {
        return database.one(DynamicClientStore::read, SELECT + " AND id = $2", tenantId, id);
    }

    public <T> Uni<Page<T>> page(String tenantId, Paging paging, Function<Client, T> toReply) {
        return paging.select(database, row -> toReply.apply(read(row)), SELECT, tenantId);
    }

    /** Whether the stored copy of a metadata document may still be used for a new request. */
    public Uni<Boolean> isFresh(String tenantId, String id) {
        return database.one(row -> row, SELECT + " AND id = $2 AND fresh_until > now()", tenantId, id)
                .map(Optional::isPresent);
    }

    /** {@code freshUntil} is for a client that comes from a metadata document. */
    public Uni<?> put(String tenantId, Client client, @Nullable Instant freshUntil, String ip) {
        Client registered = client.with(Map.of("registration_id", Secrets.randomName(16)));
        Instant expiresAt = clock.instant().plus(settings.unusedLifetime());
        NewEvent event = EventType.CLIENT_REGISTERED.of(
                tenantId, client.clientId(), Map.of("client_id", client.clientId(), "ip", ip));
        return database.transaction(transaction -> transaction
                        .one(
                                row -> row.getBoolean("inserted"),
                                PUT,
                                tenantId,
                                client.clientId(),
                                Json.write(registered),
                                freshUntil,
                                expiresAt)
                        .map(Optional::orElseThrow)
                        .call(isNew -> isNew ? outbox.add(transaction, event) : Unis.done()))
                .call(isNew ->
                        isNew ? database.execute(DROP_OLDEST_UNUSED, tenantId, settings.maxUnused()) : Unis.done());
    }

    /** Keeps a client that has been given a code for as long as the tokens of that code can live. */
    public Uni<?> markUsed(String tenantId, Client client) {
        Instant lastExpiry = clock.instant()
                .plusSeconds((long) client.refreshToken().tokenLifetime() + ResourceServer.MAX_TOKEN_LIFETIME);
        return database.execute(
                "UPDATE authorize.dynamic_client SET used = true, expires_at = $3 WHERE tenant_id = $1 AND id = $2",
                tenantId,
                client.clientId(),
                lastExpiry);
    }

    public Uni<?> delete(String tenantId, String id) {
        return outbox.inOneStatement(
                        EventType.CLIENT_CHANGED.of(tenantId, id, Map.of("deleted", "true")),
                        "DELETE FROM authorize.dynamic_client WHERE tenant_id = $1 AND id = $2",
                        tenantId,
                        id)
                .call(rows -> rows == 0 ? Unis.done() : allServices.dropCaches());
    }

    /** A used client's consents go first, so that an outage leaves the client for the next run. */
    @Scheduled(every = "10m", delayed = "1m", concurrentExecution = ConcurrentExecution.SKIP)
    Uni<Void> sweep() {
        return database.list(
                        row -> row,
                        "SELECT tenant_id, id FROM authorize.dynamic_client WHERE used AND expires_at < now() LIMIT 1000")
                .call(rows -> Unis.sum(rows, row -> forget(row.getString("tenant_id"), row.getString("id"))))
                .chain(() -> database.deleteInBatches("authorize.dynamic_client", "NOT used AND expires_at < now()"));
    }

    private Uni<Integer> forget(String tenantId, String id) {
        return consent.forgetClient(tenantId, id)
                .chain(() -> database.execute(
                        "DELETE FROM authorize.dynamic_client WHERE tenant_id = $1 AND id = $2 AND expires_at < now()",
                        tenantId,
                        id));
    }

    private static Client read(Row row) {
        return Json.read(row.getString("settings"), Client.class);
    }
}
