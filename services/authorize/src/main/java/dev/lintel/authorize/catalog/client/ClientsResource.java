package dev.lintel.authorize.catalog.client;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.Schema;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.api.consent.ConsentApi;
import dev.lintel.api.declaration.Declaration.ClientEntry;
import dev.lintel.api.login.UserApi;
import dev.lintel.api.token.TokenApi;
import dev.lintel.authorize.catalog.storage.DocumentReader;
import dev.lintel.authorize.catalog.storage.Documents;
import dev.lintel.authorize.catalog.storage.DynamicClientStore;
import dev.lintel.crypto.Secrets;
import dev.lintel.management.ApiError;
import dev.lintel.management.Body;
import dev.lintel.management.Fields;
import dev.lintel.management.JsonBody;
import dev.lintel.management.ManagementRequest;
import dev.lintel.management.Operation;
import dev.lintel.management.Page;
import dev.lintel.management.RequiresScope;
import dev.lintel.oauth.ClientAuthMethod;
import dev.lintel.oauth.GrantType;
import dev.lintel.oauth.Json;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Clients and their secrets. */
@Path(ManagementApi.PATH + "/clients")
public class ClientsResource {
    private static final int DEFAULT_OVERLAP = 86_400;
    private static final int MAX_OVERLAP = 30 * 86_400;

    private static final String METHOD = "token_endpoint_auth_method";
    private static final String EXCHANGE = "token_exchange";
    private static final String EXCHANGE_FORMS =
            "properties: {token_exchange: {type: [array, object], description: 'The rules, as a list or as the member `rules` of an object.'}}";
    private static final List<String> AUTHENTICATION_FIELDS = List.of(
            METHOD,
            "jwks",
            "jwks_uri",
            "grant_types",
            "dpop_bound_access_tokens",
            "require_pushed_authorization_requests",
            "require_pkce",
            "compliance_level",
            EXCHANGE);

    private final DocumentReader reader;
    private final Documents documents;
    private final TokenApi tokens;
    private final ConsentApi consent;
    private final UserApi users;
    private final Clock clock;
    private final DynamicClientStore dynamicClients;

    /** Only a hash of the secret is stored, so no later reply can show it. */
    @JsonNaming(SnakeCaseStrategy.class)
    record ClientReply(
            @JsonUnwrapped
            @JsonIgnoreProperties({"secret_hash", "previous_secret", "client_grants", "registration_id", EXCHANGE})
            Client client,

            @Nullable ExchangeRules tokenExchange,

            @Schema("description: Shown only in the reply that sets it.") @Nullable
            String clientSecret) {
        static ClientReply of(Client client) {
            return of(client, null);
        }

        static ClientReply of(Client client, @Nullable String secret) {
            return new ClientReply(
                    client,
                    client.tokenExchange().isEmpty() ? null : new ExchangeRules(client.tokenExchange()),
                    secret);
        }
    }

    /** Auth0 has a {@code token_exchange} too, and its Deploy CLI refuses a client in which that is not an object. */
    record ExchangeRules(List<Client.Exchange> rules) {}

    /** What a client can refer to. */
    private record Known(ClientRules.Apis apis, List<String> connections) {}

    @JsonNaming(SnakeCaseStrategy.class)
    record Rotation(
            @Schema("default: " + DEFAULT_OVERLAP + ", minimum: 0, maximum: " + MAX_OVERLAP) @Nullable
            Integer overlapSeconds) {}

    ClientsResource(
            DocumentReader reader,
            Documents documents,
            TokenApi tokens,
            ConsentApi consent,
            UserApi users,
            Clock clock,
            DynamicClientStore dynamicClients) {
        this.dynamicClients = dynamicClients;
        this.reader = reader;
        this.documents = documents;
        this.tokens = tokens;
        this.consent = consent;
        this.users = users;
        this.clock = clock;
    }

    @GET
    @RequiresScope("read:clients")
    @Operation(
            summary = "List clients",
            items = "clients",
            description = "With `dynamic=true`, it lists the clients that registered themselves instead.",
            query = {"is_first_party", "app_type", "dynamic"})
    public Uni<Page<ClientReply>> list(@Context ManagementRequest request) {
        if (request.query("dynamic").equals(Optional.of("true"))) {
            return dynamicClients.page(request.tenantId(), request.paging(), ClientReply::of);
        }
        Optional<List<String>> types = request.query("app_type").map(names -> List.of(names.split(",")));
        return reader.clients(request.tenantId())
                .map(all -> all.stream()
                        .filter(client -> request.matches("is_first_party", client.firstParty()))
                        .filter(client -> types.isEmpty()
                                || (client.appType() != null && types.get().contains(client.appType())))
                        .toList())
                .chain(all -> request.paging().of(all, Client::clientId, ClientReply::of));
    }

