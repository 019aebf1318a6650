package dev.lintel.token.jwt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.oauth.Json;
import dev.lintel.token.keys.KeyRing;
import dev.lintel.token.keys.SigningKey;
import io.smallrye.jwt.algorithm.SignatureAlgorithm;
import io.smallrye.jwt.auth.principal.DefaultJWTTokenParser;
import io.smallrye.jwt.auth.principal.JWTAuthContextInfo;
import io.smallrye.jwt.auth.principal.ParseException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jose4j.jwa.AlgorithmConstraints;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.lang.JoseException;

/** Signs and verifies Lintel's JWTs. The {@code typ} header keeps one kind from passing as another (RFC 8725 §3.11). Where two kinds share it, their claims do (§3.12): only an access token has a {@code client_id}. */
public enum JwtType {
    ID_TOKEN("JWT"),
    // RFC 9068 §2.1
    ACCESS_TOKEN("at+jwt"),
    PLAIN_ACCESS_TOKEN("JWT"),
    // Back-Channel Logout §2.4
    LOGOUT_TOKEN("logout+jwt");

    private final String typ;

    JwtType(String typ) {
        this.typ = typ;
    }

    /** Uses jose4j directly, because SmallRye's builder rereads its settings and copies the claims for every token. */
    String sign(Map<String, Object> claims, SigningKey key) {
        JsonWebSignature jws = new JsonWebSignature();
        jws.setKeyIdHeaderValue(key.kid());
        jws.setHeader("typ", typ);
        jws.setAlgorithmHeaderValue(key.algorithm().name());
        jws.setPayload(Json.write(claims));
        jws.setKey(key.privateKey());
        try {
            return jws.getCompactSerialization();
        } catch (JoseException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The claims of an access token in any dialect, if it has not expired. */
    public static Optional<ObjectNode> verifyAccessToken(String token, KeyRing ring, String issuer) {
        return ACCESS_TOKEN
                .verifyLive(token, ring, issuer)
                .or(() -> PLAIN_ACCESS_TOKEN.verifyLive(token, ring, issuer));
    }

    /** SmallRye JWT checks the signature, the issuer and the times. */
    private Optional<ObjectNode> verifyLive(String token, KeyRing ring, String issuer) {
        return withKey(token, ring, (jws, key) -> {
            JWTAuthContextInfo expected = new JWTAuthContextInfo(key.publicKey().getPublicKey(), issuer);
            expected.setSignatureAlgorithm(
                    Set.of(SignatureAlgorithm.fromAlgorithm(key.algorithm().name())));
            expected.setClockSkew(0);
            return Json.object(new DefaultJWTTokenParser()
                    .parse(token, expected)
                    .getJwtClaims()
                    .getRawJson()
                    .getBytes(UTF_8));
        });
    }

    /** The claims, if one of the tenant's keys signed the token as this type. The caller must check expiry. */
    public Optional<ObjectNode> verify(String token, KeyRing ring) {
        return withKey(token, ring, (jws, key) -> {
            jws.setAlgorithmConstraints(new AlgorithmConstraints(
                    AlgorithmConstraints.ConstraintType.PERMIT, key.algorithm().name()));
            jws.setKey(key.publicKey().getPublicKey());
            return jws.verifySignature() ? Json.object(jws.getPayloadBytes()) : Optional.empty();
        });
    }

    /** RFC 8725 §3.1: the key decides the algorithm, not the header. */
    private Optional<ObjectNode> withKey(String token, KeyRing ring, Check check) {
        try {
            JsonWebSignature jws = new JsonWebSignature();
            jws.setCompactSerialization(token);
            SigningKey key = ring.withKid(jws.getKeyIdHeaderValue()).orElse(null);
            // jose4j ignores characters that are not base64url, so altered copies of a token would verify too.
            boolean asIssued = token.endsWith("." + jws.getEncodedSignature());
            return key == null || !asIssued || !typ.equals(jws.getHeader("typ"))
                    ? Optional.empty()
                    : check.claims(jws, key)
                            .filter(claims ->
                                    claims.has("client_id") == (this == ACCESS_TOKEN || this == PLAIN_ACCESS_TOKEN));
        } catch (JoseException | ParseException | RuntimeException malformed) {
            // jose4j reports a header of the wrong shape with unchecked exceptions.
            return Optional.empty();
        }
    }

    private interface Check {
        Optional<ObjectNode> claims(JsonWebSignature jws, SigningKey key) throws JoseException, ParseException;
    }
}
