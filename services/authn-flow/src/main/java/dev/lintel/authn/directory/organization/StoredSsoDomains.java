package dev.lintel.authn.directory.organization;

import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.SsoDomains;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.cache.TtlCache;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Organizations' SSO domains. Home-realm discovery may use a cached answer, because every proof reads the account's SSO domain afresh. */
@Singleton
public final class StoredSsoDomains implements SsoDomains {
    private static final String REMOVE =
            "DELETE FROM authn.realm WHERE tenant_id = $1 AND organization_id = $2 AND domain <> ALL ($3)";

    private static final String PUT = """
            INSERT INTO authn.realm AS r (tenant_id, organization_id, domain, connection, auto_join, directories, login_lifetime)
            SELECT $1, $2, unnest($3::text[]), $4, $5, $6, $7
            ON CONFLICT (tenant_id, domain) DO UPDATE SET connection = $4, auto_join = $5, directories = $6, login_lifetime = $7
            WHERE r.organization_id = $2
                AND (r.connection, r.auto_join, r.directories, r.login_lifetime) IS DISTINCT FROM ($4, $5, $6, $7)""";

    private static final String FIND = """
            SELECT organization_id, directories,
                ARRAY(SELECT domain FROM authn.realm WHERE tenant_id = $1 AND organization_id = r.organization_id) AS domains
            FROM authn.realm r WHERE tenant_id = $1 AND domain = $2 AND connection = $3""";

    private static final String TO_JOIN = """
            SELECT r.organization_id FROM authn.realm r JOIN authn.account a ON a.tenant_id = r.tenant_id
            WHERE r.tenant_id = $1 AND a.id = $2 AND r.domain = split_part(a.email, '@', 2)
              AND r.connection = $3 AND r.auto_join""";

    private static final String LEFT = """
            SELECT organization_id FROM authn.membership m
            JOIN authn.account a ON (a.tenant_id, a.id) = (m.tenant_id, m.user_id)
            WHERE m.tenant_id = $1 AND user_id = $2 AND group_roles <> '{}' AND NOT EXISTS (
                SELECT FROM authn.realm r
                WHERE (r.tenant_id, r.organization_id, r.domain) = ($1, m.organization_id, split_part(a.email, '@', 2)))""";

    private static final String STILL_USED = """
            SELECT domain FROM authn.realm WHERE tenant_id = $1 AND organization_id = $2 AND domain = ANY ($3)
              AND EXISTS (SELECT FROM authn.account
                          WHERE tenant_id = $1 AND idna2003_email = email AND split_part(email, '@', 2) = domain)""";

    private final Database database;
    private final Memberships memberships;
    private final TtlCache<List<String>, Optional<String>> connections = new TtlCache<>(Duration.ofSeconds(5));

    /** An organization with no domains has no SSO. */
    public record Sso(
            String connection,
            List<String> domains,
            boolean autoJoin,
            List<String> directories,
            @Nullable Integer loginLifetime) {
        public static final Sso NONE = new Sso("", List.of(), false, List.of(), null);
    }

    /** The organization that an SSO domain belongs to. */
    public record Owner(String organizationId, List<String> domains, List<String> directories) {
        public boolean has(Identifier email) {
            return email.domain().filter(domains::contains).isPresent();
        }
    }

    StoredSsoDomains(Database database, Memberships memberships) {
        this.database = database;
        this.memberships = memberships;
    }

    @Override
    public Uni<Optional<String>> connectionFor(String tenantId, Identifier identifier) {
        return Unis.just(identifier.domain())
                .chain(Unis.ifPresent(domain -> connections.get(
                        List.of(tenantId, domain),
                        () -> database.one(
                                row -> row.getString("connection"),
                                "SELECT connection FROM authn.realm WHERE tenant_id = $1 AND domain = $2",
                                tenantId,
                                domain))));
    }

    /** Empty unless the email address must sign in at this connection. Never cached. */
    public Uni<Optional<Owner>> ownerOf(String tenantId, Optional<Identifier> email, String connection) {
        return ownerOf(database, tenantId, email, connection);
    }

    public Uni<Optional<Owner>> ownerOf(Database on, String tenantId, Optional<Identifier> email, String connection) {
        return Unis.just(email.flatMap(Identifier::domain))
                .chain(Unis.ifPresent(domain -> on.one(
                        row -> new Owner(
                                row.getString("organization_id"),
                                List.of(row.getArrayOfStrings("domains")),
                                List.of(row.getArrayOfStrings("directories"))),
                        FIND,
                        tenantId,
                        domain,
                        connection)));
    }

    /** Those of the domains that another organization has. */
    public Uni<List<String>> taken(String tenantId, String organizationName, List<String> domains) {
        return database.list(
                row -> row.getString("domain"), """
                SELECT domain FROM authn.realm r JOIN authn.organization o ON (o.tenant_id, o.id) = (r.tenant_id, organization_id)
                WHERE r.tenant_id = $1 AND o.name <> $2 AND domain = ANY ($3)""", tenantId, organizationName, domains.toArray(String[]::new));
    }

    /** A domain keeps the spelling that IDNA2003 gave it while accounts have that one, or its mailboxes could reset them. */
    public Uni<Integer> put(Database transaction, String tenantId, String organizationId, Sso sso) {
        String[] former = sso.domains().stream()
                .flatMap(domain -> Identifier.of("a@" + domain).formerSpelling().flatMap(Identifier::domain).stream())
                .toArray(String[]::new);
        Uni<List<String>> kept = former.length == 0
                ? Unis.just(List.of())
                : transaction.list(row -> row.getString("domain"), STILL_USED, tenantId, organizationId, former);
        return kept.chain(more -> put(
                transaction,
                tenantId,
                organizationId,
                sso,
                Stream.concat(sso.domains().stream(), more.stream()).distinct().toArray(String[]::new)));
    }

    private Uni<Integer> put(Database transaction, String tenantId, String organizationId, Sso sso, String[] domains) {
        return transaction
                .execute(REMOVE, tenantId, organizationId, domains)
                .chain(removed -> transaction
                        .execute(
                                PUT,
                                tenantId,
                                organizationId,
                                domains,
                                sso.connection(),
                                sso.autoJoin(),
                                sso.directories().toArray(String[]::new),
                                sso.loginLifetime())
                        .map(put -> removed + put))
                .invoke(connections::invalidate);
    }

    public void invalidate() {
        connections.invalidate();
    }

    /** Only when an identity is first linked, so that a member who is removed stays out. */
    public Uni<Integer> autoJoin(Database transaction, String tenantId, String userId, String connection) {
        return transaction
                .list(row -> row.getString("organization_id"), TO_JOIN, tenantId, userId, connection)
                .chain(ids -> Unis.sum(ids, id -> memberships.add(transaction, tenantId, id, userId, List.of())));
    }

    /** No login renews the roles from groups in an organization whose SSO domains the user is no longer in. */
    public Uni<Integer> dropStaleGroupRoles(String tenantId, String userId) {
        return database.list(row -> row.getString("organization_id"), LEFT, tenantId, userId)
                .chain(ids -> Unis.sum(ids, id -> memberships.followGroups(database, tenantId, id, userId, List.of())));
    }
}
