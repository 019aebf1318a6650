package dev.lintel.authorize.catalog.resourceserver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.catalog.TokenDialect;
import dev.lintel.api.declaration.Declaration.ResourceServerEntry;
import dev.lintel.api.declaration.Declaration.ScopeEntry;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.api.token.CustomClaims;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Scopes;
import dev.lintel.oauth.SigningAlgorithm;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** What makes a resource server valid, and its defaults. */
public final class ResourceServerRules {
    private static final Pattern IDENTIFIER = Pattern.compile("[\\x21-\\x7E]{1,600}");

    /** An ID token has {@code typ: JWT} and its client's id as {@code aud}, as such an API's access tokens would. */
    public static final String ACCEPTS_ID_TOKENS =
            "is a client's id, so with this token_dialect the API would accept that client's ID tokens";

    private ResourceServerRules() {}

    /** The id in the management API, which is derived from the identifier and not stored. */
    public static String idOf(String identifier) {
        return HexFormat.of().formatHex(Secrets.sha256(identifier.getBytes(UTF_8)), 0, 12);
    }

    public static ResourceServer read(ValidationContext validation, ResourceServerEntry entry) {
        String identifier = validation
                .at("identifier")
                .matching(entry.identifier(), IDENTIFIER, "printable ASCII without spaces, usually a URL");
        ValidationContext scopes = validation.at("scopes");
        return new ResourceServer(
                identifier,
                requireNonNullElse(entry.name(), identifier),
                scopes.unique(
                        scopes.each(entry.scopes(), ResourceServerRules::scope), "value", ResourceServer.Scope::value),
                requireNonNullElse(entry.signingAlg(), SigningAlgorithm.RS256),
                validation
                        .at("token_lifetime")
                        .between(
                                entry.tokenLifetime(),
                                ResourceServer.DEFAULT_TOKEN_LIFETIME,
                                1,
                                ResourceServer.MAX_TOKEN_LIFETIME),
                Boolean.TRUE.equals(entry.enforcePolicies()),
                requireNonNullElse(entry.tokenDialect(), TokenDialect.RFC9068_PROFILE),
                CustomClaims.read(validation.at("claims"), entry.claims()),
                Boolean.TRUE.equals(entry.allowDynamicClients()));
    }

    private static ResourceServer.Scope scope(ValidationContext validation, ScopeEntry entry) {
        ValidationContext at = validation.at("value");
        String value = at.required(entry.value());
        at.check(
                value.isBlank() || Scopes.isWellFormed(value),
                "must be printable ASCII without spaces, quotes or backslashes");
        // Released APIs may have a scope called address.
        at.check(
                !Scopes.OPENID_CONNECT.contains(value) || value.equals(Scopes.ADDRESS),
                "is an OpenID Connect scope, which every client can ask for");
        return new ResourceServer.Scope(value, entry.description());
    }
}
