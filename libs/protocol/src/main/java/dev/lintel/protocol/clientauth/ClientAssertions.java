package dev.lintel.protocol.clientauth;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.token.TokenApi;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.platform.outbound.OutboundHttp;
import dev.lintel.protocol.fapi.Fapi2;
import dev.lintel.protocol.jose.RemoteKeys;
import dev.lintel.protocol.jose.UnverifiedJws;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jose4j.jwk.JsonWebKey;

/** {@code private_key_jwt}: RFC 7523 §3 and OpenID Connect Core §9. */
@Singleton
final class ClientAssertions {
    /** Bounds how long a {@code jti} must be remembered. */
    private static final Duration MAX_LIFETIME = Duration.ofHours(1);

    private final RemoteKeys remoteKeys;
    private final Instance<TokenApi> tokens;
    private final Clock clock;

    ClientAssertions(RemoteKeys remoteKeys, Instance<TokenApi> tokens, Clock clock) {
        this.clock = clock;
        this.remoteKeys = remoteKeys;
        this.tokens = tokens;
    }

    Uni<Void> verify(TenantRequest http, Client client, String jwt) {
        UnverifiedJws assertion = UnverifiedJws.parse(jwt).orElseThrow(() -> refused("is not a signed JWT"));
        checkClaims(http, client, assertion);
        Fapi2.checkAssertion(client, http.tenant(), assertion, clock.instant());
        // The token service remembers for all, so that an assertion works once at any endpoint.
        TokenApi.OneTime use = new TokenApi.OneTime(
                http.tenant().id(),
                client.clientId() + " " + assertion.claims().path("jti").asText(),
                Instant.ofEpochSecond(assertion.claims().path("exp").asLong()).plusSeconds(120));
        return keysOf(client, assertion)
                .invoke(keys ->
                        require(assertion.signerAmong(keys).isPresent(), "is not signed by one of the client's keys"))
                .chain(() -> tokens.get().firstUse(use))
                .invoke(first -> require(first, "was already used"))
                .replaceWithVoid();
    }

    private void checkClaims(TenantRequest http, Client client, UnverifiedJws assertion) {
        JsonNode claims = assertion.claims();
        Tenant tenant = http.tenant();
        List<String> ours = Stream.concat(
                        Stream.of(tenant.issuer(), tenant.url() + http.path()),
                        Endpoint.TOKEN.paths().stream().map(tenant.url()::concat))
                .toList();
        require(
                Stream.of("iss", "sub")
                        .allMatch(name ->
                                client.clientId().equals(claims.path(name).textValue())),
                "must have the client's id as iss and sub");
        // With another audience beside this server, that one could replay it here.
        require(
                !assertion.audiences().isEmpty() && ours.containsAll(assertion.audiences()),
                "must have only this server's issuer as aud");
        require(
                assertion.isCurrent(clock.instant())
                        && claims.path("exp").asLong()
                                < clock.instant().plus(MAX_LIFETIME).getEpochSecond() + 60,
                "must be valid now, and for at most an hour");
        require(!claims.path("jti").asText("").isEmpty(), "must have a jti");
    }

    private Uni<List<JsonWebKey>> keysOf(Client client, UnverifiedJws assertion) {
        return client.jwksUri() == null
                ? Unis.just(UnverifiedJws.keysIn(Json.MAPPER.valueToTree(client.jwks()))
                        .orElse(List.of()))
                : remoteKeys
                        .at(client.jwksUri(), assertion.keyId())
                        .onFailure(OutboundHttp.Unreachable.class)
                        .transform(_ -> refused("cannot be checked, because the client's jwks_uri gives no keys"));
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw refused(fault);
        }
    }

    private static OAuthException refused(String fault) {
        return OAuthError.INVALID_CLIENT.because("The client assertion " + fault + ".");
    }
}
