package dev.lintel.authn.admin.management;

import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.api.declaration.Declaration.OrganizationEntry;
import dev.lintel.api.organization.Organization;
import dev.lintel.authn.directory.connection.Connections;
import dev.lintel.authn.directory.organization.OrganizationRules;
import dev.lintel.authn.directory.organization.Organizations;
import dev.lintel.authn.directory.organization.StoredSsoDomains;
import dev.lintel.management.ApiError;
import dev.lintel.management.Body;
import dev.lintel.management.Fields;
import dev.lintel.management.ManagementRequest;
import dev.lintel.management.Operation;
import dev.lintel.management.Page;
import dev.lintel.management.RequiresScope;
import dev.lintel.oauth.Json;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;

/** Organizations. Their members and invitations share this class-level path, because JAX-RS picks classes by it. */
@Path(OrganizationsResource.PATH)
public class OrganizationsResource {
    static final String PATH = ManagementApi.PATH + "/organizations";

    private final Database database;
    private final Organizations organizations;
    private final StoredSsoDomains ssoDomains;
    private final Connections connections;

    private record Checked(Organization organization, StoredSsoDomains.Sso sso, ObjectNode metadata) {}

    OrganizationsResource(
            Database database, Organizations organizations, StoredSsoDomains ssoDomains, Connections connections) {
        this.database = database;
        this.organizations = organizations;
        this.ssoDomains = ssoDomains;
        this.connections = connections;
    }

    @GET
    @RequiresScope("read:organizations")
    @Operation(summary = "List organizations", items = "organizations")
    public Uni<Page<OrganizationReply>> list(@Context ManagementRequest request) {
        return request.paging().select(database, OrganizationReply::read, OrganizationReply.SELECT, request.tenantId());
    }

    @POST
    @RequiresScope("create:organizations")
    @Operation(summary = "Create an organization", status = 201)
    public Uni<OrganizationReply> create(
            @Context ManagementRequest request,
            @Fields(refused = {"members", "invitations"}) Body<OrganizationEntry> body) {
        String tenantId = request.tenantId();
        return database.transaction(transaction -> check(transaction, tenantId, Organizations.newId(), body)
                .call(checked ->
                        organizations.create(transaction, tenantId, checked.organization(), checked.metadata()))
                .chain(checked -> storeSso(transaction, tenantId, checked)));
    }

    @GET
    @Path("/name/{name}")
    @RequiresScope("read:organizations")
    @Operation(summary = "Find an organization by name")
    public Uni<OrganizationReply> byName(@Context ManagementRequest request, @PathParam("name") String name) {
        return find(database, " AND name = lower($2)", request.tenantId(), name);
    }

    @GET
    @Path("/{id}")
    @RequiresScope("read:organizations")
    @Operation(summary = "Read an organization")
    public Uni<OrganizationReply> read(@Context ManagementRequest request, @PathParam("id") String id) {
        return find(database, " AND id = $2", request.tenantId(), id);
    }

    @PATCH
    @Path("/{id}")
    @RequiresScope("update:organizations")
    @Operation(summary = "Change an organization")
    public Uni<OrganizationReply> update(
            @Context ManagementRequest request,
            @PathParam("id") String id,
            @Fields(refused = {"id", "members", "invitations"}) Body<OrganizationEntry> body) {
        String tenantId = request.tenantId();
        return database.transaction(transaction -> find(transaction, " AND id = $2 FOR UPDATE", tenantId, id)
                .chain(current ->
                        check(transaction, tenantId, id, body.over(current).ignoring("id")))
                .call(checked ->
                        organizations.update(transaction, tenantId, checked.organization(), checked.metadata()))
                .chain(checked -> storeSso(transaction, tenantId, checked)));
    }

    @DELETE
    @Path("/{id}")
    @RequiresScope("delete:organizations")
    @Operation(summary = "Delete an organization")
    public Uni<Void> delete(@Context ManagementRequest request, @PathParam("id") String id) {
        return organizations
                .delete(database, request.tenantId(), id)
                .invoke(ssoDomains::invalidate)
                .replaceWithVoid();
    }

    private Uni<Checked> check(Database on, String tenantId, String id, Body<OrganizationEntry> body) {

        return connections
                .names(on, tenantId)
                .map(known -> body.ignoring("branding").read((validation, entry) -> {
                    StoredSsoDomains.Sso sso = OrganizationRules.sso(validation.at("sso"), entry.sso());
                    validation
                            .at("sso")
                            .at("connection")
                            .check(
                                    sso.connection().isEmpty() || known.contains(sso.connection()),
                                    "names no connection of this tenant");
                    return new Checked(
                            OrganizationRules.read(validation, id, entry),
                            sso,
                            requireNonNullElseGet(entry.metadata(), Json.MAPPER::createObjectNode));
                }));
    }

    /** A domain that another organization has is not stored, which shows in the count. */
    private Uni<OrganizationReply> storeSso(Database transaction, String tenantId, Checked checked) {
        String id = checked.organization().id();
        return ssoDomains
                .put(transaction, tenantId, id, checked.sso())
                .chain(() -> find(transaction, " AND id = $2", tenantId, id))
                .invoke(stored -> {
                    if (stored.ssoDomainCount() != checked.sso().domains().size()) {
                        throw ApiError.conflict("sso.domains has a domain of another organization.");
                    }
                });
    }

    private static Uni<OrganizationReply> find(Database on, String condition, String tenantId, String value) {
        return on.one(OrganizationReply::read, OrganizationReply.SELECT + condition, tenantId, value)
                .map(ApiError.orNotFound("organization"));
    }
}
