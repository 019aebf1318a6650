package dev.lintel.token.grant;

import dev.lintel.api.catalog.Client;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.OAuthError;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.platform.http.TenantResolver;
import dev.lintel.protocol.clientauth.ClientAuthentication;
import dev.lintel.protocol.dpop.DpopVerifier;
import dev.lintel.protocol.limit.RequestLimiter;
import dev.lintel.token.jwt.TokenReply;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.arc.All;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The token endpoint (RFC 6749 §3.2). */
@Path(Endpoint.TOKEN_PATH)
public class TokenResource {
    private final TenantResolver tenantResolver;
    private final ClientAuthentication clients;
    private final Map<String, Grant> grants;
    private final DpopVerifier dpop;
    private final MeterRegistry metrics;
    private final RequestLimiter limiter;

    TokenResource(
            TenantResolver tenantResolver,
            ClientAuthentication clients,
            @All List<Grant> grants,
            DpopVerifier dpop,
            MeterRegistry metrics,
            RequestLimiter limiter) {
        this.limiter = limiter;
        this.tenantResolver = tenantResolver;
        this.clients = clients;
        this.grants =
                grants.stream().collect(Collectors.toMap(grant -> grant.type().wireName(), grant -> grant));
        this.dpop = dpop;
        this.metrics = metrics;
    }

    @POST
    public Uni<Response> token(RoutingContext routing, byte[] body) {
        return tenantResolver.resolve(routing, body).chain(this::redeem).map(Replies::json);
    }

    private Uni<TokenReply> redeem(TenantRequest http) {
        Grant grant = Optional.ofNullable(grants.get(http.parameters().required("grant_type")))
                .orElseThrow(() -> OAuthError.UNSUPPORTED_GRANT_TYPE.because(
                        "grant_type must be one of " + new TreeSet<>(grants.keySet()) + "."));
        return redeem(http, grant)
                .onItemOrFailure()
                .invoke((_, failure) -> metrics.counter(
                                "lintel.tokens",
                                "grant",
                                grant.type().name().toLowerCase(Locale.ROOT),
                                "outcome",
                                failure == null ? "issued" : "refused")
                        .increment());
    }

    private Uni<TokenReply> redeem(TenantRequest http, Grant grant) {
        // The DPoP proof is checked first, so that a use_dpop_nonce error does not use up a single-use client
        // assertion.
        return dpop.keyOf(http)
                .chain(key -> authenticate(http).chain(client -> {
                    if (client.registeredItself()) {
                        // Such a client has no web_origins, and may run in a page.
                        http.allowAnyOrigin();
                    }
                    client.requireGrantType(grant.type());
                    client.requireDpopIfBound(key);
                    return grant.redeem(new TokenRequest(http, client, key.orElse(null)));
                }));
    }

    /** Failed authentications are counted apart, so that a stranger cannot use up a confidential client's share. */
    private Uni<Client> authenticate(TenantRequest http) {
        return Unis.done()
                .chain(() -> clients.authenticate(http))
                .onFailure(OAuthError.INVALID_CLIENT::matches)
                .recoverWithUni(refusal -> Unis.done()
                        .invoke(() -> count(http, ""))
                        .chain(() -> Uni.createFrom().failure(refusal)))
                .invoke(client -> count(http, client.clientId()));
    }

    private void count(TenantRequest http, String clientId) {
        limiter.check(RequestLimiter.Kind.TOKEN_REQUEST, http.tenant().id(), clientId, http.ip());
    }
}
