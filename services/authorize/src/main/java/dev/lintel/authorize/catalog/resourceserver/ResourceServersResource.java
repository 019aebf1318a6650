package dev.lintel.authorize.catalog.resourceserver;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.lintel.api.Schema;
import dev.lintel.api.catalog.AccountApi;
import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.consent.ConsentApi;
import dev.lintel.api.declaration.Declaration.ResourceServerEntry;
import dev.lintel.api.login.UserApi;
import dev.lintel.api.token.TokenApi;
import dev.lintel.authorize.catalog.storage.DocumentReader;
import dev.lintel.authorize.catalog.storage.Documents;
import dev.lintel.management.ApiError;
import dev.lintel.management.Body;
import dev.lintel.management.Fields;
import dev.lintel.management.ManagementRequest;
import dev.lintel.management.Operation;
import dev.lintel.management.Page;
import dev.lintel.management.RequiresScope;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.util.List;
import java.util.Optional;

/** Resource servers. A path names one by its id or by its identifier. */
@Path(ManagementApi.PATH + "/resource-servers")
public class ResourceServersResource {
    private static final String[] AUTH0_ONLY = {
        "allow_offline_access", "skip_consent_for_verifiable_first_party_clients", "token_lifetime_for_web"
    };

    private final DocumentReader reader;
    private final Documents documents;
    private final TokenApi tokens;
    private final ConsentApi consent;
    private final UserApi users;

    @Schema("properties: {scopes: {items: {required: [value]}}}")
    record ResourceServerReply(
            String id,
            @JsonUnwrapped ResourceServer api,
            @JsonProperty("is_system") boolean system) {
        static ResourceServerReply of(ManagementRequest request, ResourceServer api) {
            return new ResourceServerReply(
                    ResourceServerRules.idOf(api.identifier()), api, isManagementApi(request, api));
        }
    }

    ResourceServersResource(
            DocumentReader reader, Documents documents, TokenApi tokens, ConsentApi consent, UserApi users) {
        this.users = users;
        this.consent = consent;
        this.reader = reader;
        this.documents = documents;
        this.tokens = tokens;
    }

    @GET
    @RequiresScope("read:resource_servers")
    @Operation(summary = "List resource servers", items = "resource_servers", query = "identifiers")
    public Uni<Page<ResourceServerReply>> list(@Context ManagementRequest request) {
        return reader.apis(request.tenant())
                .map(all -> all.values().stream()
                        .filter(api -> request.matches("identifiers", api.identifier()))
                        .toList())
                .chain(all -> request.paging()
                        .of(all, ResourceServer::identifier, api -> ResourceServerReply.of(request, api)));
    }

    @POST
    @RequiresScope("create:resource_servers")
    @Operation(summary = "Create a resource server", status = 201)
    public Uni<ResourceServerReply> create(@Context ManagementRequest request, Body<ResourceServerEntry> body) {
        ResourceServer api = body.ignoring(AUTH0_ONLY).read(ResourceServerRules::read);
        requireChangeable(request, api);
        if (api.identifier().equals(AccountApi.audience(request.tenant().url()))) {
            throw ApiError.conflict("This is the identifier of the account API.");
        }
        return refuseIfIdTokensPass(request, api)
                .chain(() -> documents.create(Documents.Kind.API, request.tenantId(), api.identifier(), api))
                .map(stored -> ResourceServerReply.of(request, stored));
    }

    @GET
    @Path("/{id}")
    @RequiresScope("read:resource_servers")
    @Operation(summary = "Read a resource server")
    public Uni<ResourceServerReply> read(@Context ManagementRequest request, @PathParam("id") String id) {
        return find(request, id)
                .map(ApiError.orNotFound("resource server"))
                .map(api -> ResourceServerReply.of(request, api));
    }

    @PATCH
    @Path("/{id}")
    @RequiresScope("update:resource_servers")
    @Operation(summary = "Change a resource server")
    public Uni<ResourceServerReply> update(
            @Context ManagementRequest request,
            @PathParam("id") String id,
            @Fields(refused = "identifier") Body<ResourceServerEntry> body) {
        Body<ResourceServerEntry> changes = body.ignoring(AUTH0_ONLY);
        return find(request, id)
                .map(ApiError.orNotFound("resource server"))
                .chain(api -> change(request, api, changes))
                .map(api -> ResourceServerReply.of(request, api));
    }

    @DELETE
    @Path("/{id}")
    @RequiresScope("delete:resource_servers")
    @Operation(summary = "Delete a resource server")
    public Uni<Void> delete(@Context ManagementRequest request, @PathParam("id") String id) {
        return find(request, id).chain(found -> found.isEmpty() ? Unis.done() : remove(request, found.get()));
    }

    private Uni<ResourceServer> change(
            ManagementRequest request, ResourceServer api, Body<ResourceServerEntry> changes) {
        // Auth0's Deploy CLI sends the management API's own settings back at every import.
        if (isManagementApi(request, api)
                && changes.over(api).read(ResourceServerRules::read).equals(api)) {
            return Unis.just(api);
        }
        requireChangeable(request, api);
        return refuseIfIdTokensPass(request, changes.over(api).read(ResourceServerRules::read))
                .chain(() -> documents.update(
                        Documents.Kind.API,
                        request.tenantId(),
                        api.identifier(),
                        current -> changes.over(current).read(ResourceServerRules::read)))
                .call(changed -> users.keepPermissions(
                        new UserApi.ApiScopes(request.tenantId(), changed.identifier(), changed.scopeValues())));
    }

    /** Its tokens, consents, permissions and client grants are removed first, so that none passes to a later API of the same identifier. */
    private Uni<Void> remove(ManagementRequest request, ResourceServer api) {
        requireChangeable(request, api);
        String audience = api.identifier();
        if (audience.equals(request.tenant().defaultAudience())) {
            throw ApiError.conflict("This is the tenant's default_audience.");
        }
        return tokens.revoke(new TokenApi.Selection(request.tenantId(), null, null, audience))
                .call(() -> consent.forgetApi(request.tenantId(), audience))
                .call(() -> users.keepPermissions(new UserApi.ApiScopes(request.tenantId(), audience, List.of())))
                .call(() -> documents.updateClients(request.tenantId(), client -> client.withoutApi(audience)))
                .call(() -> documents.delete(Documents.Kind.API, request.tenantId(), audience))
                .replaceWithVoid();
    }

    private Uni<?> refuseIfIdTokensPass(ManagementRequest request, ResourceServer api) {
        if (!api.tokenDialect().isPlainJwt()) {
            return Unis.done();
        }
        return reader.client(request.tenantId(), api.identifier()).invoke(client -> {
            if (client.isPresent()) {
                throw ApiError.invalidBody("identifier " + ResourceServerRules.ACCEPTS_ID_TOKENS);
            }
        });
    }

    private Uni<Optional<ResourceServer>> find(ManagementRequest request, String id) {
        return reader.apis(request.tenant())
                .map(all -> all.values().stream()
                        .filter(api -> api.identifier().equals(id)
                                || ResourceServerRules.idOf(api.identifier()).equals(id))
                        .findFirst());
    }

    private static void requireChangeable(ManagementRequest request, ResourceServer api) {
        if (isManagementApi(request, api)) {
            throw ApiError.conflict("The management API cannot be changed.");
        }
    }

    private static boolean isManagementApi(ManagementRequest request, ResourceServer api) {
        return api.identifier().equals(ManagementApi.audience(request.tenant().url()));
    }
}
