package dev.lintel.authn.method.federation;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.event.EventType;
import dev.lintel.api.event.NewEvent;
import dev.lintel.authn.directory.organization.Memberships;
import dev.lintel.authn.directory.organization.StoredSsoDomains;
import dev.lintel.authn.directory.user.AccountSettings;
import dev.lintel.authn.directory.user.LinkedIdentities;
import dev.lintel.authn.directory.user.ProviderUpdates;
import dev.lintel.authn.directory.user.UserChanges;
import dev.lintel.authn.engine.ExternalIdentity;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.PendingLink;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.Subject;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which user each identity at a provider belongs to. */
@Singleton
final class Identities {
    private static final String OWNER = """
            SELECT a.id, a.epoch, a.email, i.email AS linked_email, issuer = $2 AS confirmed,
                coalesce(held_until > now(), false) AS held
            FROM authn.identity i JOIN authn.account a ON (a.tenant_id, a.id) = (i.tenant_id, i.user_id)
            WHERE i.tenant_id = $1 AND issuer IN ($2, $4) AND subject = $3 ORDER BY confirmed DESC LIMIT 1""";

    private static final String INSERT = """
            INSERT INTO authn.identity (tenant_id, issuer, subject, user_id, connection, email, held_until)
            VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT DO NOTHING""";

    private static final String OF_IDENTITY = " WHERE tenant_id = $1 AND issuer = $2 AND subject = $3";

    private final Database database;
    private final Outbox outbox;
    private final UserChanges changes;
    private final StoredSsoDomains ssoDomains;
    private final Memberships memberships;
    private final AccountSettings settings;

    /**
     * The user whom an identity belongs to.
     *
     * @param linkedEmail the email address that was vouched for at the link; empty if none was, and null if that is not known
     * @param confirmed false until the first login of an identity that an operator or an import gave
     * @param held whether a user has recently linked it without the account's email address
     */
    record Owner(
            Subject subject,
            Optional<Identifier> email,
            @Nullable String linkedEmail,
            boolean confirmed,
            boolean held) {}

    Identities(
            Database database,
            Outbox outbox,
            UserChanges changes,
            StoredSsoDomains ssoDomains,
            Memberships memberships,
            AccountSettings settings) {
        this.settings = settings;
        this.database = database;
        this.outbox = outbox;
        this.changes = changes;
        this.ssoDomains = ssoDomains;
        this.memberships = memberships;
    }

    Uni<Optional<Owner>> owner(String tenantId, ExternalIdentity identity) {
        return owner(database, tenantId, identity);
    }

    /** Creates a user for the identity. Empty if the email address is taken. Two first logins at once get the same user. */
    Uni<Optional<Subject>> createUser(
            String tenantId, String userId, PendingLink link, Map<String, Object> appMetadata) {
        ExternalIdentity identity = link.identity();
        UserChanges.NewUser account = new UserChanges.NewUser(
                userId,
                link.email() == null ? null : Identifier.of(link.email()),
                null,
                null,
                null,
                null,
                appMetadata,
                Map.of());
        NewEvent linked = EventType.IDENTITY_LINKED.of(tenantId, userId, Map.of("connection", identity.connection()));
        return database.transaction(transaction -> transaction
                .execute("SELECT pg_advisory_xact_lock(hashtext($1))::text", identity.subject())
                .chain(() -> owner(transaction, tenantId, identity))
                .chain(existing -> existing.isPresent()
                        ? Unis.just(existing.map(Owner::subject))
                        : changes.create(transaction, tenantId, account)
                                .call(created -> created.isEmpty()
                                        ? Unis.done()
                                        : outbox.withEvent(
                                                transaction,
                                                linked,
                                                _ -> insert(transaction, tenantId, userId, link, null)))));
    }

    /** Returns false if the identity is another user's. */
    Uni<Boolean> link(StepContext context, PendingLink link) {
        Subject subject = context.user().subject();
        boolean namesAccount = link.email() != null && context.user().isKnownAs(Identifier.of(link.email()));
        OffsetDateTime heldUntil =
                namesAccount ? null : context.now().plus(settings.hold()).atOffset(ZoneOffset.UTC);
        return owner(context.tenantId(), link.identity())
                .chain(known -> known.isPresent()
                        ? Unis.just(known)
                        : changes.enrol(
                                        context,
                                        transaction -> insert(
                                                transaction, context.tenantId(), subject.userId(), link, heldUntil))
                                .chain(() -> owner(context.tenantId(), link.identity())))
                .map(owner -> owner.map(Owner::subject).equals(Optional.of(subject)));
    }

    /** Ties an identity that was known only by its connection to its issuer, which completes the link. */
    Uni<Integer> confirm(String tenantId, String userId, ExternalIdentity identity) {
        return database.transaction(transaction -> transaction
                .execute(
                        "UPDATE authn.identity SET issuer = $4" + OF_IDENTITY,
                        tenantId,
                        LinkedIdentities.unknownIssuer(identity.connection()),
                        identity.subject(),
                        identity.issuer())
                .call(() -> ssoDomains.autoJoin(transaction, tenantId, userId, identity.connection())));
    }

    Uni<Integer> recordEmail(String tenantId, ExternalIdentity identity, Identifier email) {
        return database.execute(
                "UPDATE authn.identity SET email = $4" + OF_IDENTITY,
                tenantId,
                identity.issuer(),
                identity.subject(),
                email.value());
    }

    private Uni<Integer> insert(
            Database transaction,
            String tenantId,
            String userId,
            PendingLink link,
            @Nullable OffsetDateTime heldUntil) {
        return transaction
                .execute(
                        INSERT,
                        tenantId,
                        link.issuer(),
                        link.subject(),
                        userId,
                        link.connection(),
                        requireNonNullElse(link.email(), ""),
                        heldUntil)
                .call(rows -> rows == 0
                        ? Unis.done()
                        : ProviderUpdates.fill(transaction, tenantId, userId, link.profile())
                                .call(() ->
                                        link.passesSso() ? join(transaction, tenantId, userId, link) : Unis.done()));
    }

    private Uni<?> join(Database transaction, String tenantId, String userId, PendingLink link) {
        return ssoDomains
                .autoJoin(transaction, tenantId, userId, link.connection())
                .chain(() -> ssoDomains.ownerOf(
                        transaction,
                        tenantId,
                        Optional.ofNullable(link.email()).map(Identifier::of),
                        link.connection()))
                .call(organization -> organization.isEmpty()
                        ? Unis.done()
                        : memberships.followGroups(
                                transaction,
                                tenantId,
                                organization.get().organizationId(),
                                userId,
                                link.profile().roles()));
    }

    private static Uni<Optional<Owner>> owner(Database on, String tenantId, ExternalIdentity identity) {
        return on.one(
                row -> new Owner(
                        new Subject(row.getString("id"), row.getInteger("epoch")),
                        Optional.ofNullable(row.getString("email")).map(Identifier::of),
                        row.getString("linked_email"),
                        row.getBoolean("confirmed"),
                        row.getBoolean("held")),
                OWNER,
                tenantId,
                identity.issuer(),
                identity.subject(),
                LinkedIdentities.unknownIssuer(identity.connection()));
    }
}
