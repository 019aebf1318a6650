package dev.lintel.authn.admin.management;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.Schema;
import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.authn.directory.organization.Permissions;
import dev.lintel.authn.directory.organization.TenantRoles;
import dev.lintel.management.Body;
import dev.lintel.management.JsonBody;
import dev.lintel.management.ManagementRequest;
import dev.lintel.management.Operation;
import dev.lintel.management.Page;
import dev.lintel.management.RequiresScope;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A role's permissions, and the users who hold it across the tenant. */
@Path(RolesResource.PATH)
public class RoleDetailsResource {
    private static final int MAX_AT_ONCE = 1000;
    private static final String PERMISSIONS =
            "SELECT audience, scope, audience || ' ' || scope AS key FROM authn.role_permission WHERE tenant_id = $1 AND role_id = $2";
    private static final String USERS = """
            SELECT user_id AS key, email, name, picture
            FROM authn.user_role u JOIN authn.account a ON (a.tenant_id, a.id) = (u.tenant_id, u.user_id)
            WHERE u.tenant_id = $1 AND role_id = $2""";

    private final Database database;
    private final References references;
    private final Catalog catalog;
    private final Permissions permissions;
    private final TenantRoles tenantRoles;

    @Schema("required: [permissions]")
    record PermissionList(@Nullable List<Declaration.PermissionEntry> permissions) {}

    @Schema("required: [users]")
    record RoleUsers(@Nullable List<String> users) {}

    @JsonNaming(SnakeCaseStrategy.class)
    record RoleUserReply(
            String userId,
            @Nullable String email,
            @Nullable String name,
            @Nullable String picture) {
        static RoleUserReply read(Row row) {
            return new RoleUserReply(
                    row.getString("key"), row.getString("email"), row.getString("name"), row.getString("picture"));
        }
    }

    RoleDetailsResource(
            Database database,
            References references,
            Catalog catalog,
            Permissions permissions,
            TenantRoles tenantRoles) {
        this.database = database;
        this.references = references;
        this.catalog = catalog;
        this.permissions = permissions;
        this.tenantRoles = tenantRoles;
    }

    @GET
    @Path("/{id}/permissions")
    @RequiresScope("read:roles")
    @Operation(summary = "List a role's permissions", items = "permissions")
    public Uni<Page<PermissionReply>> permissions(@Context ManagementRequest request, @PathParam("id") String id) {
        return references
                .role(database, request.tenantId(), id)
                .chain(() -> catalog.resourceServers(request.tenantId()))
                .chain(apis -> request.paging()
                        .select(
                                database,
                                row -> PermissionReply.read(row, apis, null),
                                PERMISSIONS,
                                request.tenantId(),
                                id));
    }

    @POST
    @Path("/{id}/permissions")
    @RequiresScope("update:roles")
    @Operation(summary = "Add permissions to a role")
    public Uni<Void> addPermissions(
            @Context ManagementRequest request, @PathParam("id") String id, Body<PermissionList> body) {
        String tenantId = request.tenantId();
        return catalog.resourceServers(tenantId)
                .map(Permissions::scopesOf)
                .chain(apis -> change(
                        tenantId,
                        id,
                        (transaction, role) -> permissions.add(
                                transaction, tenantId, role, read(body, (at, given) -> given.checkAgainst(at, apis)))));
    }

    @DELETE
    @Path("/{id}/permissions")
    @RequiresScope("update:roles")
    @Operation(summary = "Take permissions from a role")
    public Uni<Void> removePermissions(
            @Context ManagementRequest request, @PathParam("id") String id, Body<PermissionList> body) {
        return change(
                request.tenantId(),
                id,
                (transaction, role) ->
                        permissions.remove(transaction, request.tenantId(), role, read(body, (_, _) -> {})));
    }

    @GET
    @Path("/{id}/users")
    @RequiresScope({"read:roles", "read:users"})
    @Operation(summary = "List the users who hold a role across the tenant", items = "users")
    public Uni<Page<RoleUserReply>> users(@Context ManagementRequest request, @PathParam("id") String id) {
        return references
                .role(database, request.tenantId(), id)
                .chain(() -> request.paging().select(database, RoleUserReply::read, USERS, request.tenantId(), id));
    }

    @POST
    @Path("/{id}/users")
    @RequiresScope("update:roles")
    @Operation(summary = "Give users a role across the tenant")
    public Uni<Void> addUsers(@Context ManagementRequest request, @PathParam("id") String id, Body<RoleUsers> body) {
        String tenantId = request.tenantId();
        List<String> userIds =
                body.read((validation, sent) -> References.checkIds(validation.at("users"), sent.users()));
        return change(
                tenantId,
                id,
                (transaction, role) -> Unis.sum(
                        userIds.stream().sorted().toList(),
                        userId -> References.lockUser(transaction, tenantId, userId, "users")
                                .chain(() -> tenantRoles.add(transaction, tenantId, userId, List.of(role)))));
    }

    private Uni<Void> change(String tenantId, String id, BiFunction<Database, String, Uni<Integer>> change) {
        return database.transaction(transaction ->
                        references.role(transaction, tenantId, id).chain(role -> change.apply(transaction, role)))
                .replaceWithVoid();
    }

    private static List<Permissions.Permission> read(
            Body<PermissionList> body, BiConsumer<ValidationContext, Permissions.Permission> check) {
        return body.edit(RoleDetailsResource::withoutShownFields).read((validation, sent) -> {
            ValidationContext at = validation.at("permissions");
            List<Permissions.Permission> given = at.each(sent.permissions(), Permissions.Permission::read);
            at.check(
                    !given.isEmpty() && given.size() <= MAX_AT_ONCE, "must have from 1 to " + MAX_AT_ONCE + " entries");
            at.forEach(given, check);
            return given;
        });
    }

    /** Auth0's tools send back what a list has shown them. */
    private static JsonBody withoutShownFields(JsonBody body) {
        body.json().path("permissions").forEach(entry -> {
            if (entry instanceof ObjectNode permission) {
                permission.remove(List.of("resource_server_name", "description", "sources"));
            }
        });
        return body;
    }
}
