package dev.lintel.authn.method.federation;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.authn.directory.connection.Connection;
import dev.lintel.oauth.Text;
import dev.lintel.oauth.Urls;
import dev.lintel.platform.outbound.OutboundHttp;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a provider's discovery document says (OpenID Connect Discovery §3), or the same for a plain OAuth 2 provider.
 *
 * @param promptValues empty if it does not list them
 */
record ProviderMetadata(
        String issuer,
        String authorizationEndpoint,
        String tokenEndpoint,
        String jwksUri,
        Optional<String> userinfoEndpoint,
        boolean takesBasic,
        boolean sendsIssuer,
        List<String> promptValues) {
    /** Stands for the directory in the issuer of a provider that serves many, as Microsoft does. */
    static final String TENANT_ID = "{tenantid}";

    static ProviderMetadata read(JsonNode document, String configuredIssuer) {
        String issuer = document.path("issuer").asText();
        // §4.3
        if (!names(issuer, configuredIssuer)) {
            throw new OutboundHttp.Unreachable("its discovery document names the issuer " + Text.oneLine(issuer, 200)
                    + ", not " + configuredIssuer);
        }
        JsonNode methods = document.path("token_endpoint_auth_methods_supported");
        return new ProviderMetadata(
                issuer,
                endpoint(document, "authorization_endpoint"),
                endpoint(document, "token_endpoint"),
                endpoint(document, "jwks_uri"),
                Optional.ofNullable(document.path("userinfo_endpoint").textValue())
                        .filter(Urls::isSecure),
                methods.isEmpty()
                        || methods.valueStream()
                                .anyMatch(method -> method.asText().equals("client_secret_basic")),
                document.path("authorization_response_iss_parameter_supported").asBoolean(),
                document.path("prompt_values_supported")
                        .valueStream()
                        .map(JsonNode::asText)
                        .toList());
    }

    static ProviderMetadata ofOAuth2(Connection connection) {
        Connection.Endpoints endpoints = connection.endpoints();
        String profile = requireNonNull(endpoints.profile());
        return new ProviderMetadata(
                connection.profileIssuer(),
                requireNonNull(endpoints.authorization()),
                requireNonNull(endpoints.token()),
                "",
                Optional.of(profile),
                false,
                false,
                List.of());
    }

    boolean servesManyDirectories() {
        return issuer.contains(TENANT_ID);
    }

    /** RFC 9207 §2.4. A plain OAuth 2 provider has no issuer on record, so its site must do. */
    boolean isNamedBy(String iss) {
        if (jwksUri.isEmpty()) {
            return Urls.parseWeb(iss)
                    .map(Urls::origin)
                    .equals(Optional.of(Urls.origin(URI.create(authorizationEndpoint))));
        }
        return servesManyDirectories() ? names(issuer, iss) : issuer.equals(iss);
    }

    /** A directory is never part of the host, or one provider could speak for any other. */
    static boolean names(String template, String issuer) {
        String pattern = Arrays.stream(template.replaceAll("/$", "").split(Pattern.quote(TENANT_ID), -1))
                .map(Pattern::quote)
                .collect(Collectors.joining("[^/]+"));
        return template.matches("https?://[^/{]+(/.*)?") && issuer.matches(pattern + "/?");
    }

    private static String endpoint(JsonNode document, String name) {
        return Optional.of(document.path(name).asText())
                .filter(Urls::isSecure)
                .orElseThrow(() -> new OutboundHttp.Unreachable("its " + name + " is missing or not https"));
    }
}
