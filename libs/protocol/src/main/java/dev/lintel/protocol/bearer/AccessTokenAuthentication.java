package dev.lintel.protocol.bearer;

import dev.lintel.api.token.TokenApi;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import dev.lintel.platform.async.Outages;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.protocol.dpop.DpopVerifier;
import dev.lintel.protocol.jose.UnverifiedJws;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds out whose access token a request carries. The token service is asked each time, so a revocation holds at once. */
@Singleton
public final class AccessTokenAuthentication {
    private static final Pattern AUTHORIZATION = Pattern.compile("(?i)(Bearer|DPoP) +(\\S+) *");

    private final TokenApi tokens;
    private final DpopVerifier dpop;

    AccessTokenAuthentication(TokenApi tokens, DpopVerifier dpop) {
        this.tokens = tokens;
        this.dpop = dpop;
    }

    /** RFC 6750 §2.1 and RFC 9449 §7.1. Under the DPoP scheme, with the key that its proof shows. */
    public Uni<Optional<TokenApi.Presented>> inHeader(TenantRequest http) {
        return Unis.just(authorization(http)).chain(Unis.ifPresent(header -> {
            Uni<Optional<String>> key =
                    isDpop(http) ? dpop.keyFor(http, header.group(2)).map(Optional::of) : Unis.just(Optional.empty());
            return key.onFailure(AccessTokenAuthentication::isBadProof)
                    .transform(refusal -> challenge(http, (OAuthException) refusal))
                    .map(proved -> Optional.of(
                            new TokenApi.Presented(http.tenant().id(), header.group(2), proved.orElse(null))));
        }));
    }

    public Uni<TokenApi.Bearer> require(TenantRequest http) {
        return inHeader(http)
                .chain(Unis.ifPresent(tokens::inspect))
                .map(found -> found.orElseThrow(() -> invalid(http)));
    }

    public static OAuthException invalid(TenantRequest http) {
        return challenge(
                http,
                OAuthError.INVALID_TOKEN.because(
                        "The access token is missing, invalid, expired, revoked or bound to another key."));
    }

    /** The scheme to challenge in: the one that the request used. */
    public static String scheme(TenantRequest http) {
        return isDpop(http) ? "DPoP" : "Bearer";
    }

    public static OAuthException challenge(TenantRequest http, OAuthException refusal) {
        String challenge = "%s error=\"%s\", error_description=\"%s\""
                .formatted(scheme(http), refusal.error().code(), refusal.description());
        return refusal.as(
                401,
                Map.of(
                        "WWW-Authenticate",
                        isDpop(http)
                                ? challenge + ", algs=\"" + String.join(" ", UnverifiedJws.ALGORITHMS) + "\""
                                : challenge));
    }

    /** An outage or a limit keeps its own status, so that the client tries again with the same token. */
    private static boolean isBadProof(Throwable failure) {
        return failure instanceof OAuthException refusal && refusal.status() != 429 && !Outages.isOutage(failure);
    }

    private static boolean isDpop(TenantRequest http) {
        return authorization(http)
                .filter(header -> header.group(1).equalsIgnoreCase("DPoP"))
                .isPresent();
    }

    private static Optional<Matcher> authorization(TenantRequest http) {
        return Optional.ofNullable(http.header("Authorization"))
                .map(AUTHORIZATION::matcher)
                .filter(Matcher::matches);
    }
}
