package dev.lintel.token.access;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ClientLimits;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.token.TokenApi;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.postgres.Database;
import dev.lintel.token.family.Families;
import dev.lintel.token.family.Family;
import dev.lintel.token.family.GrantValidator;
import dev.lintel.token.jwt.JwtType;
import dev.lintel.token.jwt.UserGrant;
import dev.lintel.token.keys.KeyRings;
import io.quarkus.scheduler.Scheduled;
import io.quarkus.scheduler.Scheduled.ConcurrentExecution;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Decides whether an access token is still active, which its signature alone cannot show. */
@Singleton
public class AccessTokens {
    private final KeyRings rings;
    private final Database database;
    private final Catalog catalog;
    private final Families families;
    private final GrantValidator grantValidator;
    private final Clock clock;

    AccessTokens(
            KeyRings rings,
            Database database,
            Catalog catalog,
            Families families,
            GrantValidator grantValidator,
            Clock clock) {
        this.rings = rings;
        this.database = database;
        this.catalog = catalog;
        this.families = families;
        this.grantValidator = grantValidator;
        this.clock = clock;
    }

    /** The token, if this tenant signed it and it has not expired. */
    Uni<Optional<AccessToken>> read(Tenant tenant, String jwt) {
        return rings.of(tenant.id())
                .map(ring -> JwtType.verifyAccessToken(jwt, ring, tenant.issuer())
                        .map(AccessToken::new)
                        .filter(token -> token.expiry().isAfter(clock.instant())));
    }

    /** The token, if it is also not revoked, and its client, login and user are still valid. */
    public Uni<Optional<ActiveToken>> active(Tenant tenant, String jwt) {
        return read(tenant, jwt)
                .chain(Unis.ifPresent(token -> unlessRevoked(tenant, token)))
                .chain(Unis.ifPresent(token -> catalog.client(tenant.id(), token.clientId())
                        .chain(Unis.ifPresent(client -> withUser(tenant, client, token)))));
    }

    public Uni<Optional<TokenApi.Bearer>> bearer(TokenApi.Presented presented) {
        return usable(presented).map(found -> found.map(ActiveToken::bearer));
    }

    /**
     * RFC 9449 §7.1 and §7.2: a DPoP-bound token needs a proof of its key, and a bearer token must come without one.
     */
    Uni<Optional<ActiveToken>> usable(TokenApi.Presented presented) {
        return catalog.tenant(presented.tenantId())
                .chain(tenant -> active(tenant, presented.accessToken()))
                .map(found ->
                        found.filter(active -> Objects.equals(active.token().dpopKey(), presented.dpopKey())));
    }

    Uni<Integer> revoke(Tenant tenant, AccessToken token) {
        return database.execute(
                "INSERT INTO token.revoked_access_token VALUES ($1, $2, $3) ON CONFLICT DO NOTHING",
                tenant.id(),
                token.id(),
                token.expiry());
    }

    @Scheduled(every = "10m", delayed = "1m", concurrentExecution = ConcurrentExecution.SKIP)
    Uni<Void> sweep() {
        return database.sweep("token.revoked_access_token");
    }

    private Uni<Optional<AccessToken>> unlessRevoked(Tenant tenant, AccessToken token) {
        return database.one(
                        row -> row,
                        "SELECT 1 FROM token.revoked_access_token WHERE tenant_id = $1 AND jti = $2",
                        tenant.id(),
                        token.id())
                .map(revoked -> revoked.isPresent() ? Optional.empty() : Optional.of(token));
    }

    private Uni<Optional<ActiveToken>> withUser(Tenant tenant, Client client, AccessToken token) {
        if (token.familyId().isEmpty()) {
            return Unis.just(client.grantFor(token.audience())
                    .filter(_ -> client.hasRegistration(token.clientRegistrationId()))
                    .map(grant -> new ActiveToken(
                            token,
                            client,
                            token.scopes().stream()
                                    .filter(grant.scope()::contains)
                                    .toList(),
                            null)));
        }
        return families.findUnrevoked(tenant.id(), token.familyId().get())
                .chain(Unis.ifPresent(family -> catalog.resourceServer(tenant, token.audience())
                        .chain(Unis.ifPresent(api -> token.actor() == null
                                ? ownGrant(tenant, client, token, family, api)
                                : exchangedGrant(client, token, family, api)))))
                .map(found -> found.map(grant -> new ActiveToken(token, client, grant.scopes(), grant)));
    }

    private Uni<Optional<UserGrant>> ownGrant(
            Tenant tenant, Client client, AccessToken token, Family family, ResourceServer api) {
        if (!ClientLimits.reaches(tenant, client, api)) {
            return Unis.just(Optional.empty());
        }
        return grantValidator
                .validate(family.authorization(), client, api.identifier(), token.organizationId())
                .map(found -> found.map(
                        user -> UserGrant.of(family, client, api, user, token.organizationId(), token.scopes())));
    }

    /** An exchanged token ends with the login, and with its client's leave to exchange. */
    private Uni<Optional<UserGrant>> exchangedGrant(
            Client actor, AccessToken token, Family family, ResourceServer api) {
        List<Client.Exchange> rules = actor.tokenExchange().stream()
                .filter(rule -> rule.to().equals(api.identifier()))
                .toList();
        if (rules.isEmpty() || !actor.hasRegistration(token.clientRegistrationId())) {
            return Unis.just(Optional.empty());
        }
        List<String> scopes = token.scopes().stream()
                .filter(scope -> rules.stream().anyMatch(rule -> rule.scope().contains(scope)))
                .toList();
        return grantValidator
                .validateForActor(family.authorization(), actor, api.identifier(), token.organizationId())
                .map(found ->
                        found.map(user -> UserGrant.exchanged(family, api, user, token.organizationId(), scopes)));
    }
}
