package dev.lintel.token.access;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ClientLimits;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.token.Authorization;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.OAuthError;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.platform.http.TenantResolver;
import dev.lintel.protocol.clientauth.ClientAuthentication;
import dev.lintel.token.family.Families;
import dev.lintel.token.family.Family;
import dev.lintel.token.family.GrantValidator;
import dev.lintel.token.family.RefreshChain;
import dev.lintel.token.family.RefreshToken;
import dev.lintel.token.jwt.UserGrant;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.Optional;

/** Token introspection (RFC 7662). */
@Path(Endpoint.INTROSPECT_PATH)
public class IntrospectionResource {
    private final TenantResolver tenantResolver;
    private final ClientAuthentication clients;
    private final Catalog catalog;
    private final AccessTokens accessTokens;
    private final Families families;
    private final GrantValidator grantValidator;
    private final Clock clock;

    IntrospectionResource(
            TenantResolver tenantResolver,
            ClientAuthentication clients,
            Catalog catalog,
            AccessTokens accessTokens,
            Families families,
            GrantValidator grantValidator,
            Clock clock) {
        this.tenantResolver = tenantResolver;
        this.clients = clients;
        this.catalog = catalog;
        this.accessTokens = accessTokens;
        this.families = families;
        this.grantValidator = grantValidator;
        this.clock = clock;
    }

    @POST
    public Uni<Response> introspect(RoutingContext routing, byte[] body) {
        return tenantResolver
                .resolve(routing, body)
                .chain(http -> clients.authenticate(http).chain(caller -> introspect(http, caller)))
                .map(Replies::json);
    }

    private Uni<ObjectNode> introspect(TenantRequest http, Client caller) {
        // §2.1: the caller must authenticate, and a public client cannot.
        if (!caller.confidential()) {
            throw OAuthError.INVALID_CLIENT.because("Only a confidential client can introspect.");
        }
        String token = http.parameters().required("token");
        return RefreshToken.parse(token)
                .map(refresh -> describeRefresh(http.tenant(), refresh))
                .orElseGet(() -> describeAccess(http.tenant(), token))
                .map(found -> found.filter(claims -> mayKnow(caller, claims))
                        .map(claims -> claims.put("active", true))
                        .orElseGet(() -> Json.MAPPER.createObjectNode().put("active", false)));
    }

    /** §4: a client may introspect its own tokens, and tokens for an API that it has a client grant for. */
    private static boolean mayKnow(Client caller, ObjectNode claims) {
        return claims.path("client_id").asText().equals(caller.clientId())
                || caller.grantFor(claims.path("aud").asText()).isPresent();
    }

    private Uni<Optional<ObjectNode>> describeAccess(Tenant tenant, String jwt) {
        return accessTokens
                .active(tenant, jwt)
                .map(found -> found.map(active -> active.currentClaims()
                        .put("token_type", active.token().dpopKey() == null ? "Bearer" : "DPoP")));
    }

    private Uni<Optional<ObjectNode>> describeRefresh(Tenant tenant, RefreshToken token) {
        return families.findUnrevoked(tenant.id(), token.familyId())
                .chain(Unis.ifPresent(family -> catalog.client(
                                tenant.id(), family.authorization().clientId())
                        .chain(Unis.ifPresent(client -> catalog.resourceServer(
                                        tenant, family.authorization().audience())
                                .map(found -> found.filter(api -> ClientLimits.reaches(tenant, client, api)))
                                .chain(Unis.ifPresent(api -> describeRefresh(tenant, client, api, family, token)))))));
    }

    private Uni<Optional<ObjectNode>> describeRefresh(
            Tenant tenant, Client client, ResourceServer api, Family family, RefreshToken token) {
        RefreshChain chain = family.chain();
        if (chain == null
                || !(chain.classify(token, client.refreshToken(), clock.instant())
                        instanceof RefreshChain.Use.Current)) {
            return Unis.just(Optional.empty());
        }
        Authorization granted = family.authorization();
        String organization = granted.authentication().organizationId();
        return grantValidator
                .validate(granted, client, granted.audience(), organization)
                .map(found -> found.map(user -> Json.MAPPER
                        .createObjectNode()
                        // Not "Bearer", so that an API does not take it for an access token.
                        .put("token_type", "refresh_token")
                        .put("iss", tenant.issuer())
                        .put("sub", granted.authentication().userId())
                        .put("aud", granted.audience())
                        .put("client_id", granted.clientId())
                        .put(
                                "scope",
                                String.join(
                                        " ",
                                        UserGrant.of(family, client, api, user, organization, granted.scopes())
                                                .scopes()))
                        .put("iat", chain.issuedAt().getEpochSecond())
                        .put("exp", chain.expiry(client.refreshToken()).getEpochSecond())));
    }
}
