package dev.lintel.authn.admin.management;

import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.api.declaration.Declaration.RoleEntry;
import dev.lintel.authn.directory.organization.Roles;
import dev.lintel.management.ApiError;
import dev.lintel.management.Body;
import dev.lintel.management.Fields;
import dev.lintel.management.ManagementRequest;
import dev.lintel.management.Operation;
import dev.lintel.management.Page;
import dev.lintel.management.RequiresScope;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;

/** Roles. Their permissions and users share this class-level path, because JAX-RS picks classes by it. */
@Path(RolesResource.PATH)
public class RolesResource {
    static final String PATH = ManagementApi.PATH + "/roles";

    private final Database database;
    private final Roles roles;

    RolesResource(Database database, Roles roles) {
        this.database = database;
        this.roles = roles;
    }

    @GET
    @RequiresScope("read:roles")
    @Operation(summary = "List roles", items = "roles", query = "name_filter")
    public Uni<Page<RoleReply>> list(@Context ManagementRequest request) {
        return request.paging()
                .select(
                        database,
                        RoleReply::read,
                        RoleReply.SELECT + " AND strpos(lower(name), lower($2)) > 0",
                        request.tenantId(),
                        request.query("name_filter").orElse(""));
    }

    @POST
    @RequiresScope("create:roles")
    @Operation(summary = "Create a role", status = 201)
    public Uni<RoleReply> create(
            @Context ManagementRequest request, @Fields(refused = "permissions") Body<RoleEntry> body) {
        Roles.Role role = body.read(Roles.Role::read);
        return roles.create(database, request.tenantId(), role)
                .map(id -> new RoleReply(id, role.name(), role.description()));
    }

    @GET
    @Path("/{id}")
    @RequiresScope("read:roles")
    @Operation(summary = "Read a role")
    public Uni<RoleReply> read(@Context ManagementRequest request, @PathParam("id") String id) {
        return find(database, "", request.tenantId(), id);
    }

    @PATCH
    @Path("/{id}")
    @RequiresScope("update:roles")
    @Operation(summary = "Change a role")
    public Uni<RoleReply> update(
            @Context ManagementRequest request,
            @PathParam("id") String id,
            @Fields(refused = {"id", "permissions"}) Body<RoleEntry> body) {
        return database.transaction(transaction -> find(transaction, " FOR UPDATE", request.tenantId(), id)
                .chain(current -> {
                    Roles.Role role = body.over(current).ignoring("id").read(Roles.Role::read);
                    return roles.update(transaction, request.tenantId(), current.name(), role)
                            .replaceWith(new RoleReply(id, role.name(), role.description()));
                }));
    }

    @DELETE
    @Path("/{id}")
    @RequiresScope("delete:roles")
    @Operation(summary = "Delete a role")
    public Uni<Void> delete(@Context ManagementRequest request, @PathParam("id") String id) {
        return roles.delete(database, request.tenantId(), id).replaceWithVoid();
    }

    private static Uni<RoleReply> find(Database on, String lock, String tenantId, String id) {
        return on.one(RoleReply::read, RoleReply.SELECT + " AND id = $2" + lock, tenantId, id)
                .map(ApiError.orNotFound("role"));
    }
}
