package dev.lintel.authn.directory.user;

import dev.lintel.authn.directory.credential.PortableCredentialType;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Stores a batch of imported users, with one statement a table. */
@Singleton
public final class ImportedAccounts {
    private static final String INSERT = """
            INSERT INTO authn.account (tenant_id, id, imported_by, created_by_job, password_hash, password_temporary, created_at, %1$s)
            SELECT $1, id, imported_by, imported_by, password_hash, password_temporary, coalesce(created_at, now()), %1$s
            FROM json_populate_recordset(NULL::authn.account, $2::text::json)""".formatted(Profile.COLUMNS);

    /** Identifiers are only filled in, and flags only raised. A phone that the user set or removed stays as it is. */
    private static final String UPDATE = """
            INSERT INTO authn.account AS a (tenant_id, id, imported_by, migration_ended, password_hash, password_temporary, %1$s)
            SELECT $1, id, imported_by, migration_ended, password_hash, password_temporary, %1$s
            FROM json_populate_recordset(NULL::authn.account, $2::text::json)
            ON CONFLICT (tenant_id, id) DO UPDATE SET
                imported_by = excluded.imported_by, password_hash = coalesce(excluded.password_hash, a.password_hash),
                migration_ended = a.migration_ended OR (excluded.migration_ended AND a.imported_by IS NULL),
                password_temporary = a.password_temporary OR excluded.password_temporary,
                email = coalesce(a.email, excluded.email), username = coalesce(a.username, excluded.username),
                phone_number = coalesce(a.phone_number, excluded.phone_number),
                email_verified = a.email_verified OR (excluded.email_verified AND a.email <> excluded.email IS NOT TRUE),
                phone_verified = a.phone_verified
                    OR (excluded.phone_verified AND a.phone_number <> excluded.phone_number IS NOT TRUE
                    AND 'phone' <> ALL (a.chosen)),
                phone_factor = a.phone_factor OR (excluded.phone_factor
                    AND a.phone_number <> excluded.phone_number IS NOT TRUE AND 'phone' <> ALL (a.chosen)),
                name = coalesce(excluded.name, a.name), nickname = coalesce(excluded.nickname, a.nickname),
                given_name = coalesce(excluded.given_name, a.given_name),
                family_name = coalesce(excluded.family_name, a.family_name), picture = coalesce(excluded.picture, a.picture),
                app_metadata = a.app_metadata || excluded.app_metadata,
                user_metadata = a.user_metadata || excluded.user_metadata,
                blocked = a.blocked OR excluded.blocked, updated_at = now()""".formatted(Profile.COLUMNS);

    private static final String MEMBERSHIPS = """
            WITH given AS (
                SELECT * FROM json_to_recordset($2::text::json)
                    AS given (user_id text, organization text, roles text[], group_roles text[])),
            registered AS (
                INSERT INTO authn.role (tenant_id, name) SELECT DISTINCT $1, unnest(roles) FROM given ON CONFLICT DO NOTHING)
            INSERT INTO authn.membership (tenant_id, organization_id, user_id, roles, group_roles)
            SELECT $1, (SELECT id FROM authn.organization WHERE tenant_id = $1 AND name = given.organization), user_id, roles,
                ARRAY(SELECT unnest(group_roles) INTERSECT SELECT unnest(roles) ORDER BY 1)
            FROM given ON CONFLICT DO NOTHING""";
    private static final String ORGANIZATIONS = """
            INSERT INTO authn.organization (tenant_id, id, name, display_name, require_mfa)
            SELECT $1, id, organization, coalesce(display_name, organization), require_mfa FROM json_to_recordset($2::text::json)
                AS given (id text, organization text, display_name text, require_mfa boolean)""";

    private static final String NEW_ROLES = """
            INSERT INTO authn.role (tenant_id, name)
            SELECT DISTINCT $1, name FROM json_to_recordset($2::text::json) AS given (name text) ON CONFLICT DO NOTHING""";

    private static final String ROLES = """
            INSERT INTO authn.user_role (tenant_id, user_id, role_id)
            SELECT $1, user_id, r.id FROM json_to_recordset($2::text::json) AS given (user_id text, name text)
            JOIN authn.role r ON (r.tenant_id, r.name) = ($1, given.name) ON CONFLICT DO NOTHING""";

    private final AccountWriter writer;

    /**
     * Each text is a JSON array of rows.
     *
     * @param affected the existing users whose block, credentials or destinations the batch changes; the other rows
     *     change only a profile, and skip the cost of {@link AccountWriter}'s comparison
     */
    public record Batch(
            String updates,
            String inserts,
            Map<PortableCredentialType, String> credentials,
            String organizations,
            String memberships,
            String roles,
            List<String> affected) {}

    ImportedAccounts(AccountWriter writer) {
        this.writer = writer;
    }

    public Uni<Integer> store(Database transaction, String tenantId, Batch batch) {
        BiFunction<String, String, Uni<Integer>> run =
                (sql, rows) -> rows.equals("[]") ? Unis.just(0) : transaction.execute(sql, tenantId, rows);
        return writer.changeAll(
                transaction,
                tenantId,
                batch.affected,
                ChangeOrigin.of(AccountChange.Route.IMPORT),
                _ -> Unis.total(
                        () -> run.apply(UPDATE, batch.updates),
                        () -> run.apply(INSERT, batch.inserts),
                        () -> Unis.sum(
                                List.copyOf(batch.credentials.entrySet()),
                                rows -> run.apply(rows.getKey().importSql(), rows.getValue())),
                        () -> run.apply(ORGANIZATIONS, batch.organizations),
                        () -> run.apply(MEMBERSHIPS, batch.memberships),
                        () -> run.apply(NEW_ROLES, batch.roles),
                        () -> run.apply(ROLES, batch.roles)));
    }
}
