package dev.lintel.token.grant;

import static dev.lintel.oauth.OAuthError.INVALID_GRANT;

import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.token.Authorization;
import dev.lintel.oauth.GrantType;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import dev.lintel.oauth.Parameters;
import dev.lintel.oauth.Scopes;
import dev.lintel.platform.async.Unis;
import dev.lintel.token.family.Families;
import dev.lintel.token.family.Family;
import dev.lintel.token.family.GrantValidator;
import dev.lintel.token.family.RefreshChain;
import dev.lintel.token.family.RefreshChain.Use;
import dev.lintel.token.family.RefreshToken;
import dev.lintel.token.jwt.TokenFactories;
import dev.lintel.token.jwt.TokenReply;
import dev.lintel.token.jwt.UserGrant;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** RFC 6749 §6, with rotation. The token is rotated last, so that it stays valid after a refusal or an outage. */
@Singleton
final class RefreshTokenGrant implements Grant {
    private final Families families;
    private final GrantValidator grantValidator;
    private final TokenFactories tokenFactories;
    private final Clock clock;

    RefreshTokenGrant(Families families, GrantValidator grantValidator, TokenFactories tokenFactories, Clock clock) {
        this.families = families;
        this.grantValidator = grantValidator;
        this.tokenFactories = tokenFactories;
        this.clock = clock;
    }

    @Override
    public GrantType type() {
        return GrantType.REFRESH_TOKEN;
    }

    @Override
    public Uni<TokenReply> redeem(TokenRequest request) {
        RefreshToken token = RefreshToken.parse(request.parameters().required("refresh_token"))
                .orElseThrow(RefreshTokenGrant::invalid);
        return families.findUnrevoked(request.tenantId(), token.familyId())
                .map(found -> found.filter(family -> family.authorization()
                                .clientId()
                                .equals(request.client().clientId()))
                        .orElseThrow(RefreshTokenGrant::invalid))
                .chain(family -> use(request, family, token));
    }

    private Uni<TokenReply> use(TokenRequest request, Family family, RefreshToken token) {
        RefreshChain chain = Optional.ofNullable(family.chain()).orElseThrow(RefreshTokenGrant::invalid);
        Use use = chain.classify(token, request.client().refreshToken(), clock.instant());
        if (chain.indicatesTheft(use, request.dpopKey())) {
            return revoke(family);
        }
        // The DPoP key is checked before reuse, so that a thief without the key cannot get the family revoked.
        request.requireDpopKey(chain.dpopKey());
        return switch (use) {
            case Use.Current() ->
                prepare(request, family).chain(reply -> {
                    // FAPI 2.0 Security Profile §5.3.2.1, item 9: no rotation, since the client proves its key each
                    // time.
                    RefreshChain.Link next = request.client().followsFapi2()
                            ? chain.renew(token, clock.instant())
                            : chain.rotate(
                                    token,
                                    request.client().refreshToken(),
                                    request.refreshTokenDpopKey(),
                                    clock.instant());
                    // If a concurrent request rotated first, this one is retried as a repeat within the grace period.
                    return families.rotate(family.id(), chain, next.chain())
                            .chain(won -> won ? Unis.just(reply.apply(next.token())) : redeem(request));
                });
            case Use.Repeated(RefreshToken successor) ->
                prepare(request, family).map(reply -> reply.apply(successor));
            case Use.Reused() -> revoke(family);
            case Use.Invalid() -> throw invalid();
        };
    }

    private Uni<TokenReply> revoke(Family family) {
        return families.revoke(family.id(), family.authorization(), Families.Reason.REFRESH_TOKEN_REUSED)
                .replaceWith(Uni.createFrom().failure(invalid()));
    }

    /** Runs every check, and returns a function that builds the response from the next refresh token. */
    private Uni<Function<RefreshToken, TokenReply>> prepare(TokenRequest request, Family family) {
        Authorization granted = family.authorization();
        return tokenFactories
                .prepareRefresh(request.http(), request.client(), granted)
                .chain(factory -> {
                    List<String> scopes = scopes(granted, factory.api(), request.parameters());
                    String organization = request.parameters()
                            .optional("organization")
                            .orElse(granted.authentication().organizationId());
                    return grantValidator
                            .requireIn(granted, request.client(), organization)
                            .map(user ->
                                    UserGrant.of(family, request.client(), factory.api(), user, organization, scopes))
                            .map(grant ->
                                    next -> factory.boundTo(request.dpopKey()).forUser(grant, null, next.value()));
                });
    }

    /** Scopes that the API does not know are left out as at login, so a client may send the same list again. */
    private static List<String> scopes(Authorization granted, ResourceServer api, Parameters parameters) {
        List<String> requested = Scopes.requested(parameters);
        if (!requested.isEmpty() && api.known(requested).isEmpty()) {
            throw OAuthError.INVALID_SCOPE.because("None of these scopes was granted.");
        }
        return Scopes.narrow(api.known(granted.scopes()), api.known(requested));
    }

    private static OAuthException invalid() {
        return INVALID_GRANT.because("The refresh token is unknown, expired or revoked.");
    }
}
