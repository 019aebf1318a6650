package dev.lintel.oauth;

import static dev.lintel.oauth.OAuthError.INVALID_CLIENT;
import static dev.lintel.oauth.OAuthError.INVALID_REQUEST;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintel.crypto.Base64Url;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The client credentials in a request, not yet verified (RFC 6749 §2.3.1, RFC 7521 §4.2).
 *
 * @param secrets the ways to read the secret; empty if there is none
 */
public record ClientCredentials(
        String clientId, List<String> secrets, @Nullable String assertion) {
    /** The parameters that are credentials, and so are never stored. */
    public static final List<String> PARAMETERS = List.of("client_secret", "client_assertion", "client_assertion_type");

    private static final String BASIC = "Basic ";
    private static final String JWT_BEARER = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer";

    /** Empty if the request names no client. */
    public static Optional<ClientCredentials> from(@Nullable String authorization, Parameters parameters) {
        Optional<String> clientId = parameters.optional("client_id");
        Optional<String> secret = parameters.optional("client_secret");
        Optional<ClientCredentials> basic = Optional.ofNullable(authorization)
                .filter(header -> header.regionMatches(true, 0, BASIC, 0, BASIC.length()))
                .map(header -> fromBasic(header.substring(BASIC.length()).strip()));
        Optional<ClientCredentials> asserted =
                parameters.optional("client_assertion").map(jwt -> fromAssertion(jwt, parameters));
        // §2.3: one method in each request.
        if (Stream.of(secret, basic, asserted).filter(Optional::isPresent).count() > 1) {
            throw INVALID_REQUEST.because("Authenticate the client in one way only.");
        }
        Optional<ClientCredentials> named = basic.or(() -> asserted);
        if (named.isPresent() && clientId.isPresent() && !clientId.get().equals(named.get().clientId)) {
            throw (basic.isPresent() ? INVALID_REQUEST : INVALID_CLIENT)
                    .because("client_id differs from the one in the client's credentials.");
        }
        return named.or(() ->
                clientId.map(id -> new ClientCredentials(id, secret.stream().toList(), null)));
    }

    private static ClientCredentials fromBasic(String encoded) {
        String[] parts = Base64Url.decodeEitherAlphabet(encoded)
                .map(bytes -> new String(bytes, UTF_8).split(":", 2))
                .filter(split -> split.length == 2)
                .orElseThrow(() -> INVALID_CLIENT.because("The Authorization header is not valid Basic credentials."));
        return new ClientCredentials(Parameters.decode(parts[0]), spellings(parts[1]), null);
    }

    /** §2.3.1 has the secret form-encoded inside Basic, which {@code curl -u} and many libraries leave out. */
    private static List<String> spellings(String secret) {
        if (secret.isEmpty()) {
            return List.of();
        }
        try {
            return List.of(Parameters.decode(secret), secret);
        } catch (OAuthException notEncoded) {
            return List.of(secret);
        }
    }

    private static ClientCredentials fromAssertion(String jwt, Parameters parameters) {
        String[] parts = jwt.split("\\.", -1);
        boolean isJwt = parts.length == 3
                && parameters.required("client_assertion_type").equals(JWT_BEARER);
        Optional<byte[]> payload = isJwt ? Base64Url.decode(parts[1]) : Optional.empty();
        return payload.flatMap(Json::object)
                .map(claims -> claims.path("sub").textValue())
                .map(subject -> new ClientCredentials(subject, List.of(), jwt))
                .orElseThrow(() -> INVALID_CLIENT.because(
                        "client_assertion must be a JWT with a sub, of the type " + JWT_BEARER + "."));
    }

    @Override
    public String toString() {
        return clientId;
    }
}