    @POST
    @RequiresScope("create:clients")
    @Operation(summary = "Create a client", status = 201)
    public Uni<ClientReply> create(
            @Context ManagementRequest request,
            @Fields(refused = "client_grants") @Schema(EXCHANGE_FORMS) Body<ClientEntry> body) {
        Body<ClientEntry> entry = body.edit(ClientsResource::withoutAuth0Fields)
                .edit(ClientsResource::withExchangeList)
                .edit(ClientsResource::withDefaults);
        return known(request)
                .map(known -> check(request, entry, null, known))
                .chain(client -> documents.create(Documents.Kind.CLIENT, request.tenantId(), client.clientId(), client))
                .map(client -> ClientReply.of(
                        client, entry.json().path("client_secret").textValue()));
    }

    @GET
    @Path("/{id}")
    @RequiresScope("read:clients")
    @Operation(summary = "Read a client")
    public Uni<ClientReply> read(@Context ManagementRequest request, @PathParam("id") String id) {
        return reader.client(request.tenantId(), id)
                .chain(own -> own.isPresent() ? Unis.just(own) : dynamicClients.find(request.tenantId(), id))
                .map(ApiError.orNotFound("client"))
                .map(ClientReply::of);
    }

    @PATCH
    @Path("/{id}")
    @RequiresScope("update:clients")
    @Operation(summary = "Change a client")
    public Uni<ClientReply> update(
            @Context ManagementRequest request,
            @PathParam("id") String id,
            @Fields(refused = {"client_grants", "client_id"}) @Schema(EXCHANGE_FORMS) Body<ClientEntry> body) {
        Body<ClientEntry> changes =
                body.edit(ClientsResource::withoutAuth0Fields).edit(ClientsResource::withExchangeList);
        return dynamicClients
                .find(request.tenantId(), id)
                .invoke(dynamic -> {
                    if (dynamic.isPresent()) {
                        throw ApiError.conflict("A client that registered itself cannot be changed, only deleted.");
                    }
                })
                .chain(() -> known(request))
                .chain(known -> documents.update(Documents.Kind.CLIENT, request.tenantId(), id, current -> {
                    if (Stream.of("client_secret", "jwks", "jwks_uri").anyMatch(changes.json()::hasNonNull)) {
                        requireMayKnowSecret(request, current);
                    }
                    requireMayChangeCredentials(request, current, changes.json());
                    return check(
                            request,
                            changes.over(ClientReply.of(current)).edit(ClientsResource::withExchangeList),
                            current,
                            known);
                }))
                .map(client -> ClientReply.of(
                        client, changes.json().path("client_secret").textValue()));
    }

    /**
     * Its tokens and consents are removed before it, so that an outage leaves it for a retry, and again after it, for
     * any that were given in between.
     */
    @DELETE
    @Path("/{id}")
    @RequiresScope("delete:clients")
    @Operation(summary = "Delete a client")
    public Uni<Void> delete(@Context ManagementRequest request, @PathParam("id") String id) {
        if (id.equals(request.tenant().dynamicClients().templateClient())) {
            throw ApiError.conflict("This is the template_client of the tenant's dynamic_clients.");
        }
        return reader.client(request.tenantId(), id)
                .invoke(found -> found.ifPresent(request::requireScopesOf))
                .call(() -> endAccess(request.tenantId(), id))
                .call(() -> documents.delete(Documents.Kind.CLIENT, request.tenantId(), id))
                .call(() -> dynamicClients.delete(request.tenantId(), id))
                .chain(() -> endAccess(request.tenantId(), id));
    }

    @POST
    @Path("/{id}/rotate-secret")
    @RequiresScope("update:client_keys")
    @Operation(summary = "Replace a client's secret", optionalBody = true)
    public Uni<ClientReply> rotateSecret(
            @Context ManagementRequest request, @PathParam("id") String id, Body<Rotation> body) {
        int overlap = body.read((validation, sent) ->
                validation.at("overlap_seconds").between(sent.overlapSeconds(), DEFAULT_OVERLAP, 0, MAX_OVERLAP));
        String secret = Secrets.randomToken();
        return documents
                .update(Documents.Kind.CLIENT, request.tenantId(), id, current -> {
                    requireMayKnowSecret(request, current);
                    if (current.secretHash() == null) {
                        throw new ApiError(400, "no_secret", "This client has no secret.");
                    }
                    Client.PreviousSecret previous = new Client.PreviousSecret(
                            current.secretHash(), clock.instant().plusSeconds(overlap));
                    return current.with(Map.of("secret_hash", Secrets.hash(secret), "previous_secret", previous));
                })
                .map(client -> ClientReply.of(client, secret));
    }

