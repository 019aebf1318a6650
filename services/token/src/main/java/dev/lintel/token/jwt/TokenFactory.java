package dev.lintel.token.jwt;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.catalog.TokenDialect;
import dev.lintel.api.login.Authentication;
import dev.lintel.api.token.Authorization;
import dev.lintel.crypto.Base64Url;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Scopes;
import dev.lintel.oauth.SigningAlgorithm;
import dev.lintel.token.keys.KeyRing;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Builds the tokens of one response. Everything is loaded beforehand, so that nothing can fail after the code or
 * refresh token has been used.
 */
public record TokenFactory(
        Tenant tenant,
        Client client,
        ResourceServer api,
        KeyRing keys,
        Clock clock,
        @Nullable String dpopKey) {
    /** The claim that holds the token family's id, so that revoking the family also revokes its access tokens. */
    public static final String FAMILY_CLAIM = "fid";

    /** The claim that keeps a client's own token from passing to a later client of the same id. */
    public static final String REGISTRATION_CLAIM = "rid";

    private static final int LOGOUT_TOKEN_LIFETIME = 120;

    public TokenFactory boundTo(@Nullable String thumbprint) {
        return new TokenFactory(tenant, client, api, keys, clock, thumbprint);
    }

    public TokenReply forClient(List<String> scopes) {
        // RFC 9068 §2.2: with no user, the subject is the client.
        Map<String, Object> claims = new LinkedHashMap<>(Map.of("sub", client.clientId()));
        UserClaims.putPresent(claims, REGISTRATION_CLAIM, client.registrationId());
        return reply(accessToken(claims, scopes, scopes, api.tokenLifetime()), scopes, null, null);
    }

    public TokenReply forUser(UserGrant grant, @Nullable String nonce, @Nullable String refreshToken) {
        Map<String, Object> claims = accessClaims(grant);
        claims.putAll(grant.hookClaims().accessToken());
        String accessToken = accessToken(claims, grant.scopes(), grant.permissions(), api.tokenLifetime());
        return reply(
                accessToken,
                grant.scopes(),
                refreshToken,
                grant.scopes().contains(Scopes.OPENID) ? idToken(grant, nonce, accessToken) : null);
    }

    /** RFC 8693 §2.2.1 and §4.1. The new token does not outlive the one that was exchanged. */
    public TokenReply forExchange(UserGrant grant, @Nullable JsonNode earlierActor, Instant latestExpiry) {
        Map<String, Object> claims = accessClaims(grant);
        claims.put(
                "act",
                earlierActor == null
                        ? Map.of("sub", client.clientId())
                        : Map.of("sub", client.clientId(), "act", earlierActor));
        UserClaims.putPresent(claims, REGISTRATION_CLAIM, client.registrationId());
        Instant now = clock.instant();
        int lifetime = (int) Math.min(api.tokenLifetime(), latestExpiry.getEpochSecond() - now.getEpochSecond());
        String accessToken = new TokenFactory(tenant, client, api, keys, Clock.fixed(now, ZoneOffset.UTC), dpopKey)
                .accessToken(claims, grant.scopes(), grant.permissions(), lifetime);
        return new TokenReply(
                accessToken,
                tokenType(),
                lifetime,
                String.join(" ", grant.scopes()),
                null,
                null,
                TokenReply.ACCESS_TOKEN_TYPE);
    }

    /** Back-Channel Logout §2.4 */
    public String logoutToken(String userId, String sessionId) {
        Map<String, Object> claims = new LinkedHashMap<>(Map.of(
                "sub",
                userId,
                "sid",
                sessionId,
                "events",
                Map.of("http://schemas.openid.net/event/backchannel-logout", Map.of())));
        return sign(
                JwtType.LOGOUT_TOKEN,
                claims,
                client.clientId(),
                LOGOUT_TOKEN_LIFETIME,
                client.idTokenSignedResponseAlg());
    }

    /** RFC 9068 §2.2 */
    private String accessToken(
            Map<String, Object> subject, List<String> scopes, List<String> permissions, int lifetime) {
        Map<String, Object> claims = new LinkedHashMap<>(subject);
        claims.put("client_id", client.clientId());
        // RFC 9449 §6.1
        Optional.ofNullable(dpopKey).ifPresent(thumbprint -> claims.put("cnf", Map.of("jkt", thumbprint)));
        UserClaims.putPresent(claims, "scope", String.join(" ", scopes));
        TokenDialect dialect = api.tokenDialect();
        if (dialect.hasPermissions()) {
            claims.put("permissions", permissions);
        }
        if (dialect.isPlainJwt()) {
            claims.put("azp", client.clientId());
        }
        return sign(
                dialect.isPlainJwt() ? JwtType.PLAIN_ACCESS_TOKEN : JwtType.ACCESS_TOKEN,
                claims,
                api.identifier(),
                lifetime,
                client.followsFapi2() ? client.idTokenSignedResponseAlg() : api.signingAlg());
    }

    private Map<String, Object> accessClaims(UserGrant grant) {
        Map<String, Object> claims = loginClaims(grant);
        claims.put(FAMILY_CLAIM, grant.familyId().toString());
        claims.putAll(MappedClaims.of(api.claims(), grant));
        return claims;
    }

    /** OpenID Connect Core §2 */
    private String idToken(UserGrant grant, @Nullable String nonce, String accessToken) {
        Map<String, Object> claims = loginClaims(grant);
        claims.putAll(UserClaims.of(
                client, grant, grant.authorization().requestedClaims().idToken()));
        UserClaims.putPresent(claims, "nonce", nonce);
        // §3.1.3.6: the left half of the hash.
        claims.put("at_hash", Base64Url.encode(Arrays.copyOf(Secrets.sha256(accessToken.getBytes(US_ASCII)), 16)));
        return sign(
                JwtType.ID_TOKEN,
                claims,
                client.clientId(),
                ResourceServer.DEFAULT_TOKEN_LIFETIME,
                client.idTokenSignedResponseAlg());
    }

    private static Map<String, Object> loginClaims(UserGrant grant) {
        Authorization authorization = grant.authorization();
        Authentication login = authorization.authentication();
        Map<String, Object> claims = new LinkedHashMap<>();
        claims.put("sub", login.userId());
        claims.put("sid", authorization.sessionId());
        claims.put("auth_time", login.time().getEpochSecond());
        claims.put("acr", login.assurance().acr());
        claims.put("amr", login.amr());
        if (!grant.tenantRoles().isEmpty()) {
            claims.put("tenant_roles", grant.tenantRoles());
        }
        grant.membership().ifPresent(membership -> {
            claims.put("org_id", membership.organization().id());
            claims.put("org_name", membership.organization().name());
            claims.put("roles", membership.roles());
        });
        return claims;
    }

    private String sign(
            JwtType type, Map<String, Object> claims, String audience, int lifetime, SigningAlgorithm algorithm) {
        Instant now = clock.instant();
        claims.put("iss", tenant.issuer());
        claims.put("aud", audience);
        claims.put("iat", now.getEpochSecond());
        claims.put("exp", now.getEpochSecond() + lifetime);
        claims.put("jti", UUID.randomUUID().toString());
        return type.sign(claims, keys.signer(algorithm, now));
    }

    private TokenReply reply(
            String accessToken, List<String> scopes, @Nullable String refreshToken, @Nullable String idToken) {
        return new TokenReply(
                accessToken, tokenType(), api.tokenLifetime(), String.join(" ", scopes), refreshToken, idToken, null);
    }

    private String tokenType() {
        return dpopKey == null ? "Bearer" : "DPoP";
    }
}
