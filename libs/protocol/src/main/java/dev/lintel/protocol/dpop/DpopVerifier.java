package dev.lintel.protocol.dpop;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import dev.lintel.oauth.Urls;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.platform.redis.TtlStore;
import dev.lintel.platform.redis.TtlStores;
import dev.lintel.protocol.jose.UnverifiedJws;
import dev.lintel.protocol.limit.RequestLimiter;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jose4j.jwk.JsonWebKey;
import org.jspecify.annotations.Nullable;

/** Checks DPoP proofs (RFC 9449 §4.3), and gives the thumbprint of the key that they prove. */
@Singleton
public final class DpopVerifier {
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);
    private static final int MAX_LENGTH = 8192;
    private static final List<String> PRIVATE_MEMBERS = List.of("d", "p", "q", "dp", "dq", "qi", "k");

    private final DpopNonces nonces;
    private final TtlStores stores;
    private final RequestLimiter limiter;

    DpopVerifier(DpopNonces nonces, TtlStores stores, RequestLimiter limiter) {
        this.nonces = nonces;
        this.stores = stores;
        this.limiter = limiter;
    }

    /** Empty if the request has no proof. */
    public Uni<Optional<String>> keyOf(TenantRequest http) {
        return http.headers("DPoP").isEmpty()
                ? Unis.just(Optional.empty())
                : check(http, null).map(Optional::of);
    }

    /** §7.1: at a resource, the proof must also be for the token. */
    public Uni<String> keyFor(TenantRequest http, String accessToken) {
        return check(http, accessToken);
    }

    private Uni<String> check(TenantRequest http, @Nullable String accessToken) {
        return Uni.createFrom().deferred(() -> {
            // Anyone can make a key, so the limit is for the IP address alone.
            limiter.check(RequestLimiter.Kind.DPOP_PROOF, http.tenant().id(), "", http.ip());
            http.addToReply("DPoP-Nonce", nonces.current(http.tenant()));
            List<String> sent = http.headers("DPoP");
            require(sent.size() == 1 && sent.getFirst().length() <= MAX_LENGTH, "must come in exactly one DPoP header");
            UnverifiedJws proof =
                    UnverifiedJws.parse(sent.getFirst()).orElseThrow(() -> invalid("is not a signed JWT"));
            String thumbprint = signer(proof).calculateBase64urlEncodedThumbprint("SHA-256");
            checkClaims(http, proof.claims(), accessToken);
            // §11.1: the nonce shows that the proof is fresh, so the client's clock may be wrong.
            Duration life = nonces.remainingLife(
                            http.tenant(), proof.claims().path("nonce").asText())
                    .orElseThrow(() -> OAuthError.USE_DPOP_NONCE.because(
                            "Make the proof again, with the nonce in the DPoP-Nonce header."));
            // §11.1. A proof names one URL, so only the service at that URL has to remember it.
            TtlStore.Key use = new TtlStore.Key(
                    http.tenant().id(),
                    "dpop",
                    Secrets.hash(thumbprint + " " + proof.claims().path("jti").asText()));
            return stores.of(http.service())
                    .putIfAbsent(use, true, life.plus(CLOCK_SKEW))
                    .invoke(first -> require(first, "was already used"))
                    .replaceWith(thumbprint);
        });
    }

    private static JsonWebKey signer(UnverifiedJws proof) {
        JsonNode jwk = proof.header().path("jwk");
        require(proof.header().path("typ").asText().equals("dpop+jwt"), "must have the typ dpop+jwt");
        require(PRIVATE_MEMBERS.stream().noneMatch(jwk::has), "must not hold a private key");
        return UnverifiedJws.keysIn(Json.MAPPER
                        .createObjectNode()
                        .set("keys", Json.MAPPER.createArrayNode().add(jwk)))
                .orElse(List.of())
                .stream()
                .filter(proof::isSignedBy)
                .findFirst()
                .orElseThrow(() -> invalid("is not signed by its jwk with a supported algorithm"));
    }

    private static void checkClaims(TenantRequest http, JsonNode claims, @Nullable String accessToken) {

        require(claims.path("jti").isTextual() && !claims.path("jti").asText().isEmpty(), "must have a jti");
        require(claims.path("htm").asText().equals(http.method()), "is for another method");
        require(
                normalized(claims.path("htu").asText())
                        .filter(htu ->
                                normalized(http.tenant().url() + http.path()).equals(Optional.of(htu)))
                        .isPresent(),
                "is for another URL");
        require(claims.path("iat").isNumber(), "must have an iat");
        require(
                accessToken == null || Secrets.same(claims.path("ath").asText(), Secrets.hash(accessToken)),
                "is for another access token");
    }

    /** §4.3: without query and fragment, and as RFC 3986 §6.2.2 and §6.2.3 would have it. */
    private static Optional<String> normalized(String url) {
        return Urls.parse(url)
                .filter(uri -> uri.isAbsolute() && uri.getHost() != null)
                .map(uri -> Urls.origin(uri) + uri.normalize().getPath());
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw invalid(fault);
        }
    }

    private static OAuthException invalid(String fault) {
        return OAuthError.INVALID_DPOP_PROOF.because("The DPoP proof " + fault + ".");
    }
}
