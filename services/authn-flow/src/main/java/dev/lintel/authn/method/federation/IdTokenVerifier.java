package dev.lintel.authn.method.federation;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.authn.directory.connection.Connection;
import dev.lintel.authn.directory.connection.Strategy;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepState.ProviderVisit;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Text;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.redis.TtlStore;
import dev.lintel.protocol.jose.RemoteKeys;
import dev.lintel.protocol.jose.UnverifiedJws;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jose4j.jwk.JsonWebKey;

/** Validates a provider's ID token (OpenID Connect Core §3.1.3.7). */
@Singleton
final class IdTokenVerifier {
    private static final int MAX_SUBJECT = 255;
    private static final long CLOCK_SKEW_SECONDS = 60;
    private static final Duration MAX_LIFETIME = Duration.ofDays(1);

    private final RemoteKeys keys;
    private final Clock clock;
    private final TtlStore store;

    /** The issuer is the provider's own spelling, with the directory filled in. */
    record Verified(String issuer, String subject, ObjectNode claims) {}

    IdTokenVerifier(RemoteKeys keys, Clock clock, TtlStore store) {
        this.store = store;
        this.clock = clock;
        this.keys = keys;
    }

    Uni<Verified> verify(
            StepContext context,
            Connection connection,
            ProviderMetadata provider,
            String idToken,
            ProviderVisit pending) {
        UnverifiedJws token = UnverifiedJws.parse(idToken)
                .orElseThrow(() -> new ProviderRefusal("its ID token is missing or malformed"));
        return keys.at(provider.jwksUri(), token.keyId())
                .map(known -> token.signerAmong(known)
                        .orElseThrow(() -> new ProviderRefusal("none of its keys signed the ID token")))
                .map(key -> {
                    String issuer = checkIssuer(connection, provider, key, token.claims());
                    checkUse(connection, token, pending.nonce());
                    checkAuthTime(context, token.claims(), requireNonNullElse(pending.startedAt(), context.now()));
                    return new Verified(issuer, subject(token.claims().path("sub")), token.claims());
                })
                .call(() -> token.claims().hasNonNull("nonce") || pending.url() != null
                        ? Unis.done()
                        : useOnce(context, token));
    }

    static String subject(JsonNode claim) {
        String subject = claim.isTextual() || claim.isIntegralNumber() ? claim.asText() : "";
        ProviderRefusal.unless(
                !subject.isBlank() && subject.length() <= MAX_SUBJECT && Text.isStorable(subject),
                "it gave no usable id for the user");
        return subject;
    }

    /** §3.1.3.7, step 13. Several providers never send {@code auth_time}, so only the strict profile demands it. */
    private static void checkAuthTime(StepContext context, JsonNode claims, Instant asked) {
        AuthorizationUrls.maxAge(context)
                .ifPresent(maxAge -> ProviderRefusal.unless(
                        claims.hasNonNull("auth_time")
                                ? claims.path("auth_time").asLong()
                                        >= asked.getEpochSecond() - maxAge - CLOCK_SKEW_SECONDS
                                : !context.tenant().isStrict(),
                        "the ID token's auth_time is missing or older than the request allows"));
    }

    /** Nothing else ties an app's ID token without a nonce to this login. */
    private Uni<?> useOnce(StepContext context, UnverifiedJws token) {
        long seconds = Math.min(
                token.claims().path("exp").asLong() - context.now().getEpochSecond(), MAX_LIFETIME.toSeconds() + 1);
        ProviderRefusal.unless(
                seconds <= MAX_LIFETIME.toSeconds(), "the ID token has no nonce and lasts more than a day");
        TtlStore.Key used = new TtlStore.Key(
                context.tenantId(), "id-token", Secrets.hash(token.claims().toString()));
        return store.putIfAbsent(used, true, Duration.ofSeconds(seconds + 2 * CLOCK_SKEW_SECONDS))
                .invoke(first -> ProviderRefusal.unless(first, "the ID token has no nonce and was used before"));
    }

    private static String checkIssuer(
            Connection connection, ProviderMetadata provider, JsonWebKey key, ObjectNode claims) {
        String directory = claims.path("tid").asText("");
        String expected = provider.issuer().replace(ProviderMetadata.TENANT_ID, directory);
        if (provider.servesManyDirectories()) {
            List<String> allowed = connection.allowedTenants();
            ProviderRefusal.unless(
                    !directory.isEmpty() && (allowed.contains("*") || allowed.contains(directory)),
                    "the ID token's tid is not in allowed_tenants");
            // Microsoft shares one JWKS among directories, and marks the keys that only one of them may use.
            String keysIssuer = key.getOtherParameterValue("issuer", String.class);
            ProviderRefusal.unless(
                    keysIssuer == null
                            || keysIssuer
                                    .replace(ProviderMetadata.TENANT_ID, directory)
                                    .equals(expected),
                    "the signing key is another directory's");
        }
        String issuer = claims.path("iss").asText();
        // Google sends its issuer with and without the scheme.
        ProviderRefusal.unless(
                issuer.equals(expected)
                        || (connection.strategy() == Strategy.GOOGLE && expected.equals("https://" + issuer)),
                "the ID token's issuer is not " + Text.oneLine(expected, 200));
        return expected;
    }

    private void checkUse(Connection connection, UnverifiedJws token, String nonce) {
        ProviderRefusal.unless(
                !token.audiences().isEmpty() && token.audiences().stream().allMatch(connection::trusts),
                "the ID token is for an audience that is not listed");
        ProviderRefusal.unless(token.isCurrent(clock.instant()), "the ID token has expired or is not valid yet");
        ProviderRefusal.unless(
                token.claims().hasNonNull("nonce")
                        ? Secrets.same(token.claims().path("nonce").asText(), nonce)
                        : connection.options().nonceOptional(),
                "the ID token's nonce is missing or not this login's");
    }
}
