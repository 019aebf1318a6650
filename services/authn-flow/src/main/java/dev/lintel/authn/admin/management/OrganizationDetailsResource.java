package dev.lintel.authn.admin.management;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.lintel.management.ManagementRequest;
import dev.lintel.management.Operation;
import dev.lintel.management.Page;
import dev.lintel.management.RequiresScope;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.util.List;

/**
 * Two lists that Auth0's Deploy CLI reads for each organization. If either is missing, it exports no organizations at all.
 * Both are empty, because Lintel enables connections and grants for clients only, and no route adds to them.
 */
@Path(OrganizationsResource.PATH)
public class OrganizationDetailsResource {
    private final Database database;
    private final References references;

    @JsonNaming(SnakeCaseStrategy.class)
    record OrganizationConnectionReply(String connectionId) {}

    record OrganizationClientGrantReply(String id) {}

    OrganizationDetailsResource(Database database, References references) {
        this.database = database;
        this.references = references;
    }

    @GET
    @Path("/{id}/connections")
    @RequiresScope("read:organizations")
    @Operation(
            summary = "List the connections that are enabled for an organization",
            items = "connections",
            description =
                    "Always empty: connections are enabled for clients. The organization's `sso` names the connection of its SSO domains.")
    public Uni<Page<OrganizationConnectionReply>> connections(
            @Context ManagementRequest request, @PathParam("id") String id) {
        return emptyPage(request, id);
    }

    @GET
    @Path("/{id}/client-grants")
    @RequiresScope("read:organizations")
    @Operation(
            summary = "List the client grants of an organization",
            items = "client_grants",
            description = "Always empty: a client's own token is never for an organization.")
    public Uni<Page<OrganizationClientGrantReply>> clientGrants(
            @Context ManagementRequest request, @PathParam("id") String id) {
        return emptyPage(request, id);
    }

    private <T> Uni<Page<T>> emptyPage(ManagementRequest request, String id) {
        return references
                .organization(database, request.tenantId(), id)
                .chain(() -> request.paging().of(List.<T>of(), Object::toString, row -> row));
    }
}
