package dev.lintel.protocol.jose;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.oauth.Json;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jose4j.jwa.AlgorithmConstraints;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.VerificationJwkSelector;
import org.jose4j.jws.JsonWebSignature;
import org.jspecify.annotations.Nullable;

/** A JWS that someone else signed. Nothing in it counts until {@link #signerAmong} has found its key. */
public final class UnverifiedJws {
    /** Asymmetric only: never {@code none}, and no MAC. */
    public static final List<String> ALGORITHMS =
            List.of("ES256", "ES384", "ES512", "RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "EdDSA");

    private static final AlgorithmConstraints PERMITTED =
            new AlgorithmConstraints(AlgorithmConstraints.ConstraintType.PERMIT, ALGORITHMS.toArray(String[]::new));
    private static final int CLOCK_SKEW_SECONDS = 60;

    private final JsonWebSignature jws;
    private final ObjectNode header;
    private final ObjectNode claims;

    private UnverifiedJws(JsonWebSignature jws, ObjectNode header, ObjectNode claims) {
        this.jws = jws;
        this.header = header;
        this.claims = claims;
    }

    public static Optional<UnverifiedJws> parse(String compact) {
        return jose(() -> {
            JsonWebSignature jws = new JsonWebSignature();
            jws.setAlgorithmConstraints(PERMITTED);
            jws.setCompactSerialization(compact);
            return new UnverifiedJws(
                    jws,
                    Json.object(jws.getHeaders().getFullHeaderAsJsonString().getBytes(UTF_8))
                            .orElseThrow(),
                    Json.object(jws.getUnverifiedPayloadBytes()).orElseThrow());
        });
    }

    /** Empty if it is not a JWK Set. Keys that cannot be read are left out. */
    public static Optional<List<JsonWebKey>> keysIn(JsonNode keySet) {
        return jose(() -> new JsonWebKeySet(keySet.toString()).getJsonWebKeys());
    }

    public ObjectNode header() {
        return header;
    }

    public ObjectNode claims() {
        return claims;
    }

    public @Nullable String keyId() {
        return header.path("kid").textValue();
    }

    public List<String> audiences() {
        JsonNode aud = claims.path("aud");
        return aud.isArray() ? aud.valueStream().map(JsonNode::asText).toList() : List.of(aud.asText());
    }

    /** By {@code exp}, which it must have, and {@code nbf}. */
    public boolean isCurrent(Instant time) {
        long now = time.getEpochSecond();
        return claims.path("exp").asLong() > now - CLOCK_SKEW_SECONDS
                && claims.path("nbf").asLong() < now + CLOCK_SKEW_SECONDS;
    }

    public Optional<JsonWebKey> signerAmong(List<JsonWebKey> keys) {
        return jose(() -> new VerificationJwkSelector().selectList(jws, keys)).orElse(List.of()).stream()
                .filter(this::isSignedBy)
                .findFirst();
    }

    /** RFC 8725 §3.1: a key that names an algorithm verifies no other. */
    public boolean isSignedBy(JsonWebKey key) {
        if (key.getAlgorithm() != null
                && !key.getAlgorithm().equals(header.path("alg").asText())) {
            return false;
        }
        return jose(() -> {
                    jws.setKey(key.getKey());
                    return jws.verifySignature();
                })
                .orElse(false);
    }

    /** jose4j reports input of the wrong shape with unchecked exceptions too. */
    private static <T> Optional<T> jose(Callable<T> step) {
        try {
            return Optional.of(step.call());
        } catch (Exception malformed) {
            return Optional.empty();
        }
    }
}
