package dev.lintel.authn.method.federation;

import static java.util.Objects.requireNonNull;

import dev.lintel.authn.directory.connection.Connection;
import dev.lintel.authn.directory.connection.Strategy;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepState.ProviderVisit;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Pkce;
import dev.lintel.oauth.Scopes;
import dev.lintel.oauth.Urls;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds the authorization request that a provider is sent (OpenID Connect Core §3.1.2.1). */
final class AuthorizationUrls {
    private static final String SELECT_ACCOUNT = "select_account";

    private AuthorizationUrls() {}

    static String of(
            Connection connection,
            ProviderMetadata provider,
            ProviderVisit pending,
            StepContext context,
            Optional<String> hint,
            List<String> prompts) {
        Strategy strategy = connection.strategy();
        Map<String, String> query = new LinkedHashMap<>();
        query.put("response_type", "code");
        query.put("client_id", connection.clientId());
        query.put("redirect_uri", requireNonNull(pending.redirectUri()));
        Optional<String> prompt = prompt(connection.reachesGoogle() ? Strategy.GOOGLE : strategy, provider, prompts);
        // Microsoft does not take a hint together with select_account.
        if (strategy != Strategy.MICROSOFT || !prompt.equals(Optional.of(SELECT_ACCOUNT))) {
            hint.ifPresent(name -> query.put(strategy == Strategy.GITHUB ? "login" : "login_hint", name));
        }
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
        prompt.ifPresent(value -> query.put("prompt", value));
        if (strategy == Strategy.FACEBOOK && prompts.contains("login")) {
            query.put("auth_type", "reauthenticate");
        }
        // Apple gives a name or an email address only by POST.
        if (strategy == Strategy.APPLE && !connection.scope().equals(Scopes.OPENID)) {
            query.put("response_mode", "form_post");
        }
        return Urls.withQuery(provider.authorizationEndpoint(), query);
    }

    /** Okta and others know no {@code select_account}, and their discovery documents do not say so. */
    static boolean refusesAccountChoice(ProviderVisit pending, Input.ProviderCode answer) {
        return answer.error() != null
                && answer.error().matches("(?s)(invalid_request|account_selection_required)(:.*)?")
                && Secrets.same(answer.state(), pending.state())
                && requireNonNull(pending.url()).contains("&prompt=" + SELECT_ACCOUNT);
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
            case OIDC, MICROSOFT -> List.of("login", SELECT_ACCOUNT);
            case GITLAB -> List.of("login");
            case GOOGLE, GITHUB -> List.of(SELECT_ACCOUNT);
            case APPLE, LINKEDIN, OAUTH2, FACEBOOK, DISCORD -> List.of();
        };
        return known.stream()
                .filter(asked::contains)
                .filter(value -> provider.promptValues().isEmpty()
                        || provider.promptValues().contains(value))
                .findFirst();
    }

    static List<String> prompts(StepContext context) {
        return List.of(parameters(context).getOrDefault("prompt", "").split(" "));
    }

    private static Map<String, String> parameters(StepContext context) {
        return context.flow().request().presentation().parameters();
    }
}
