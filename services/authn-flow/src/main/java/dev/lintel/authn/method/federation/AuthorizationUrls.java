package dev.lintel.authn.method.federation;

import static java.util.Objects.requireNonNull;

import dev.lintel.authn.directory.connection.Connection;
import dev.lintel.authn.directory.connection.Strategy;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepState.ProviderVisit;
import dev.lintel.oauth.Pkce;
import dev.lintel.oauth.Scopes;
import dev.lintel.oauth.Urls;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds the authorization request that a provider is sent (OpenID Connect Core §3.1.2.1). */
final class AuthorizationUrls {
    private AuthorizationUrls() {}

    static String of(
            Connection connection,
            ProviderMetadata provider,
            ProviderVisit pending,
            StepContext context,
            Optional<String> hint) {
        Strategy strategy = connection.strategy();
        Map<String, String> query = new LinkedHashMap<>();
        query.put("response_type", "code");
        query.put("client_id", connection.clientId());
        query.put("redirect_uri", requireNonNull(pending.redirectUri()));
        hint.ifPresent(name -> query.put(strategy == Strategy.GITHUB ? "login" : "login_hint", name));
        if (!connection.scope().isEmpty()) {
            query.put("scope", connection.scope());
        }
        query.put("state", pending.state());
        if (usesPkce(connection)) {
            query.put("code_challenge", Pkce.challengeFor(pending.codeVerifier()));
            query.put("code_challenge_method", Pkce.METHOD);
        }
        if (strategy.isOpenId()) {
            query.put("nonce", pending.nonce());
            maxAge(context).ifPresent(seconds -> query.put("max_age", seconds.toString()));
        }
        prompt(connection.reachesGoogle() ? Strategy.GOOGLE : strategy, provider, prompts(context))
                .ifPresent(prompt -> query.put("prompt", prompt));
        if (strategy == Strategy.FACEBOOK && prompts(context).contains("login")) {
            query.put("auth_type", "reauthenticate");
        }
        // Apple gives a name or an email address only by POST.
        if (strategy == Strategy.APPLE && !connection.scope().equals(Scopes.OPENID)) {
            query.put("response_mode", "form_post");
        }
        return Urls.withQuery(provider.authorizationEndpoint(), query);
    }

    /** LinkedIn refuses a code verifier beside a client secret. */
    static boolean usesPkce(Connection connection) {
        return connection.strategy() != Strategy.LINKEDIN;
    }

    /** How many seconds ago the user may have signed in at the provider. {@code prompt=login} means the same as 0. */
    static Optional<Long> maxAge(StepContext context) {
        return prompts(context).contains("login")
                ? Optional.of(0L)
                : Optional.ofNullable(parameters(context).get("max_age"))
                        .filter(seconds -> seconds.matches("\\d{1,12}"))
                        .map(Long::parseLong);
    }

    /** One value, because Microsoft takes no more, and only one that the provider knows. */
    private static Optional<String> prompt(Strategy strategy, ProviderMetadata provider, List<String> asked) {
        List<String> known = switch (strategy) {
            case OIDC, MICROSOFT, GITLAB -> List.of("login", "select_account");
            case GOOGLE, GITHUB -> List.of("select_account");
            case APPLE, LINKEDIN, OAUTH2, FACEBOOK, DISCORD -> List.of();
        };
        return known.stream()
                .filter(asked::contains)
                .filter(value -> provider.promptValues().isEmpty()
                        || provider.promptValues().contains(value))
                .findFirst();
    }

    private static List<String> prompts(StepContext context) {
        return List.of(parameters(context).getOrDefault("prompt", "").split(" "));
    }

    private static Map<String, String> parameters(StepContext context) {
        return context.flow().request().presentation().parameters();
    }
}
