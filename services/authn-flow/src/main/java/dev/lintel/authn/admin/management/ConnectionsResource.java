package dev.lintel.authn.admin.management;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.Schema;
import dev.lintel.api.catalog.ConnectionUseApi;
import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.authn.directory.connection.Connection;
import dev.lintel.authn.directory.connection.ConnectionRules;
import dev.lintel.authn.directory.connection.Connections;
import dev.lintel.authn.directory.connection.Strategy;
import dev.lintel.authn.directory.user.Profiles;
import dev.lintel.authn.method.federation.ConnectionCheck;
import dev.lintel.management.ApiError;
import dev.lintel.management.Body;
import dev.lintel.management.Diagnosis;
import dev.lintel.management.Fields;
import dev.lintel.management.JsonBody;
import dev.lintel.management.ManagementRequest;
import dev.lintel.management.Operation;
import dev.lintel.management.Page;
import dev.lintel.management.RequiresScope;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Urls;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Identity providers. A connection's {@code options} are its fields in the declarative file. */
@Path(ManagementApi.PATH + "/connections")
public class ConnectionsResource {
    private static final String ID_PREFIX = "con_";
    private static final Map<String, String> AUTH0_STRATEGIES =
            Map.of("google-oauth2", "google", "windowslive", "microsoft", "waad", "microsoft", "okta", "oidc");
    private static final ConnectionReply OWN_USERS =
            new ConnectionReply(ID_PREFIX + Profiles.OWN_USERS, Profiles.OWN_USERS, "auth0", null, null, null);

    private final Database database;
    private final Connections connections;
    private final ConnectionUseApi use;
    private final ConnectionCheck check;

    @JsonNaming(SnakeCaseStrategy.class)
    record ConnectionBody(
            @Nullable String name,

            @Schema("description: 'oidc, oauth2 or the name of a preset.'") @Nullable
            String strategy,

            @Nullable String displayName,

            @Schema(
                    of = Declaration.ConnectionEntry.class,
                    without = {"name", "strategy"})
            @Nullable
            ObjectNode options,

            @Nullable List<String> enabledClients) {}

    @JsonNaming(SnakeCaseStrategy.class)
    record ConnectionReply(
            String id,
            String name,

            @Schema(
                    "description: \"oidc, oauth2 or the name of a preset. The tenant's own users are listed as auth0.\"")
            String strategy,

            @Nullable String displayName,

            @JsonIgnoreProperties({"name", "strategy", "display_name"})
            Declaration.@Nullable ConnectionEntry options,

            @Nullable String callbackUrl) {
        static ConnectionReply of(Tenant tenant, Connection connection) {
            Declaration.ConnectionEntry entry = connection.toEntry(false);
            return new ConnectionReply(
                    ID_PREFIX + connection.name(),
                    connection.name(),
                    requireNonNull(entry.strategy()),
                    connection.displayName(),
                    entry,
                    connection.callbackUrl(tenant));
        }
    }

    @JsonNaming(SnakeCaseStrategy.class)
    record EnabledClient(String clientId) {}

    @Schema("required: [client_id, status]")
    @JsonNaming(SnakeCaseStrategy.class)
    record ClientStatus(@Nullable String clientId, @Nullable Boolean status) {}

    record ClientStatuses(List<ClientStatus> clients) {}

    ConnectionsResource(Database database, Connections connections, ConnectionUseApi use, ConnectionCheck check) {
        this.check = check;
        this.database = database;
        this.connections = connections;
        this.use = use;
    }

    @GET
    @RequiresScope("read:connections")
    @Operation(
            summary = "List connections",
            items = "connections",
            query = {"name", "strategy"})
    public Uni<Page<ConnectionReply>> list(@Context ManagementRequest request) {
        return connections
                .all(request.tenantId())
                .map(all -> Stream.concat(
                                Stream.of(OWN_USERS),
                                all.stream().map(connection -> ConnectionReply.of(request.tenant(), connection)))
                        .filter(reply ->
                                request.matches("name", reply.name()) && request.matches("strategy", reply.strategy()))
                        .toList())
                .chain(all -> request.paging().of(all, ConnectionReply::name, reply -> reply));
    }

