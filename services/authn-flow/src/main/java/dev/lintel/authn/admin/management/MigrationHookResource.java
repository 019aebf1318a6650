package dev.lintel.authn.admin.management;

import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.api.declaration.Declaration;
import dev.lintel.authn.directory.hook.MigrationHooks;
import dev.lintel.management.ApiError;
import dev.lintel.management.Body;
import dev.lintel.management.Fields;
import dev.lintel.management.ManagementRequest;
import dev.lintel.management.Operation;
import dev.lintel.management.RequiresScope;
import dev.lintel.platform.hook.Hook;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;

/** The tenant's migration hook. Whoever sets it is sent passwords and can sign in as users, so that needs the scopes for both. */
@Path(ManagementApi.PATH + "/migration-hook")
public class MigrationHookResource {
    private final MigrationHooks hooks;
    private final Database database;

    record MigrationHookReply(String url) {}

    MigrationHookResource(MigrationHooks hooks, Database database) {
        this.hooks = hooks;
        this.database = database;
    }

    @GET
    @RequiresScope("read:tenant_settings")
    @Operation(summary = "Read the migration hook")
    public Uni<MigrationHookReply> read(@Context ManagementRequest request) {
        return hooks.of(request.tenantId())
                .map(ApiError.orNotFound("migration hook"))
                .map(hook -> new MigrationHookReply(hook.url()));
    }

    @PUT
    @RequiresScope({"update:tenant_settings", "update:users", "read:user_credentials"})
    @Operation(summary = "Set the migration hook")
    public Uni<MigrationHookReply> put(
            @Context ManagementRequest request,
            @Fields(refused = {"enabled"}) Body<Declaration.MigrationHookEntry> body) {
        Hook hook = body.read(MigrationHooks::read);
        return hooks.put(database, request.tenantId(), hook).replaceWith(new MigrationHookReply(hook.url()));
    }

    @DELETE
    @RequiresScope("update:tenant_settings")
    @Operation(summary = "Remove the migration hook")
    public Uni<Void> delete(@Context ManagementRequest request) {
        return hooks.delete(request.tenantId()).replaceWithVoid();
    }
}
