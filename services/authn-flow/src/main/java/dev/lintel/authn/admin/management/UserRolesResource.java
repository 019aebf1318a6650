package dev.lintel.authn.admin.management;

import dev.lintel.authn.directory.organization.TenantRoles;
import dev.lintel.authn.directory.user.Users;
import dev.lintel.management.Body;
import dev.lintel.management.ManagementRequest;
import dev.lintel.management.Operation;
import dev.lintel.management.Page;
import dev.lintel.management.RequiresScope;
import dev.lintel.oauth.Json;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.util.List;
import java.util.function.BiFunction;

/** The roles that a user holds across the tenant, and the permissions that follow from the user's roles. */
@Path(UsersResource.PATH)
public class UserRolesResource {
    private static final String ROLES =
            RoleReply.SELECT + " AND id IN (SELECT role_id FROM authn.user_role WHERE tenant_id = $1 AND user_id = $2)";
    private static final String PERMISSIONS = """
            SELECT audience, scope, audience || ' ' || scope AS key,
                json_agg(json_build_object('source_id', r.id, 'source_name', r.name, 'source_type', 'ROLE') ORDER BY r.name)::text AS sources
            FROM authn.role_permission p JOIN authn.role r ON (r.tenant_id, r.id) = (p.tenant_id, p.role_id)
            WHERE p.tenant_id = $1 AND role_id IN (%s) GROUP BY audience, scope""".formatted(Users.ROLE_IDS);

    private final Database database;
    private final References references;
    private final Catalog catalog;
    private final TenantRoles tenantRoles;

    UserRolesResource(Database database, References references, Catalog catalog, TenantRoles tenantRoles) {
        this.database = database;
        this.references = references;
        this.catalog = catalog;
        this.tenantRoles = tenantRoles;
    }

    @GET
    @Path("/{id}/roles")
    @RequiresScope({"read:users", "read:roles"})
    @Operation(summary = "List the roles that a user holds across the tenant", items = "roles")
    public Uni<Page<RoleReply>> roles(@Context ManagementRequest request, @PathParam("id") String id) {
        return references
                .user(request.tenantId(), id)
                .chain(() -> request.paging().select(database, RoleReply::read, ROLES, request.tenantId(), id));
    }

    @POST
    @Path("/{id}/roles")
    @RequiresScope("update:users")
    @Operation(summary = "Give a user roles across the tenant")
    public Uni<Void> add(
            @Context ManagementRequest request, @PathParam("id") String id, Body<MembersResource.RoleIds> body) {
        return change(
                request.tenantId(),
                id,
                body,
                (transaction, names) -> tenantRoles.add(transaction, request.tenantId(), id, names));
    }

    @DELETE
    @Path("/{id}/roles")
    @RequiresScope("update:users")
    @Operation(summary = "Take roles from a user")
    public Uni<Void> remove(
            @Context ManagementRequest request, @PathParam("id") String id, Body<MembersResource.RoleIds> body) {
        return change(
                request.tenantId(),
                id,
                body,
                (transaction, names) -> tenantRoles.remove(transaction, request.tenantId(), id, names));
    }

    @GET
    @Path("/{id}/permissions")
    @RequiresScope("read:users")
    @Operation(
            summary = "List a user's permissions",
            description = "With `organization`, the user's roles in that organization count too.",
            items = "permissions",
            query = "organization")
    public Uni<Page<PermissionReply>> permissions(@Context ManagementRequest request, @PathParam("id") String id) {
        String organization = request.query("organization").orElse(null);
        return references
                .user(request.tenantId(), id)
                .call(() -> organization == null
                        ? Unis.done()
                        : references.organizationByIdOrName(database, request.tenantId(), organization))
                .chain(() -> catalog.resourceServers(request.tenantId()))
                .chain(apis -> request.paging()
                        .select(
                                database,
                                row -> PermissionReply.read(
                                        row,
                                        apis,
                                        List.of(Json.read(
                                                row.getString("sources"), PermissionReply.PermissionSource[].class))),
                                PERMISSIONS,
                                request.tenantId(),
                                id,
                                organization));
    }

    private Uni<Void> change(
            String tenantId,
            String userId,
            Body<MembersResource.RoleIds> body,
            BiFunction<Database, List<String>, Uni<Integer>> change) {
        return references
                .user(tenantId, userId)
                .map(_ -> body.read((validation, sent) -> References.checkIds(validation.at("roles"), sent.roles())))
                .chain(ids -> database.transaction(transaction -> references
                        .roleNames(transaction, tenantId, ids)
                        .call(() -> References.lockUser(transaction, tenantId, userId, "the path"))
                        .chain(names -> change.apply(transaction, names))))
                .replaceWithVoid();
    }
}
