package dev.lintel.authn.method.federation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.authn.directory.connection.AppleSecret;
import dev.lintel.authn.directory.connection.Connection;
import dev.lintel.authn.directory.connection.Strategy;
import dev.lintel.authn.engine.Input;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Urls;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.outbound.OutboundHttp;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lintel's calls to a provider's token endpoint and profile (RFC 6749 §4.1.3, OpenID Connect Core §5.3). */
@Singleton
final class ProviderClient {
    private final OutboundHttp outbound;
    private final Clock clock;

    /** A token endpoint's reply, and what it must not repeat. */
    record TokenReply(OutboundHttp.Reply reply, List<String> secrets) {}

    ProviderClient(OutboundHttp outbound, Clock clock) {
        this.clock = clock;
        this.outbound = outbound;
    }

    Uni<Input.ProviderTokens> redeem(
            Connection connection,
            ProviderMetadata provider,
            String redirectUri,
            String verifier,
            Input.ProviderCode answer) {
        return requestTokens(connection, provider, codeGrant(connection, answer.code(), redirectUri, verifier))
                .map(sent -> ProviderErrors.require("its token endpoint", sent.reply(), sent.secrets()))
                .map(tokens -> new Input.ProviderTokens(
                        tokens.path("id_token").asText(),
                        tokens.path("access_token").textValue(),
                        answer.user()));
    }

    static Map<String, String> codeGrant(Connection connection, String code, String redirectUri, String verifier) {
        Map<String, String> form = new LinkedHashMap<>(
                Map.of("grant_type", "authorization_code", "code", code, "redirect_uri", redirectUri));
        if (AuthorizationUrls.usesPkce(connection)) {
            form.put("code_verifier", verifier);
        }
        return form;
    }

    /** RFC 6749 §2.3.1 */
    Uni<TokenReply> requestTokens(Connection connection, ProviderMetadata provider, Map<String, String> grant) {
        String secret = connection.appleKey() == null
                ? connection.secret()
                : AppleSecret.sign(connection, connection.appleKey(), clock.instant());
        String basic = secret != null && usesBasic(connection, provider)
                ? OutboundHttp.basic(Urls.encode(connection.clientId()), Urls.encode(secret))
                : null;
        Map<String, String> form = new LinkedHashMap<>(grant);
        if (basic == null) {
            form.put("client_id", connection.clientId());
            Optional.ofNullable(secret).ifPresent(value -> form.put("client_secret", value));
        }
        List<String> secrets = Stream.of(
                        basic == null ? null : basic.substring(basic.indexOf(' ') + 1),
                        secret,
                        grant.get("code"),
                        grant.get("code_verifier"))
                .filter(Objects::nonNull)
                .toList();
        return outbound.postForm(provider.tokenEndpoint(), basic, form).map(reply -> new TokenReply(reply, secrets));
    }

    /** Empty if the provider does not take the access token there, as with a token for one of its other APIs. */
    Uni<Optional<ObjectNode>> userinfo(ProviderMetadata provider, String subject, @Nullable String accessToken) {
        if (accessToken == null || provider.userinfoEndpoint().isEmpty()) {
            return Unis.just(Optional.empty());
        }
        return get(provider.userinfoEndpoint().get(), accessToken).map(reply -> {
            if (reply.status() >= 500 || reply.status() == 429) {
                throw new OutboundHttp.Unreachable(
                        ProviderErrors.describe("its userinfo endpoint", reply, List.of(accessToken)));
            }
            // §5.3.2
            reply.json()
                    .ifPresent(claims -> ProviderRefusal.unless(
                            claims.path("sub").asText().equals(subject), "the access token is another user's"));
            return reply.json();
        });
    }

    /** The profile of a plain OAuth 2 provider's user. */
    Uni<ObjectNode> profile(Connection connection, ProviderMetadata provider, String accessToken) {
        String url = provider.userinfoEndpoint().orElseThrow();
        return get(withProof(connection, url, accessToken), accessToken)
                .map(reply -> ProviderErrors.require("its profile URL", reply, List.of(accessToken)))
                .invoke(profile -> ProviderRefusal.unless(profile.isObject(), "its profile is not a JSON object"))
                .map(ObjectNode.class::cast)
                .call(profile -> connection.strategy() == Strategy.GITHUB
                        ? addGitHubEmail(url, accessToken, profile)
                        : Unis.done());
    }

    /** GitHub's profile shows only a public email address. A second call says which are verified, if the scopes allow it. */
    private Uni<?> addGitHubEmail(String profileUrl, String accessToken, ObjectNode profile) {
        return get(profileUrl + "/emails", accessToken)
                .map(reply -> reply.status() == 403 || reply.status() == 404
                        ? Json.MAPPER.createArrayNode()
                        : ProviderErrors.require("its list of email addresses", reply, List.of(accessToken)))
                .invoke(emails -> emails.valueStream()
                        .filter(entry -> !entry.path("email").asText().endsWith("@users.noreply.github.com"))
                        .min(Comparator.<JsonNode, Boolean>comparing(
                                        entry -> !entry.path("verified").asBoolean())
                                .thenComparing(entry -> !entry.path("primary").asBoolean()))
                        .ifPresent(best -> profile.put(
                                        "email", best.path("email").asText())
                                .put("email_verified", best.path("verified").asBoolean())));
    }

    /** A Facebook app can require that each call proves its secret. */
    private static String withProof(Connection connection, String url, String accessToken) {
        if (connection.strategy() != Strategy.FACEBOOK
                || connection.secret() == null
                || connection.secret().isEmpty()) {
            return url;
        }
        byte[] proof = Secrets.hmacSha256(connection.secret().getBytes(UTF_8), accessToken.getBytes(UTF_8));
        return Urls.withQuery(url, Map.of("appsecret_proof", HexFormat.of().formatHex(proof)));
    }

    private Uni<OutboundHttp.Reply> get(String url, String accessToken) {
        ProviderRefusal.unless(accessToken.matches("[\\x21-\\x7E]+"), "the access token is missing or malformed");
        return outbound.get(url, Map.of("Authorization", "Bearer " + accessToken));
    }

    /** Apple and LinkedIn read the secret only from the body. */
    private static boolean usesBasic(Connection connection, ProviderMetadata provider) {
        String chosen = connection.options().authMethod();
        return chosen == null
                ? provider.takesBasic()
                        && connection.strategy() != Strategy.APPLE
                        && connection.strategy() != Strategy.LINKEDIN
                : chosen.equals("client_secret_basic");
    }
}
