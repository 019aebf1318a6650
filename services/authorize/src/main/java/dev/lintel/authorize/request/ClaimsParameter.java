package dev.lintel.authorize.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.api.policy.Assurance;
import dev.lintel.api.token.RequestedClaims;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.Parameters;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The {@code claims} parameter (OpenID Connect Core §5.5). Claims that Lintel does not have are ignored. */
record ClaimsParameter(JsonNode json) {

    static ClaimsParameter read(Parameters parameters) {
        JsonNode json = Json.object(parameters.optional("claims").orElse("{}").getBytes(UTF_8))
                .filter(claims -> Stream.of("id_token", "userinfo")
                        .map(claims::path)
                        .allMatch(part -> part.isObject() || part.isMissingNode() || part.isNull()))
                .orElseThrow(() -> OAuthError.INVALID_REQUEST.because(
                        "claims must be a JSON object, whose id_token and userinfo are objects."));
        return new ClaimsParameter(json);
    }

    RequestedClaims standardClaims() {
        return new RequestedClaims(standardIn("id_token"), standardIn("userinfo"));
    }

    /** §5.5.1: the only user who may be answered for. A value that is not text is a demand all the same. */
    Optional<String> subject() {
        JsonNode value = json.at("/id_token/sub/value");
        if (value.isMissingNode() || value.isNull()) {
            return Optional.empty();
        }
        return Optional.of(value.isTextual() ? value.textValue() : value.toString());
    }

    /** §5.5.1.1 */
    List<String> acrValues() {
        JsonNode acr = json.at("/id_token/acr");
        return Stream.concat(Stream.of(acr.path("value")), acr.path("values").valueStream())
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .toList();
    }

    /** §5.5.1.1: an essential {@code acr} that cannot be met fails the request. */
    void requireAttainableAcr() {
        if (json.at("/id_token/acr/essential").asBoolean()
                && !acrValues().isEmpty()
                && Assurance.known(acrValues()).isEmpty()) {
            throw OAuthError.ACCESS_DENIED.because("None of the essential acr values is supported.");
        }
    }

    private List<String> standardIn(String part) {
        return json.path(part)
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(claim -> RequestedClaims.scopeOf(claim).isPresent())
                .toList();
    }
}
