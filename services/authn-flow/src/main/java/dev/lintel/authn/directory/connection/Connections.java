package dev.lintel.authn.directory.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintel.api.event.EventType;
import dev.lintel.api.login.Journey;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.runtime.FlowNotAvailable;
import dev.lintel.crypto.MasterKey;
import dev.lintel.oauth.Json;
import dev.lintel.platform.async.Outages;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.postgres.Database;
import dev.lintel.platform.postgres.EncryptedColumn;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Stored connections. */
@Singleton
public final class Connections {
    private static final String PUT = """
            INSERT INTO authn.connection (tenant_id, name, settings, secret) VALUES ($1, $2, $3::text::jsonb, $4)
            ON CONFLICT (tenant_id, name) DO UPDATE SET settings = excluded.settings, secret = excluded.secret""";

    private final Database database;
    private final Outbox outbox;
    private final MasterKey masterKey;

    Connections(Database database, Outbox outbox, MasterKey masterKey) {
        this.database = database;
        this.outbox = outbox;
        this.masterKey = masterKey;
    }

    public Uni<List<String>> names(Database on, String tenantId) {
        return on.list(
                row -> row.getString("name"), "SELECT name FROM authn.connection WHERE tenant_id = $1", tenantId);
    }

    /** A transaction that excludes others on the tenant's connections. A row lock would not do: a new connection has no row. */
    public <T> Uni<T> locked(String tenantId, Function<Database, Uni<T>> work) {
        return database.transaction(transaction -> transaction
                .execute("SELECT pg_advisory_xact_lock(hashtext($1))::text", "connections " + tenantId)
                .chain(() -> work.apply(transaction)));
    }

    public Uni<Boolean> hasSsoDomains(String tenantId, String name) {
        return database.count(
                        "SELECT count(*) FROM authn.realm WHERE tenant_id = $1 AND connection = $2", tenantId, name)
                .map(domains -> domains > 0);
    }

    /** Returns 0 if it is stored like that already. */
    public Uni<Integer> put(Database on, String tenantId, Connection connection) {
        byte[] encrypted = connection.secret() == null
                ? null
                : masterKey.encrypt(connection.secret().getBytes(UTF_8), context(tenantId, connection.name()));
        return find(on, tenantId, connection.name())
                .chain(current -> current.equals(Optional.of(connection))
                        ? Unis.just(0)
                        : outbox.withEvent(
                                on,
                                EventType.CONNECTION_CHANGED.of(tenantId, connection.name(), Map.of()),
                                transaction -> transaction.execute(
                                        PUT,
                                        tenantId,
                                        connection.name(),
                                        Json.write(connection.withSecret(null)),
                                        encrypted)));
    }

    /** A client's steps can name only connections that exist; while a file is being applied, one may be a moment late. A link at {@code /me} has seen its connection, which is therefore deleted. */
    public Uni<Connection> of(StepContext context) {
        return find(database, context.tenantId(), context.method().connection())
                .map(found -> found.orElseThrow(() -> context.flow().request().journey() == Journey.CHANGE_ACCOUNT
                        ? FlowNotAvailable.unknown()
                        : Outages.unavailable()));
    }

    /** Without their secrets. */
    public Uni<List<Connection>> all(String tenantId) {
        return database.list(
                row -> Json.read(row.getString("settings"), Connection.class),
                "SELECT settings::text FROM authn.connection WHERE tenant_id = $1",
                tenantId);
    }

    /** Its users stay, and so do their identities, which are keyed by issuer. */
    public Uni<Integer> delete(String tenantId, String name) {
        return outbox.withEvent(
                database,
                EventType.CONNECTION_CHANGED.of(tenantId, name, Map.of("deleted", "true")),
                transaction -> transaction.execute(
                        "DELETE FROM authn.connection WHERE tenant_id = $1 AND name = $2", tenantId, name));
    }

    public Uni<Optional<Connection>> find(Database on, String tenantId, String name) {
        return on.one(
                row -> Json.read(row.getString("settings"), Connection.class)
                        .withSecret(
                                row.getValue("secret") == null
                                        ? null
                                        : new String(
                                                masterKey.decrypt(
                                                        Database.bytes(row, "secret"), context(tenantId, name)),
                                                UTF_8)),
                "SELECT settings::text, secret FROM authn.connection WHERE tenant_id = $1 AND name = $2",
                tenantId,
                name);
    }

    @Produces
    static EncryptedColumn encryptedColumn() {
        return EncryptedColumn.of("authn.connection", "secret", "'connection ' || tenant_id || ' ' || name");
    }

    private static String context(String tenantId, String name) {
        return "connection " + tenantId + " " + name;
    }
}
