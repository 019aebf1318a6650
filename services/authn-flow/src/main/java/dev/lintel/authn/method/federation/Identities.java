package dev.lintel.authn.method.federation;

import dev.lintel.api.event.EventType;
import dev.lintel.authn.directory.organization.StoredSsoDomains;
import dev.lintel.authn.directory.user.UserChanges;
import dev.lintel.authn.engine.ExternalIdentity;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.Subject;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;

/** Which user each identity at a provider belongs to. */
@Singleton
final class Identities {
    private static final String OWNER = """
            SELECT a.id, a.epoch FROM authn.identity i JOIN authn.account a ON (a.tenant_id, a.id) = (i.tenant_id, i.user_id)
            WHERE i.tenant_id = $1 AND issuer = $2 AND subject = $3""";
    private static final String INSERT = """
            INSERT INTO authn.identity (tenant_id, issuer, subject, user_id, connection) VALUES ($1, $2, $3, $4, $5)
            ON CONFLICT DO NOTHING""";

    private final Database database;
    private final Outbox outbox;
    private final UserChanges changes;
    private final StoredSsoDomains ssoDomains;

    Identities(Database database, Outbox outbox, UserChanges changes, StoredSsoDomains ssoDomains) {
        this.database = database;
        this.outbox = outbox;
        this.changes = changes;
        this.ssoDomains = ssoDomains;
    }

    Uni<Optional<Subject>> owner(String tenantId, ExternalIdentity identity) {
        return owner(database, tenantId, identity);
    }

    /**
     * Creates a user for the identity. Empty if the email address is taken. Two first logins at once get the same user.
     */
    Uni<Optional<Subject>> createUser(
            String tenantId, String userId, ProviderUser user, Map<String, Object> appMetadata) {
        ExternalIdentity identity = user.identity();
        UserChanges.NewUser account = new UserChanges.NewUser(
                userId,
                user.email().orElse(null),
                user.name(),
                user.givenName(),
                user.familyName(),
                null,
                appMetadata,
                Map.of());
        return database.transaction(transaction -> transaction
                .execute("SELECT pg_advisory_xact_lock(hashtext($1))::text", identity.subject())
                .chain(() -> owner(transaction, tenantId, identity))
                .chain(existing -> existing.isPresent()
                        ? Unis.just(existing)
                        : changes.create(transaction, tenantId, account)
                                .call(created -> created.isEmpty()
                                        ? Unis.done()
                                        : outbox.withEvent(
                                                transaction,
                                                EventType.IDENTITY_LINKED.of(
                                                        tenantId,
                                                        created.get().userId(),
                                                        Map.of("connection", identity.connection())),
                                                _ -> insert(transaction, tenantId, created.get(), identity)))));
    }

    /** Returns false if the identity is another user's by now. */
    Uni<Boolean> link(StepContext context, ExternalIdentity identity) {
        Subject subject = context.user().subject();
        return changes.enrol(context, transaction -> insert(transaction, context.tenantId(), subject, identity))
                .chain(() -> owner(context.tenantId(), identity))
                .map(Optional.of(subject)::equals);
    }

    private Uni<Integer> insert(Database transaction, String tenantId, Subject subject, ExternalIdentity identity) {
        return transaction
                .execute(
                        INSERT,
                        tenantId,
                        identity.issuer(),
                        identity.subject(),
                        subject.userId(),
                        identity.connection())
                .call(rows -> rows == 0
                        ? Unis.done()
                        : ssoDomains.autoJoin(transaction, tenantId, subject.userId(), identity.connection()));
    }

    private static Uni<Optional<Subject>> owner(Database on, String tenantId, ExternalIdentity identity) {
        return on.one(
                row -> new Subject(row.getString("id"), row.getInteger("epoch")),
                OWNER,
                tenantId,
                identity.issuer(),
                identity.subject());
    }
}
