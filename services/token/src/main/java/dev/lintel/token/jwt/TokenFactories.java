package dev.lintel.token.jwt;

import dev.lintel.api.catalog.AccountApi;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ClientLimits;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.token.Authorization;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.Urls;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.protocol.audience.Audiences;
import dev.lintel.token.keys.KeyRings;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;

/** Gathers what a {@link TokenFactory} needs. */
@Singleton
public final class TokenFactories {
    private final Catalog catalog;
    private final KeyRings rings;
    private final Clock clock;

    TokenFactories(Catalog catalog, KeyRings rings, Clock clock) {
        this.catalog = catalog;
        this.rings = rings;
        this.clock = clock;
    }

    public Uni<TokenFactory> prepare(Tenant tenant, Client client, ResourceServer api) {
        return rings.of(tenant.id()).map(keys -> new TokenFactory(tenant, client, api, keys, clock, null));
    }

    /** RFC 8707 §2.2: the token request may repeat the authorization's audience, not name another. */
    public Uni<TokenFactory> prepare(TenantRequest http, Client client, Authorization authorization) {
        if (Audiences.named(http.parameters())
                .filter(named -> !Urls.normalized(named).equals(Urls.normalized(authorization.audience())))
                .isPresent()) {
            throw OAuthError.INVALID_TARGET.because("The login was for another API.");
        }
        if (!client.firstParty()
                && authorization
                        .audience()
                        .equals(AccountApi.audience(http.tenant().url()))) {
            throw OAuthError.INVALID_GRANT.because("The account API is only for first-party clients.");
        }
        return apiOfLogin(http.tenant(), client, authorization).chain(api -> prepare(http.tenant(), client, api));
    }

    /** A first-party client may also refresh for the account API, so that one login serves that and its own API. */
    public Uni<TokenFactory> prepareRefresh(TenantRequest http, Client client, Authorization authorization) {
        Optional<String> named = Audiences.named(http.parameters());
        if (client.firstParty()
                && named.isPresent()
                && named.get().equals(AccountApi.audience(http.tenant().url()))) {
            return apiOfLogin(http.tenant(), client, authorization)
                    .chain(() -> prepare(
                            http.tenant(), client, AccountApi.at(http.tenant().url())));
        }
        return prepare(http, client, authorization);
    }

    public Uni<TokenFactory> prepare(String tenantId, String clientId) {
        return catalog.tenant(tenantId)
                .chain(tenant -> catalog.client(tenantId, clientId)
                        .chain(client -> prepare(tenant, client.orElseThrow(), ResourceServer.userinfoOf(tenant))));
    }

    private Uni<ResourceServer> apiOfLogin(Tenant tenant, Client client, Authorization authorization) {
        return catalog.resourceServer(tenant, authorization.audience())
                .map(found -> found.filter(api -> ClientLimits.reaches(tenant, client, api))
                        .orElseThrow(() -> OAuthError.INVALID_GRANT.because(
                                "The API of this login no longer exists, or the client may no longer reach it.")));
    }
}
