package dev.lintel.api.catalog;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.lintel.oauth.Scopes;
import dev.lintel.oauth.SigningAlgorithm;
import dev.lintel.oauth.Urls;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An API that access tokens are issued for. Its identifier is their audience. Stored as this JSON, so a new member needs a
 * default here.
 *
 * @param enforcePolicies whether a user gets only the scopes that their roles allow
 * @param claims the source of each custom claim of its access tokens
 * @param allowDynamicClients whether clients that registered themselves can reach it
 */
@JsonNaming(SnakeCaseStrategy.class)
public record ResourceServer(
        String identifier,
        String name,
        List<Scope> scopes,
        SigningAlgorithm signingAlg,
        int tokenLifetime,
        boolean enforcePolicies,
        TokenDialect tokenDialect,
        Map<String, String> claims,
        boolean allowDynamicClients) {
    /** Seconds, for access and ID tokens alike. */
    public static final int DEFAULT_TOKEN_LIFETIME = 3600;

    /** Bounds how long a retired signing key must stay published. */
    public static final int MAX_TOKEN_LIFETIME = 86_400;

    public record Scope(String value, @Nullable String description) {}

    public ResourceServer {
        tokenDialect = requireNonNullElse(tokenDialect, TokenDialect.RFC9068_PROFILE);
        claims = requireNonNullElse(claims, Map.of());
    }

    /** An API that every tenant has. */
    static ResourceServer builtIn(String identifier, String name, List<Scope> scopes) {
        return new ResourceServer(
                identifier,
                name,
                scopes,
                SigningAlgorithm.RS256,
                DEFAULT_TOKEN_LIFETIME,
                false,
                TokenDialect.RFC9068_PROFILE,
                Map.of(),
                false);
    }

    /** Stands in for an API when a login asks for none. */
    public static ResourceServer userinfoOf(Tenant tenant) {
        return builtIn(tenant.userinfoAudience(), "Userinfo", List.of());
    }

    /** RFC 3986 §6.2.3: some clients add a slash to a URL that has no path. */
    public boolean isNamedBy(String audience) {
        return Urls.normalized(identifier).equals(Urls.normalized(audience));
    }

    public List<String> scopeValues() {
        return scopes.stream().map(Scope::value).toList();
    }

    public boolean defines(String scope) {
        return scope(scope).isPresent();
    }

    public Optional<Scope> scope(String value) {
        return scopes.stream().filter(defined -> defined.value().equals(value)).findFirst();
    }

    /** Those of the scopes that mean something in a token for this API. */
    public List<String> known(List<String> requested) {
        return requested.stream()
                .filter(scope -> Scopes.OPENID_CONNECT.contains(scope) || defines(scope))
                .toList();
    }
}