    @POST
    @RequiresScope("create:connections")
    @Operation(summary = "Create a connection", status = 201)
    public Uni<ConnectionReply> create(@Context ManagementRequest request, Body<ConnectionBody> body) {
        String tenantId = request.tenantId();
        ConnectionBody sent = body.value();
        Connection connection =
                flatten(sent, sent.strategy()).read(Declaration.ConnectionEntry.class, ConnectionRules::read);
        requireMaySpeakForIssuer(request, connection);
        return connections
                .locked(
                        tenantId,
                        transaction -> connections
                                .names(transaction, tenantId)
                                .invoke(names -> {
                                    if (names.contains(connection.name())
                                            || connection.name().equals(Profiles.OWN_USERS)) {
                                        throw ApiError.conflict("A connection with this name exists already.");
                                    }
                                })
                                .call(() -> connections.put(transaction, tenantId, connection)))
                .call(() -> enable(
                                tenantId,
                                connection.name(),
                                all(requireNonNullElse(sent.enabledClients(), List.of()), true))
                        // Otherwise a corrected request would find its name taken.
                        .onFailure(ApiError.class)
                        .call(() -> connections.delete(tenantId, connection.name())))
                .replaceWith(() -> ConnectionReply.of(request.tenant(), connection));
    }

    @GET
    @Path("/{id}")
    @RequiresScope("read:connections")
    @Operation(summary = "Read a connection")
    public Uni<ConnectionReply> read(@Context ManagementRequest request, @PathParam("id") String id) {
        return id.equals(OWN_USERS.id())
                ? Unis.just(OWN_USERS)
                : find(database, request, id).map(connection -> ConnectionReply.of(request.tenant(), connection));
    }

    /** Options are merged, so that the secret, which is never shown, need not be sent again. */
    @PATCH
    @Path("/{id}")
    @RequiresScope("update:connections")
    @Operation(summary = "Change a connection")
    public Uni<ConnectionReply> update(
            @Context ManagementRequest request,
            @PathParam("id") String id,
            @Fields(refused = {"name", "strategy", "enabled_clients"}) Body<ConnectionBody> body) {
        ConnectionBody sent = withRemovals(body);
        return connections
                .locked(
                        request.tenantId(),
                        transaction -> find(transaction, request, id)
                                .map(current -> changed(
                                        request,
                                        current,
                                        flatten(sent, current.provider().strategy())))
                                .call(changed -> connections.put(transaction, request.tenantId(), changed)))
                .map(connection -> ConnectionReply.of(request.tenant(), connection));
    }

    @DELETE
    @Path("/{id}")
    @RequiresScope("delete:connections")
    @Operation(summary = "Delete a connection")
    public Uni<Void> delete(@Context ManagementRequest request, @PathParam("id") String id) {
        String tenantId = request.tenantId();
        return find(database, request, id)
                .map(Connection::name)
                .call(name -> connections.hasSsoDomains(tenantId, name).invoke(inUse -> {
                    if (inUse) {
                        throw ApiError.conflict("An organization signs in through this connection.");
                    }
                }))
                .call(name -> use.clientsOf(tenantId, name).chain(ids -> enable(tenantId, name, all(ids, false))))
                .call(name -> connections.delete(tenantId, name))
                .replaceWithVoid();
    }

    @GET
    @Path("/{id}/clients")
    @RequiresScope("read:connections")
    @Operation(summary = "List the clients that offer a connection", items = "clients")
    public Uni<Page<EnabledClient>> clients(@Context ManagementRequest request, @PathParam("id") String id) {
        return find(database, request, id)
                .chain(found -> use.clientsOf(request.tenantId(), found.name()))
                .chain(ids -> request.paging().of(ids, clientId -> clientId, EnabledClient::new));
    }

    @PATCH
    @Path("/{id}/clients")
    @RequiresScope("update:connections")
    @Operation(summary = "Turn a connection on or off for clients")
    public Uni<Void> updateClients(
            @Context ManagementRequest request,
            @PathParam("id") String id,
            @Fields(array = "clients") Body<ClientStatuses> body) {
        return find(database, request, id)
                .chain(found -> enable(request.tenantId(), found.name(), body.read(ConnectionsResource::statuses)));
    }

    @POST
    @Path("/{id}/test")
    @RequiresScope("update:connections")
    @Operation(
            summary = "Test a connection",
            description =
                    "It checks the provider's certificate, discovery document, issuer and keys, and the client secret.")
    public Uni<Diagnosis> test(@Context ManagementRequest request, @PathParam("id") String id) {
        return find(database, request, id).chain(connection -> check.run(request.tenant(), connection));
    }

    /** Whoever serves an issuer's keys can sign in as all of its users, those of other connections too. */
    private static void requireMaySpeakForIssuer(ManagementRequest request, Connection connection) {
        if (connection.options().discoveryUrl() != null
                && !Urls.origin(URI.create(connection.discoveryUrl()))
                        .equals(Urls.origin(URI.create(connection.issuer())))) {
            request.requireScopes(List.of("update:users"));
        }
    }

