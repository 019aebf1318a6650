package dev.lintel.authorize.registration;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.DynamicClients;
import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.authorize.catalog.client.ClientRules;
import dev.lintel.oauth.ClientAuthMethod;
import dev.lintel.oauth.GrantType;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import dev.lintel.oauth.RedirectUris;
import dev.lintel.oauth.Text;
import dev.lintel.oauth.Urls;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Turns the metadata that a stranger gives (RFC 7591 §2) into a client. Members that Lintel does not use are ignored. */
final class ClientMetadata {
    private static final int MAX_REDIRECT_URIS = 10;
    private static final int MAX_URI = 1000;
    private static final int MAX_NAME = 64;
    private static final int MAX_KEY_SET = 8192;

    private ClientMetadata() {}

    /** The client is always a third party that must use PKCE. {@code secret} is used if its method needs one. */
    static Client read(ObjectNode metadata, String clientId, DynamicClients.Source source, String secret) {
        List<String> callbacks = redirectUris(metadata);
        ClientAuthMethod method = method(metadata, source);
        ObjectNode entry = Json.MAPPER.valueToTree(Map.of(
                "client_id",
                "dynamic",
                "name",
                name(metadata).orElseGet(() -> URI.create(callbacks.getFirst()).getHost()),
                "is_first_party",
                false,
                "require_pkce",
                true,
                "callbacks",
                callbacks,
                "grant_types",
                grantTypes(metadata),
                "token_endpoint_auth_method",
                method));
        entry.setAll(metadata.deepCopy().retain("dpop_bound_access_tokens", "id_token_signed_response_alg"));
        if (method.usesSecret()) {
            entry.put("client_secret", secret);
        } else if (method == ClientAuthMethod.PRIVATE_KEY_JWT) {
            require(metadata.path("jwks").toString().length() <= MAX_KEY_SET, "jwks is too large");
            entry.setAll(metadata.deepCopy().retain("jwks", "jwks_uri"));
        }
        return check(entry.removeNulls()).with(Map.of("client_id", clientId, "dynamic", source));
    }

    /** Without the characters that could hide or reorder the text around the name. */
    static Optional<String> name(ObjectNode metadata) {
        return Optional.ofNullable(metadata.path("client_name").textValue())
                .map(name -> Text.oneLine(name, MAX_NAME))
                .filter(name -> !name.isEmpty());
    }

    static void require(boolean holds, String fault) {
        if (!holds) {
            throw invalid(fault);
        }
    }

    private static Client check(ObjectNode entry) {
        ValidationContext validation = ValidationContext.top(entry);
        requireNoProblem(validation);
        Client client = ClientRules.read(validation, bind(entry), ClientRules.Apis.NONE, null);
        requireNoProblem(validation);
        return client;
    }

    private static Declaration.ClientEntry bind(ObjectNode entry) {
        try {
            return Json.MAPPER.convertValue(entry, Declaration.ClientEntry.class);
        } catch (IllegalArgumentException e) {
            throw invalid(
                    "jwks, jwks_uri, dpop_bound_access_tokens or id_token_signed_response_alg has a value that is not allowed");
        }
    }

    /** MCP's authorization specification allows only https and loopback URLs. */
    private static List<String> redirectUris(ObjectNode metadata) {
        List<String> uris = texts(metadata, "redirect_uris", List.of());
        if (uris.isEmpty() || uris.size() > MAX_REDIRECT_URIS) {
            throw OAuthError.INVALID_REDIRECT_URI.because(
                    "redirect_uris must have from 1 to " + MAX_REDIRECT_URIS + " URLs.");
        }
        if (!uris.stream()
                .allMatch(uri -> uri.length() <= MAX_URI
                        && Urls.isSecure(uri)
                        && RedirectUris.fault(uri).isEmpty())) {
            throw OAuthError.INVALID_REDIRECT_URI.because(
                    "Each of redirect_uris must be an https or loopback URL with no fragment or wildcard.");
        }
        return uris;
    }

    /** §3.2.1 lets the server replace what was asked for, so other grant types are left out. */
    private static List<GrantType> grantTypes(ObjectNode metadata) {
        List<GrantType> offered = List.of(GrantType.AUTHORIZATION_CODE, GrantType.REFRESH_TOKEN);
        List<String> asked = texts(
                metadata,
                "grant_types",
                offered.stream().map(GrantType::wireName).toList());
        require(asked.contains(GrantType.AUTHORIZATION_CODE.wireName()), "grant_types must hold authorization_code");
        require(texts(metadata, "response_types", List.of("code")).contains("code"), "response_types must hold code");
        return offered.stream().filter(type -> asked.contains(type.wireName())).toList();
    }

    /** A document is public, so it can have no shared secret (Client ID Metadata Document §4.1). */
    private static ClientAuthMethod method(ObjectNode metadata, DynamicClients.Source source) {
        boolean isPublic = source == DynamicClients.Source.METADATA_DOCUMENT;
        String name = metadata.hasNonNull("token_endpoint_auth_method")
                ? metadata.path("token_endpoint_auth_method").asText()
                : isPublic ? "none" : "client_secret_basic";
        require(!isPublic || !metadata.has("client_secret"), "client_secret cannot be in a metadata document");
        return Arrays.stream(ClientAuthMethod.values())
                .filter(method ->
                        method.name().toLowerCase(Locale.ROOT).equals(name) && !(isPublic && method.usesSecret()))
                .findFirst()
                .orElseThrow(() -> invalid("token_endpoint_auth_method is not supported"));
    }

    private static List<String> texts(ObjectNode metadata, String name, List<String> fallback) {
        if (!metadata.hasNonNull(name)) {
            return fallback;
        }
        JsonNode list = metadata.path(name);
        require(
                list.isArray() && list.valueStream().allMatch(JsonNode::isTextual),
                name + " must be a list of strings");
        return list.valueStream().map(JsonNode::asText).toList();
    }

    private static void requireNoProblem(ValidationContext validation) {
        validation.problems().stream().findFirst().ifPresent(problem -> {
            throw invalid(problem.pointer().substring(1) + " " + problem.message());
        });
    }

    private static OAuthException invalid(String fault) {
        return OAuthError.INVALID_CLIENT_METADATA.because(fault + ".");
    }
}
