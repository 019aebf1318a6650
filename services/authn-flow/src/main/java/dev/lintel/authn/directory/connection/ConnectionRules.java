package dev.lintel.authn.directory.connection;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.declaration.Declaration.AppleKeyEntry;
import dev.lintel.api.declaration.Declaration.ConnectionEntry;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.Scopes;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What makes a connection valid, and its defaults. */
public final class ConnectionRules {
    private ConnectionRules() {}

    public static Connection read(ValidationContext validation, ConnectionEntry entry) {
        String name = validation
                .at("name")
                .matching(entry.name(), LoginMethod.CONNECTION_NAME, "up to 64 letters, digits and . _ -");
        Optional<Strategy> named = Strategy.named(requireNonNullElse(entry.strategy(), "oidc"));
        validation
                .at("strategy")
                .check(
                        named.isPresent(),
                        "must be one of "
                                + Arrays.stream(Strategy.values())
                                        .map(Strategy::wireName)
                                        .collect(Collectors.joining(", ")));
        Strategy strategy = named.orElse(Strategy.OIDC);
        String issuer =
                strategy == Strategy.OAUTH2 ? "" : validation.at("issuer").secureUrl(issuerOf(entry, strategy));
        String mode = requireNonNullElse(entry.mode(), "redirect");
        validation.at("mode").check(Set.of("native", "redirect").contains(mode), "must be native or redirect");
        // An access token does not say which app it was given to.
        validation
                .at("mode")
                .check(strategy.isOpenId() || !mode.equals("native"), "can be native only for an OpenID provider");
        List<String> tenants = requireNonNullElse(entry.allowedTenants(), List.of());
        validation
                .at("allowed_tenants")
                .check(
                        strategy != Strategy.MICROSOFT || entry.issuer() != null || !tenants.isEmpty(),
                        "is required: list tenant ids, or \"*\" for all");
        AppleKeyEntry key = entry.appleKey();
        validation
                .at("apple_key")
                .check(key == null || entry.clientSecret() == null, "cannot be set together with client_secret");
        return new Connection(
                name,
                strategy,
                requireNonNullElse(entry.displayName(), name),
                issuer,
                validation.at("client_id").required(entry.clientId()),
                key == null ? entry.clientSecret() : key.privateKey(),
                key == null ? null : appleKey(validation.at("apple_key"), key),
                requireNonNullElse(entry.audiences(), List.of()),
                scope(validation.at("scopes"), entry.scopes(), strategy),
                tenants,
                mode.equals("native"),
                requireNonNullElse(entry.createUsers(), true),
                options(validation, entry, strategy, issuer),
                ClaimMapping.read(validation, entry, strategy));
    }

    private static String issuerOf(ConnectionEntry entry, Strategy strategy) {
        if (entry.issuer() != null) {
            return entry.issuer();
        }
        return entry.discoveryUrl() == null
                ? strategy.issuer()
                : entry.discoveryUrl().replace(Endpoint.DISCOVERY_PATH, "");
    }

    private static Connection.Options options(
            ValidationContext validation, ConnectionEntry entry, Strategy strategy, String issuer) {
        String method = entry.tokenEndpointAuthMethod();
        validation
                .at("token_endpoint_auth_method")
                .check(
                        method == null || method.matches("client_secret_(basic|post)"),
                        "must be client_secret_basic or client_secret_post");
        String discoveryUrl = url(validation.at("discovery_url"), entry.discoveryUrl(), false);
        validation
                .at("discovery_url")
                .check(discoveryUrl == null || strategy.isOpenId(), "is only for an OpenID provider");
        // The usual URL is not stored, so that it follows a later change of the issuer.
        boolean usual = (issuer.replaceAll("/$", "") + Endpoint.DISCOVERY_PATH).equals(discoveryUrl);
        return new Connection.Options(
                usual ? null : discoveryUrl,
                endpoints(validation, entry, strategy),
                method,
                !requireNonNullElse(entry.requireNonce(), strategy != Strategy.LINKEDIN),
                Boolean.TRUE.equals(entry.ownCallback()),
                unverifiedEmail(validation.at("unverified_email"), entry));
    }

    private static Connection.Endpoints endpoints(
            ValidationContext validation, ConnectionEntry entry, Strategy strategy) {
        boolean required = strategy == Strategy.OAUTH2;
        Connection.Endpoints given = new Connection.Endpoints(
                url(validation.at("authorization_endpoint"), entry.authorizationEndpoint(), required),
                url(validation.at("token_endpoint"), entry.tokenEndpoint(), required),
                url(validation.at("profile_url"), entry.profileUrl(), required));
        validation
                .at("strategy")
                .check(
                        !strategy.isOpenId() || given.equals(Connection.Endpoints.NONE),
                        "finds its endpoints by discovery; use oauth2 to give them");
        return given;
    }

    private static Connection.UnverifiedEmail unverifiedEmail(ValidationContext validation, ConnectionEntry entry) {
        String name = requireNonNullElse(entry.unverifiedEmail(), "prove");
        boolean known = name.matches("prove|trust|ignore");
        validation.check(known, "must be prove, trust or ignore");
        validation.check(
                !name.equals("trust")
                        || entry.allowedTenants() == null
                        || !entry.allowedTenants().contains("*"),
                "cannot be trust when any directory is allowed");
        return known
                ? Connection.UnverifiedEmail.valueOf(name.toUpperCase(Locale.ROOT))
                : Connection.UnverifiedEmail.PROVE;
    }

    private static @Nullable String url(ValidationContext validation, @Nullable String url, boolean required) {
        return url == null && !required ? null : validation.secureUrl(url);
    }

    private static String scope(ValidationContext validation, @Nullable List<String> scopes, Strategy strategy) {
        if (scopes == null) {
            return strategy.scope();
        }
        validation.check(
                (scopes.contains(Scopes.OPENID) || !strategy.isOpenId())
                        && scopes.stream().allMatch(Scopes::isWellFormed),
                strategy.isOpenId() ? "must be a list of scopes that holds openid" : "must be a list of scopes");
        return String.join(" ", scopes);
    }

    private static Connection.AppleKey appleKey(ValidationContext validation, AppleKeyEntry entry) {
        String pem = validation.at("private_key").required(entry.privateKey());
        validation
                .at("private_key")
                .check(pem.isBlank() || AppleSecret.parseKey(pem).isPresent(), "must be the content of the .p8 file");
        return new Connection.AppleKey(
                validation.at("team_id").required(entry.teamId()),
                validation.at("key_id").required(entry.keyId()));
    }
}
