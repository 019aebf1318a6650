package dev.lintel.token.grant;

import dev.lintel.api.token.Authorization;
import dev.lintel.oauth.OAuthError;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.telemetry.Traces;
import dev.lintel.token.family.Families;
import dev.lintel.token.family.Family;
import dev.lintel.token.family.GrantValidator;
import dev.lintel.token.family.RefreshChain;
import dev.lintel.token.jwt.TokenFactories;
import dev.lintel.token.jwt.TokenReply;
import dev.lintel.token.jwt.UserGrant;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns an authorization code or an approved device code into the first tokens of a family. */
@Singleton
final class Redemption {
    private final Families families;
    private final GrantValidator grantValidator;
    private final TokenFactories tokenFactories;
    private final Clock clock;

    Redemption(Families families, GrantValidator grantValidator, TokenFactories tokenFactories, Clock clock) {
        this.families = families;
        this.grantValidator = grantValidator;
        this.tokenFactories = tokenFactories;
        this.clock = clock;
    }

    Uni<TokenReply> redeem(TokenRequest request, AuthorizationCodes.Pending code) {
        request.requireDpopKey(code.grant().dpopKey());
        return Traces.resume("redeem", code.trace(), () -> issue(request, code));
    }

    private Uni<TokenReply> issue(TokenRequest request, AuthorizationCodes.Pending code) {
        Authorization granted = code.grant().authorization();
        Optional<RefreshChain.Link> refresh = code.grant().refreshable()
                ? Optional.of(RefreshChain.start(
                        code.familyId(),
                        request.client().refreshToken(),
                        request.refreshTokenDpopKey(),
                        clock.instant()))
                : Optional.empty();
        return tokenFactories
                .prepare(request.http(), request.client(), granted)
                .chain(factory -> grantValidator
                        .require(granted, request.client())
                        .call(() -> markUsed(
                                code, refresh.map(RefreshChain.Link::chain).orElse(null)))
                        .map(user -> UserGrant.of(
                                new Family(code.familyId(), granted, null, false),
                                request.client(),
                                factory.api(),
                                user,
                                granted.authentication().organizationId(),
                                granted.scopes()))
                        .map(grant -> factory.boundTo(request.dpopKey())
                                .forUser(
                                        grant,
                                        code.grant().nonce(),
                                        refresh.map(link -> link.token().value())
                                                .orElse(null))));
    }

    /** RFC 6749 §4.1.2: a code works once, and a second use revokes the tokens that were issued for it. */
    private Uni<?> markUsed(AuthorizationCodes.Pending code, @Nullable RefreshChain chain) {
        Authorization granted = code.grant().authorization();
        return families.create(code.familyId(), granted, chain, code.recorded())
                .call(first -> first
                        ? Unis.done()
                        : families.revoke(code.familyId(), granted, Families.Reason.CODE_REPLAYED)
                                .replaceWith(Uni.createFrom()
                                        .failure(OAuthError.INVALID_GRANT.because(
                                                "The code was already used, or was revoked."))));
    }
}
