package dev.lintel.authn.directory.organization;

import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.api.event.EventType;
import dev.lintel.api.login.UserApi;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The scopes that each role allows. */
@Singleton
public final class Permissions {
    private static final String GIVEN = "SELECT * FROM unnest($3::text[], $4::text[])";
    private static final String OF_ROLE =
            "tenant_id = $1 AND role_id = (SELECT id FROM authn.role WHERE tenant_id = $1 AND name = $2)";
    private static final String ADD = """
            INSERT INTO authn.role_permission (tenant_id, role_id, audience, scope)
            SELECT $1, id, given.* FROM authn.role, (%s) AS given WHERE tenant_id = $1 AND name = $2
            ON CONFLICT DO NOTHING""".formatted(GIVEN);
    private static final String REMOVE =
            "DELETE FROM authn.role_permission WHERE " + OF_ROLE + " AND (audience, scope) IN (" + GIVEN + ")";
    private static final String REMOVE_OTHERS =
            "DELETE FROM authn.role_permission WHERE " + OF_ROLE + " AND (audience, scope) NOT IN (" + GIVEN + ")";

    private final Outbox outbox;

    /** One scope of one API. */
    public record Permission(String audience, String scope) {
        public static Permission read(ValidationContext validation, Declaration.PermissionEntry entry) {
            return new Permission(
                    validation.at("resource_server_identifier").required(entry.resourceServerIdentifier()),
                    validation.at("permission_name").required(entry.permissionName()));
        }

        /** The APIs are the tenant's own, each with its scopes. */
        public void checkAgainst(ValidationContext validation, Map<String, List<String>> apis) {
            List<String> scopes = apis.get(audience);
            validation
                    .at("resource_server_identifier")
                    .check(audience.isBlank() || scopes != null, "names no resource server of this tenant");
            validation
                    .at("permission_name")
                    .check(
                            scope.isBlank() || scopes == null || scopes.contains(scope),
                            "is not a scope of that resource server");
        }
    }

    Permissions(Outbox outbox) {
        this.outbox = outbox;
    }

    public static Map<String, List<String>> scopesOf(List<ResourceServer> apis) {
        return apis.stream().collect(Collectors.toMap(ResourceServer::identifier, ResourceServer::scopeValues));
    }

    public Uni<Integer> add(Database on, String tenantId, String role, List<Permission> permissions) {
        return change(on, tenantId, role, permissions, ADD);
    }

    public Uni<Integer> remove(Database on, String tenantId, String role, List<Permission> permissions) {
        return change(on, tenantId, role, permissions, REMOVE);
    }

    /** Returns 0 if the role has exactly these already. */
    public Uni<Integer> set(Database on, String tenantId, String role, List<Permission> permissions) {
        return change(on, tenantId, role, permissions, REMOVE_OTHERS, ADD).map(Integer::signum);
    }

    /** Removes the API's other scopes from every role. */
    public Uni<Integer> keep(Database on, UserApi.ApiScopes api) {
        return on.execute(
                "DELETE FROM authn.role_permission WHERE tenant_id = $1 AND audience = $2 AND scope <> ALL ($3)",
                api.tenantId(),
                api.audience(),
                api.scopes().toArray(String[]::new));
    }

    private Uni<Integer> change(
            Database on, String tenantId, String role, List<Permission> permissions, String... statements) {
        String[] audiences = permissions.stream().map(Permission::audience).toArray(String[]::new);
        String[] scopes = permissions.stream().map(Permission::scope).toArray(String[]::new);
        return outbox.withEvent(
                on,
                EventType.ROLE_CHANGED.of(tenantId, role, Map.of()),
                transaction -> Unis.sum(
                        List.of(statements), sql -> transaction.execute(sql, tenantId, role, audiences, scopes)));
    }
}