    private static List<Object> destinationsOf(Connection connection) {
        return List.of(connection.issuer(), connection.discoveryUrl(), connection.endpoints());
    }

    /** The secret is sent to the provider, so changing only its URLs would be a way to read the secret. */
    private static Connection changed(ManagementRequest request, Connection current, JsonBody changes) {
        Connection result = changes.over(current.toEntry(true))
                .read(Declaration.ConnectionEntry.class, (validation, entry) -> {
                    Connection changed = ConnectionRules.read(validation, entry);
                    String secret = changed.appleKey() == null ? "client_secret" : "apple_key";
                    validation
                            .at(secret)
                            .check(
                                    changed.secret() == null
                                            || destinationsOf(changed).equals(destinationsOf(current))
                                            || changes.json().has(secret),
                                    "must be sent again with a new issuer or endpoint");
                    return changed;
                });
        if (!destinationsOf(result).equals(destinationsOf(current))) {
            requireMaySpeakForIssuer(request, result);
        }
        return result;
    }

    private Uni<Void> enable(String tenantId, String name, Map<String, Boolean> wanted) {
        return use.set(tenantId, name, wanted)
                .invoke(refused -> {
                    if (!refused.isEmpty()) {
                        throw ApiError.conflict("These clients are unknown, or would be left with no way to sign in: "
                                + String.join(", ", refused));
                    }
                })
                .replaceWithVoid();
    }

    private Uni<Connection> find(Database on, ManagementRequest request, String id) {
        return connections
                .find(on, request.tenantId(), id.replaceFirst("^" + ID_PREFIX, ""))
                .map(ApiError.orNotFound("connection"));
    }

    private static Map<String, Boolean> all(List<String> clientIds, boolean status) {
        return clientIds.stream().distinct().collect(Collectors.toMap(id -> id, _ -> status));
    }

    /** If a client is named twice, the later entry counts. */
    private static Map<String, Boolean> statuses(ValidationContext validation, ClientStatuses sent) {
        Map<String, Boolean> wanted = new HashMap<>();
        validation.at("clients").forEach(sent.clients(), (at, client) -> {
            at.at("status").check(client.status() != null, "is required");
            wanted.put(at.at("client_id").required(client.clientId()), Boolean.TRUE.equals(client.status()));
        });
        return wanted;
    }

    /** An option that is null is removed, but binding takes a null only at the top of a body. */
    private static ConnectionBody withRemovals(Body<ConnectionBody> body) {
        ObjectNode json = body.json().deepCopy();
        if (!(json.get("options") instanceof ObjectNode options)) {
            return body.value();
        }
        json.set("options", options.deepCopy().removeNulls());
        ConnectionBody sent = body.edit(_ -> new JsonBody(json)).value();
        requireNonNull(sent.options()).setAll(options);
        return sent;
    }

    /** The body in the form of the declarative file. Auth0's names are accepted too, and the endpoints that it sends for an OpenID provider are left out. */
    private static JsonBody flatten(ConnectionBody sent, @Nullable String strategy) {
        ObjectNode fields = sent.options() == null
                ? Json.MAPPER.createObjectNode()
                : sent.options().deepCopy();
        new JsonBody(fields).refusing("name", "strategy");
        JsonNode discoveryUrl = fields.path("discovery_url");
        if (discoveryUrl.asText().endsWith(Endpoint.DISCOVERY_PATH) && !fields.has("issuer")) {
            fields.put("issuer", discoveryUrl.asText().replace(Endpoint.DISCOVERY_PATH, ""));
        }
        JsonNode scope = fields.remove("scope");
        if (scope != null) {
            fields.set(
                    "scopes",
                    scope.isTextual() ? Json.MAPPER.valueToTree(scope.asText().split(" ")) : scope);
        }
        Optional.ofNullable(sent.name()).ifPresent(name -> fields.put("name", name));
        Optional.ofNullable(sent.strategy())
                .ifPresent(given -> fields.put("strategy", AUTH0_STRATEGIES.getOrDefault(given, given)));
        Optional.ofNullable(sent.displayName()).ifPresent(name -> fields.put("display_name", name));
        JsonBody body = new JsonBody(fields).without("type", "userinfo_endpoint", "jwks_uri");
        return Strategy.named(requireNonNullElse(strategy, ""))
                        .filter(known -> !known.isOpenId())
                        .isPresent()
                ? body
                : body.without("authorization_endpoint", "token_endpoint");
    }
}