    /** A caller who knows a client's secret, or chooses its keys, can use its grants. */
    private static void requireMayKnowSecret(ManagementRequest request, Client client) {
        request.requireScopes(List.of("update:client_keys"));
        request.requireScopesOf(client);
    }

    /** A change to how a client authenticates can disable it or weaken it, although it reveals no secret. */
    private static void requireMayChangeCredentials(ManagementRequest request, Client client, ObjectNode changes) {
        JsonNode current = Json.MAPPER.valueToTree(client);
        List<String> changed = AUTHENTICATION_FIELDS.stream()
                .filter(name -> changes.has(name)
                        && !changes.get(name).equals(requireNonNullElse(current.get(name), NullNode.getInstance())))
                .toList();
        if (!changed.isEmpty()) {
            request.requireScopesOf(client);
        }
        // Either method that uses a secret accepts it in the header or in the body, so a switch between them loses
        // nothing.
        boolean keepsSecret = client.tokenEndpointAuthMethod().usesSecret()
                && changes.path(METHOD).asText().startsWith("client_secret");
        if (changed.contains(METHOD) && !keepsSecret && !client.clientGrants().isEmpty()) {
            requireMayKnowSecret(request, client);
        }
    }

    private Uni<Void> endAccess(String tenantId, String clientId) {
        return tokens.revoke(new TokenApi.Selection(tenantId, null, clientId, null))
                .chain(() -> consent.forgetClient(tenantId, clientId));
    }

    private static JsonBody withoutAuth0Fields(JsonBody body) {
        // Auth0's SDKs demand these. Here refresh tokens always rotate and expire.
        if (body.json().get("refresh_token") instanceof ObjectNode policy) {
            policy.remove(List.of(
                    "rotation_type", "expiration_type", "infinite_token_lifetime", "infinite_idle_token_lifetime"));
        }
        return body.without(
                "oidc_conformant", "jwt_configuration", "cross_origin_authentication", "custom_login_page_on");
    }

    /** Turns the {@link ExchangeRules} of a reply into the list of the declarative file, which a body may hold too. */
    private static JsonBody withExchangeList(JsonBody body) {
        JsonNode exchange = body.json().path(EXCHANGE);
        if (exchange.size() != 1 || !exchange.has("rules")) {
            return body;
        }
        return new JsonBody(body.json().deepCopy().set(EXCHANGE, exchange.get("rules")));
    }

    /** As at Auth0, a new client gets a secret unless it is of a type that cannot keep one. */
    private static JsonBody withDefaults(JsonBody sent) {
        boolean isPublic =
                Set.of("spa", "native").contains(sent.json().path("app_type").asText());
        JsonBody body = sent.withDefault("client_id", Secrets.randomName(32))
                .withDefault(
                        "token_endpoint_auth_method",
                        isPublic ? ClientAuthMethod.NONE : ClientAuthMethod.CLIENT_SECRET_POST);
        if (body.json().path("token_endpoint_auth_method").asText().startsWith("client_secret")) {
            body = body.withDefault("client_secret", Secrets.randomToken());
        }
        return body.json().has("client_secret") ? body.withDefault("grant_types", GrantType.USUAL_WITH_SECRET) : body;
    }

    private Uni<Known> known(ManagementRequest request) {
        return reader.apis(request.tenant())
                .map(apis -> new ClientRules.Apis(
                        apis, ManagementApi.audience(request.tenant().url())))
                .chain(apis -> users.connections(request.tenantId()).map(connections -> new Known(apis, connections)));
    }

    private static Client check(
            ManagementRequest request, Body<ClientEntry> body, @Nullable Client current, Known known) {
        return body.read((validation, entry) -> {
            Client client = ClientRules.read(validation, entry, known.apis(), current);
            if (request.tenant().isStrict()) {
                ClientRules.checkStrict(validation, client, current);
            }
            validation
                    .at("login_steps")
                    .check(
                            client.loginSteps().methods().stream()
                                    .allMatch(method -> method.connection().isEmpty()
                                            || known.connections().contains(method.connection())),
                            "names no connection of this tenant");
            return client;
        });
    }
}
