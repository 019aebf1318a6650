package dev.lintel.authn.directory.connection;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.declaration.Declaration;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.oauth.Endpoint;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An identity provider. Stored as this JSON, but for the secret, which is encrypted. A new member needs a default here.
 *
 * @param secret the client secret, or the PEM key that signs Apple's
 * @param audiences other client ids whose ID tokens are accepted, such as those of the iOS and Android apps
 * @param allowedTenants for an issuer with {@code {tenantid}}; {@code *} allows all
 * @param nativeSdk apps sign in through the provider's SDK rather than a redirect
 */
@JsonNaming(SnakeCaseStrategy.class)
public record Connection(
        String name,
        Strategy strategy,
        String displayName,
        String issuer,
        String clientId,
        @Nullable String secret,
        @Nullable AppleKey appleKey,
        List<String> audiences,
        String scope,
        List<String> allowedTenants,
        boolean nativeSdk,
        boolean createUsers,
        Options options,
        ClaimMapping mapping) {

    @JsonNaming(SnakeCaseStrategy.class)
    public record AppleKey(String teamId, String keyId) {}

    /** The endpoints of a plain OAuth 2 provider. */
    public record Endpoints(
            @Nullable String authorization,
            @Nullable String token,
            @Nullable String profile) {
        static final Endpoints NONE = new Endpoints(null, null, null);
    }

    /** What is done with an email address that the provider does not say it has verified. */
    public enum UnverifiedEmail {
        PROVE,
        TRUST,
        IGNORE
    }

    /**
     * How the provider departs from the usual.
     *
     * @param endpoints those that the operator gave in place of the preset's
     * @param authMethod null leaves it to discovery or the preset
     * @param ownCallback whether browsers return to a URL of this connection alone (RFC 9700 §4.4.2.2)
     */
    @JsonNaming(SnakeCaseStrategy.class)
    public record Options(
            @Nullable String discoveryUrl,
            Endpoints endpoints,
            @Nullable String authMethod,
            boolean nonceOptional,
            boolean ownCallback,
            UnverifiedEmail unverifiedEmail) {
        static final Options USUAL = new Options(null, Endpoints.NONE, null, false, false, UnverifiedEmail.PROVE);
    }

    public Connection {
        options = requireNonNullElse(options, Options.USUAL);
        mapping = requireNonNullElse(mapping, ClaimMapping.NONE);
    }

    Connection withSecret(@Nullable String other) {
        return new Connection(
                name,
                strategy,
                displayName,
                issuer,
                clientId,
                other,
                appleKey,
                audiences,
                scope,
                allowedTenants,
                nativeSdk,
                createUsers,
                options,
                mapping);
    }

    /** As the declarative file would have it. */
    public Declaration.ConnectionEntry toEntry(boolean withSecret) {
        String shown = withSecret ? secret : null;
        Declaration.AppleKeyEntry key =
                appleKey == null ? null : new Declaration.AppleKeyEntry(appleKey.teamId(), appleKey.keyId(), shown);
        return new Declaration.ConnectionEntry(
                name,
                strategy.wireName(),
                displayName,
                issuer.isEmpty() ? null : issuer,
                clientId,
                key == null ? shown : null,
                key,
                audiences,
                scope.isEmpty() ? List.of() : List.of(scope.split(" ")),
                allowedTenants,
                nativeSdk ? "native" : "redirect",
                createUsers,
                options.discoveryUrl,
                options.endpoints.authorization,
                options.endpoints.token,
                options.endpoints.profile,
                options.authMethod,
                !options.nonceOptional,
                options.ownCallback,
                options.unverifiedEmail.name().toLowerCase(Locale.ROOT),
                mapping.fields(),
                mapping.everyLogin() ? "every_login" : "first_login",
                mapping.groupsClaim(),
                mapping.groupRoles());
    }

    public Prompt.Provider provider() {
        return new Prompt.Provider(name, strategy.wireName(), displayName);
    }

    public boolean trusts(String audience) {
        return clientId.equals(audience) || audiences.contains(audience);
    }

    /** OpenID Connect Discovery §4, unless the provider has its document elsewhere. */
    public String discoveryUrl() {
        return requireNonNullElse(options.discoveryUrl, issuer.replaceAll("/$", "") + Endpoint.DISCOVERY_PATH);
    }

    public Endpoints endpoints() {
        Endpoints given = options.endpoints;
        Endpoints preset = strategy.endpointsAt(issuer.replaceAll("/$", ""));
        return new Endpoints(
                given.authorization == null ? preset.authorization : given.authorization,
                given.token == null ? preset.token : given.token,
                given.profile == null ? preset.profile : given.profile);
    }

    /** The redirect URI to register at the provider for logins in a browser. */
    public String callbackUrl(Tenant tenant) {
        return tenant.urlOf(Endpoint.PROVIDER_CALLBACK) + (options.ownCallback ? "/" + name : "");
    }

    /** The claim that fills a field of the profile. */
    public String claimFor(String field) {
        return mapping.fields().getOrDefault(field, strategy.mapping().getOrDefault(field, field));
    }

    /** Whether anyone can have an account there, and the provider names no directory. */
    public boolean hasNoDirectory() {
        return switch (strategy) {
            case APPLE, LINKEDIN, FACEBOOK, DISCORD -> true;
            case GITHUB, GITLAB -> issuer.equals(strategy.issuer());
            case OIDC, OAUTH2, GOOGLE, MICROSOFT -> false;
        };
    }

    /** A plain OAuth 2 provider's users are known by the URL of their profiles, which can be no OpenID provider's issuer. */
    public String profileIssuer() {
        return "oauth2:" + requireNonNull(endpoints().profile()).replaceFirst("\\?.*", "");
    }

    /** Whether a login here can give an identity of that issuer. With many directories, only the host is known. */
    public boolean mayHaveIssuer(String other) {
        if (!strategy.isOpenId()) {
            return other.equals(profileIssuer());
        }
        String ignored = allowedTenants.isEmpty() ? "/$" : "(?<![:/])/.*";
        return other.replaceFirst(ignored, "").equals(issuer.replaceFirst(ignored, ""));
    }

    public boolean reachesGoogle() {
        return strategy == Strategy.GOOGLE || issuer.replaceAll("/$", "").equals(Strategy.GOOGLE.issuer());
    }

    @Override
    public String toString() {
        return name;
    }
}
