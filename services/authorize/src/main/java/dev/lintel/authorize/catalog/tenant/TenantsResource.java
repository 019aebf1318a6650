package dev.lintel.authorize.catalog.tenant;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.lintel.api.Schema;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.DynamicClients;
import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.api.catalog.NoticeKind;
import dev.lintel.api.catalog.SecurityProfile;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.declaration.Declaration.NoticesEntry;
import dev.lintel.api.declaration.Declaration.TenantEntry;
import dev.lintel.api.event.EventType;
import dev.lintel.authorize.catalog.storage.Documents;
import dev.lintel.crypto.Secrets;
import dev.lintel.management.ApiError;
import dev.lintel.management.Body;
import dev.lintel.management.Fields;
import dev.lintel.management.JsonBody;
import dev.lintel.management.ManagementRequest;
import dev.lintel.management.Operation;
import dev.lintel.management.Page;
import dev.lintel.management.RequiresScope;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.maintenance.AllServices;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tenants. Each manages its own settings, and only the default tenant's clients manage other tenants. */
@Path(ManagementApi.PATH + "/tenants")
public class TenantsResource {
    private static final String[] LISTS = {
        "resource_servers",
        "clients",
        "connections",
        "users",
        "organizations",
        "roles",
        "signup_hooks",
        "login_hooks",
        "migration_hook",
        "webhooks"
    };
    private static final String ADMIN_CLIENT_ID = "admin";

    private final TenantStore tenants;
    private final Documents documents;
    private final AllServices allServices;
    private final Outbox outbox;

    @JsonNaming(SnakeCaseStrategy.class)
    record TenantReply(
            String id,
            String name,
            String friendlyName,
            String url,
            String issuer,

            @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable
            String defaultAudience,

            String passkeyRpId,
            String defaultLanguage,
            @Nullable String defaultCountry,
            SecurityProfile securityProfile,
            @Schema(of = NoticesEntry.class) Map<String, Boolean> notices,
            DynamicClients dynamicClients,

            @Schema("description: Shown only when the tenant is made.") @Nullable
            AdminClient adminClient) {
        static TenantReply of(Tenant tenant) {
            return of(tenant, null);
        }

        static TenantReply of(Tenant tenant, @Nullable AdminClient admin) {
            return new TenantReply(
                    tenant.id(),
                    tenant.name(),
                    tenant.name(),
                    tenant.url(),
                    tenant.issuer(),
                    tenant.defaultAudience(),
                    tenant.passkeyRpId(),
                    tenant.defaultLanguage(),
                    tenant.defaultCountry(),
                    tenant.securityProfile(),
                    Arrays.stream(NoticeKind.values()).collect(Collectors.toMap(NoticeKind::id, tenant::sends)),
                    tenant.dynamicClients(),
                    admin);
        }
    }

    @JsonNaming(SnakeCaseStrategy.class)
    record AdminClient(String clientId, String clientSecret) {}

    TenantsResource(TenantStore tenants, Documents documents, AllServices allServices, Outbox outbox) {
        this.tenants = tenants;
        this.documents = documents;
        this.allServices = allServices;
        this.outbox = outbox;
    }

    @GET
    @Path("/settings")
    @RequiresScope("read:tenant_settings")
    @Operation(summary = "Read this tenant")
    public Uni<TenantReply> readOwn(@Context ManagementRequest request) {
        return tenants.require(request.tenantId()).map(TenantReply::of);
    }

    @PATCH
    @Path("/settings")
    @RequiresScope("update:tenant_settings")
    @Operation(summary = "Change this tenant")
    public Uni<TenantReply> updateOwn(
            @Context ManagementRequest request,
            @Fields(refused = {"url", "issuer", "branding"}) Body<TenantEntry> body) {
        return patch(request.tenantId(), body).map(TenantReply::of);
    }

    @GET
    @RequiresScope("read:tenants")
    @Operation(summary = "List tenants", items = "tenants")
    public Uni<Page<TenantReply>> list(@Context ManagementRequest request) {
        requireDefaultTenant(request);
        return tenants.all().chain(all -> request.paging().of(all, Tenant::id, TenantReply::of));
    }

