package dev.lintel.cluster.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.util.Base64URL;
import dev.lintel.crypto.Base64Url;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Json;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/** A client's own key, for DPoP proofs and client assertions. A change to null leaves that member out. */
public record Signer(ECKey key) {
    public static final String JWT_BEARER = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer";

    public Signer() {
        this(Provider.newKey());
    }

    public String thumbprint() {
        try {
            return key.computeThumbprint().toString();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    public String jwks() {
        return new JWKSet(key).toString();
    }

    public static String nonce() {
        return Lintel.http()
                .header("DPoP", "?")
                .formParam("grant_type", "refresh_token")
                .post("/oauth2/token")
                .header("DPoP-Nonce");
    }

    /** For a POST to this path. */
    public String proof(String path, Object... claims) {
        return proofWith(Map.of(), path, claims);
    }

    public String proofWith(Map<String, ?> headerChanges, String path, Object... claims) {
        Map<String, Object> header = new HashMap<>(Map.of(
                "alg", "ES256", "typ", "dpop+jwt", "jwk", key.toPublicJWK().toJSONObject()));
        header.putAll(headerChanges);
        return sign(
                header,
                Map.of(
                        "htm",
                        "POST",
                        "htu",
                        Lintel.URL + path,
                        "iat",
                        Instant.now().getEpochSecond(),
                        "nonce",
                        nonce()),
                claims);
    }

    public String assertion(App app, Object... claims) {
        return sign(
                Map.of("alg", "ES256", "kid", key.getKeyID()),
                Map.of(
                        "iss",
                        app.id(),
                        "sub",
                        app.id(),
                        "aud",
                        Lintel.URL + "/",
                        "exp",
                        Instant.now().getEpochSecond() + 60),
                claims);
    }

    /** The same claims under another algorithm, with a MAC where it names one. */
    public static String withAlgorithm(String jwt, String algorithm) {
        ObjectNode header = ((ObjectNode) Tokens.header(jwt)).put("alg", algorithm);
        String signed = Base64Url.encode(Json.write(header).getBytes(UTF_8))
                + jwt.substring(jwt.indexOf('.'), jwt.lastIndexOf('.'));
        return signed + "."
                + (algorithm.equals("none")
                        ? ""
                        : Base64Url.encode(Secrets.hmacSha256(new byte[32], signed.getBytes(UTF_8))));
    }

    /** The same claims, signed by an RSA key. */
    public static String signedAgain(String jwt, RSAKey key, JWSAlgorithm algorithm) throws JOSEException {
        JWSObject signed = new JWSObject(new JWSHeader(algorithm), new Payload(new Base64URL(jwt.split("\\.", -1)[1])));
        signed.sign(new RSASSASigner(key));
        return signed.serialize();
    }

    private String sign(Map<String, Object> header, Map<String, Object> usual, Object... changes) {
        Map<String, Object> claims = new HashMap<>(usual);
        claims.put("jti", UUID.randomUUID().toString());
        for (int index = 0; index < changes.length; index += 2) {
            claims.put((String) changes[index], changes[index + 1]);
        }
        claims.values().removeIf(Objects::isNull);
        String signed = Base64Url.encode(Json.write(header).getBytes(UTF_8)) + "."
                + Base64Url.encode(Json.write(claims).getBytes(UTF_8));
        try {
            return signed + "." + new ECDSASigner(key).sign(new JWSHeader(JWSAlgorithm.ES256), signed.getBytes(UTF_8));
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }
}
