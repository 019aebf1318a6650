package dev.lintel.authn.dialect.account;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.lintel.api.Schema;
import dev.lintel.api.catalog.Client;
import dev.lintel.authn.directory.connection.Connection;
import dev.lintel.authn.directory.connection.Connections;
import dev.lintel.authn.directory.user.LinkedIdentities;
import dev.lintel.authn.directory.user.Profiles;
import dev.lintel.authn.directory.user.StoredUser;
import dev.lintel.management.ApiError;
import dev.lintel.management.Body;
import dev.lintel.management.JsonApiRequests;
import dev.lintel.management.Operation;
import dev.lintel.oauth.OAuthError;
import dev.lintel.platform.catalog.Catalog;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The routes by which users link and unlink their identities at providers. */
@Path(JsonApiRequests.ACCOUNT_PATH)
public class MeIdentitiesResource {
    private final AccountGuard guard;
    private final CredentialChanges changes;
    private final Profiles profiles;
    private final Connections connections;
    private final LinkedIdentities identities;
    private final Catalog catalog;

    @Schema("required: [connection]")
    @JsonNaming(SnakeCaseStrategy.class)
    record NewLink(String connection, @Nullable String redirectUri) {}

    MeIdentitiesResource(
            AccountGuard guard,
            CredentialChanges changes,
            Profiles profiles,
            Connections connections,
            LinkedIdentities identities,
            Catalog catalog) {
        this.guard = guard;
        this.changes = changes;
        this.profiles = profiles;
        this.connections = connections;
        this.identities = identities;
        this.catalog = catalog;
    }

    @GET
    @Path("/identities")
    @Operation(summary = "List the identities at providers")
    public Uni<List<StoredUser.Identity>> list(@Context AccountRequest me) {
        return profiles.find(me.tenantId(), me.userId())
                .map(ApiError.orNotFound("user"))
                .map(user -> user.identities().stream()
                        .filter(StoredUser.Identity::social)
                        .toList());
    }

    @POST
    @Path("/identities")
    @RequiresRecentLogin
    @Operation(summary = "Begin to link an identity", responses = @Operation.Ref(status = 202, name = "Change"))
    public Uni<Response> link(RoutingContext routing, Body<NewLink> body) {
        return guard.withBody(routing, body)
                .chain(me -> connection(me)
                        .chain(connection -> client(me)
                                .chain(client -> changes.linkIdentity(
                                        me, connection.name(), redirectUri(me, client, connection)))));
    }

    @DELETE
    @Path("/identities/{connection}/{user_id}")
    @RequiresRecentLogin
    @Operation(summary = "Unlink an identity")
    public Uni<Void> unlink(
            @Context AccountRequest me,
            @PathParam("connection") String connection,
            @PathParam("user_id") String subject) {
        return client(me)
                .chain(client -> identities.unlink(
                        me.tenantId(),
                        me.userId(),
                        connection,
                        subject,
                        me.origin(),
                        client.loginSteps().next(List.of())))
                .invoke(found -> {
                    if (!found) {
                        throw ApiError.notFound("identity");
                    }
                })
                .replaceWithVoid();
    }

    /** Empty if the app is to use the provider's SDK. */
    private static String redirectUri(AccountRequest me, Client client, Connection connection) {
        if (connection.nativeSdk() && me.body().optional("redirect_uri").isEmpty()) {
            return "";
        }
        String redirectUri = me.body().required("redirect_uri");
        client.requireCallback(redirectUri);
        return redirectUri;
    }

    private Uni<Connection> connection(AccountRequest me) {
        String name = me.body().required("connection");
        return connections
                .all(me.tenantId())
                .map(all -> all.stream()
                        .filter(connection -> connection.name().equals(name))
                        .findFirst()
                        .orElseThrow(() ->
                                OAuthError.INVALID_REQUEST.because("connection names no connection of this server.")));
    }

    private Uni<Client> client(AccountRequest me) {
        return catalog.client(me.tenantId(), me.bearer().clientId()).map(ApiError.orNotFound("client"));
    }
}