    /** A new tenant comes with a client for its own management API, since no other tenant's token works there. */
    @POST
    @RequiresScope("create:tenants")
    @Operation(summary = "Create a tenant", status = 201)
    public Uni<TenantReply> create(@Context ManagementRequest request, Body<TenantEntry> body) {
        requireDefaultTenant(request);
        JsonBody entry = withName(new JsonBody(body.json()).refusing(LISTS));
        String url = entry.read(
                TenantEntry.class, (validation, sent) -> validation.at("url").required(sent.url()));
        String id = entry.json().path("id").asText("");
        AdminClient admin = new AdminClient(ADMIN_CLIENT_ID, Secrets.randomToken());
        Map<String, Object> adminEntry = Map.of(
                "client_id", admin.clientId(),
                "client_secret", admin.clientSecret(),
                "grant_types", List.of("client_credentials"),
                "client_grants", List.of(new Client.Grant(ManagementApi.audience(url), List.of("*"))));
        return tenants.find(id)
                .invoke(found -> {
                    if (found.isPresent() || id.equals("settings")) {
                        throw ApiError.conflict("A tenant with this id exists already.");
                    }
                })
                .chain(() -> tenants.put(id, entry.withDefault("clients", List.of(adminEntry))))
                .map(tenant -> TenantReply.of(tenant, admin));
    }

    @GET
    @Path("/{id}")
    @RequiresScope("read:tenants")
    @Operation(summary = "Read a tenant")
    public Uni<TenantReply> read(@Context ManagementRequest request, @PathParam("id") String id) {
        requireDefaultTenant(request);
        return tenants.require(id).map(TenantReply::of);
    }

    @PATCH
    @Path("/{id}")
    @RequiresScope("update:tenants")
    @Operation(summary = "Change a tenant")
    public Uni<TenantReply> update(
            @Context ManagementRequest request, @PathParam("id") String id, Body<TenantEntry> body) {
        requireDefaultTenant(request);
        return tenants.require(id)
                .chain(before -> patch(id, body).call(after -> moveManagementGrants(before, after)))
                .map(TenantReply::of);
    }

    /** Erasing a large tenant can outlast the request. The erasure goes on, and a repeated request finishes it. */
    @DELETE
    @Path("/{id}")
    @RequiresScope("delete:tenants")
    @Operation(summary = "Delete a tenant")
    public Uni<Void> delete(@Context ManagementRequest request, @PathParam("id") String id) {
        requireDefaultTenant(request);
        if (id.equals(Tenant.DEFAULT)) {
            throw ApiError.conflict("The default tenant cannot be deleted.");
        }
        return allServices
                .erase(id, null)
                .call(() -> outbox.add(EventType.TENANT_CHANGED.of(Tenant.DEFAULT, id, Map.of("deleted", "true"))))
                .call(allServices::dropCaches)
                .replaceWithVoid();
    }

    private static void requireDefaultTenant(ManagementRequest request) {
        if (!request.tenantId().equals(Tenant.DEFAULT)) {
            throw new ApiError(403, "forbidden", "Only the default tenant manages tenants.");
        }
    }

    private Uni<Tenant> patch(String id, Body<TenantEntry> body) {
        JsonBody changes = new JsonBody(body.json());
        // A setting that is left out stays, so null would seem to work and change nothing.
        changes.json().forEachEntry((name, value) -> {
            if (value.isNull()) {
                throw ApiError.invalidBody(name + " cannot be removed");
            }
        });
        return tenants.put(id, withName(changes.refusing(LISTS).refusing("id")).withDefault("id", id));
    }

    /** The management API's audience follows the tenant's URL, so the grants for it must follow too. */
    private Uni<?> moveManagementGrants(Tenant before, Tenant after) {
        String from = ManagementApi.audience(before.url());
        String to = ManagementApi.audience(after.url());
        return to.equals(from)
                ? Unis.done()
                : documents.updateClients(
                        before.id(),
                        client -> client.grantFor(from)
                                .map(grant -> client.withoutGrant(from).withGrant(new Client.Grant(to, grant.scope())))
                                .orElse(client));
    }

    /** Auth0 calls the name {@code friendly_name}. */
    private static JsonBody withName(JsonBody body) {
        return body.json().has("friendly_name")
                ? body.withDefault("name", body.json().get("friendly_name")).without("friendly_name")
                : body;
    }
}
