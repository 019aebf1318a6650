package dev.lintel.token.access;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.token.TokenApi;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import dev.lintel.oauth.Scopes;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.platform.http.TenantResolver;
import dev.lintel.protocol.bearer.AccessTokenAuthentication;
import dev.lintel.protocol.fapi.Fapi2;
import dev.lintel.token.jwt.UserClaims;
import dev.lintel.token.jwt.UserGrant;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;

/** The userinfo endpoint (OpenID Connect Core §5.3). */
@Path(Endpoint.USERINFO_PATH)
public class UserinfoResource {

    private final TenantResolver tenantResolver;
    private final AccessTokens tokens;
    private final AccessTokenAuthentication accessTokenAuthentication;
    private final Clock clock;

    UserinfoResource(
            TenantResolver tenantResolver,
            AccessTokens tokens,
            AccessTokenAuthentication accessTokenAuthentication,
            Clock clock) {
        this.clock = clock;
        this.tenantResolver = tenantResolver;
        this.tokens = tokens;
        this.accessTokenAuthentication = accessTokenAuthentication;
    }

    @GET
    public Uni<Response> get(RoutingContext routing) {
        return tenantResolver.resolve(routing).chain(this::answer);
    }

    @POST
    public Uni<Response> post(RoutingContext routing, byte[] body) {
        return tenantResolver.resolve(routing, body).chain(this::answer);
    }

    private Uni<Response> answer(TenantRequest http) {
        return accessTokenAuthentication
                .inHeader(http)
                .map(header -> presented(http, header))
                .chain(token -> token.map(given -> tokens.usable(given)
                                .map(found -> found.orElseThrow(() -> AccessTokenAuthentication.invalid(http)))
                                .invoke(active -> checkProof(http, active.client()))
                                .map(active -> Replies.json(claims(active))))
                        // RFC 6750 §3.1: a request with no token gets a WWW-Authenticate challenge with no error code.
                        .orElseGet(() -> Unis.just(Response.status(401)
                                .header("WWW-Authenticate", "Bearer realm=\"lintel\"")
                                .build())));
    }

    private void checkProof(TenantRequest http, Client client) {
        try {
            Fapi2.checkDpopProof(client, http, clock.instant());
        } catch (OAuthException refusal) {
            throw AccessTokenAuthentication.challenge(http, refusal);
        }
    }

    /** RFC 6750 §2: the header or the body, not both. */
    private static Optional<TokenApi.Presented> presented(TenantRequest http, Optional<TokenApi.Presented> header) {
        Optional<String> body = http.parameters().optional("access_token");
        if (header.isPresent() && body.isPresent()) {
            throw OAuthError.INVALID_REQUEST.because(
                    "Send the access token in the header or in the body, not in both.");
        }
        return header.or(
                () -> body.map(token -> new TokenApi.Presented(http.tenant().id(), token, null)));
    }

    private static Map<String, Object> claims(ActiveToken active) {
        UserGrant grant = active.grant();
        if (grant == null || !grant.scopes().contains(Scopes.OPENID)) {
            throw OAuthError.INSUFFICIENT_SCOPE.because("Userinfo needs a user's token with the openid scope.");
        }
        return UserClaims.of(
                active.client(), grant, grant.authorization().requestedClaims().userinfo());
    }
}
