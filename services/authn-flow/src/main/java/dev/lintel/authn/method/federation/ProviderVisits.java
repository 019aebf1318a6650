package dev.lintel.authn.method.federation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.authn.directory.connection.Connection;
import dev.lintel.authn.directory.connection.Connections;
import dev.lintel.authn.directory.connection.Strategy;
import dev.lintel.authn.engine.ExternalIdentity;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.LoginContext;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepResult;
import dev.lintel.authn.engine.StepState.ProviderVisit;
import dev.lintel.authn.engine.throttle.FailedLoginAudit;
import dev.lintel.authn.engine.throttle.IpRateLimiter;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Text;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.outbound.OutboundHttp;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes a user to a provider, by its SDK or by redirect, and checks what comes back. Each provider of a step has its own nonce. */
@Singleton
final class ProviderVisits {
    private final Connections connections;
    private final ProviderDiscovery providers;
    private final ProviderClient client;
    private final IdTokenVerifier idTokens;
    private final FailedLoginAudit failures;
    private final IpRateLimiter ipRateLimiter;

    ProviderVisits(
            Connections connections,
            ProviderDiscovery providers,
            ProviderClient client,
            IdTokenVerifier idTokens,
            FailedLoginAudit failures,
            IpRateLimiter ipRateLimiter) {
        this.connections = connections;
        this.providers = providers;
        this.client = client;
        this.idTokens = idTokens;
        this.failures = failures;
        this.ipRateLimiter = ipRateLimiter;
    }

    Uni<StepResult> begin(StepContext context) {
        return begin(
                context,
                context.ssoEmail()
                        .or(context.flow()::invited)
                        .or(() -> Optional.ofNullable(context.flow().progress().claimed()))
                        .map(Identifier::value)
                        .or(() -> Optional.ofNullable(
                                context.flow().request().presentation().loginHint())),
                AuthorizationUrls.prompts(context));
    }

    Uni<Prompt> prompt(StepContext context) {
        return connections
                .of(context)
                .map(connection -> context.state(ProviderVisit.class)
                        .<Prompt>map(pending -> pending.url() == null
                                ? new Prompt.ProviderSdk(
                                        connection.provider(),
                                        connection.clientId(),
                                        pending.nonce(),
                                        connection.scope())
                                : new Prompt.ProviderRedirect(connection.provider(), pending.state(), pending.url()))
                        .orElseGet(() -> new Prompt.ProviderChoice(connection.provider())));
    }

    /** A redirect is finished only by its code, because an ID token from elsewhere would bypass PKCE. */
    Uni<StepResult> answer(StepContext context, Input input, Function<ProviderLogin, Uni<StepResult>> whenSignedIn) {
        if (input instanceof Input.LoginHint(String hint)) {
            return begin(context.withoutState(), Optional.of(hint), AuthorizationUrls.prompts(context));
        }
        Optional<ProviderVisit> begun = context.state(ProviderVisit.class)
                .filter(pending -> pending.url() == null
                        ? input instanceof Input.ProviderTokens
                        : input instanceof Input.ProviderCode);
        if (begun.isEmpty()) {
            return context.incomplete();
        }
        if (input instanceof Input.ProviderCode code && AuthorizationUrls.refusesAccountChoice(begun.get(), code)) {
            // A new login there lets the user choose an account too.
            return begin(context.withoutState(), Optional.empty(), List.of("login"));
        }
        return ipRateLimiter.limitFailures(
                context,
                () -> orRefuse(
                        context,
                        connections
                                .of(context)
                                .chain(connection -> providers
                                        .metadata(connection)
                                        .chain(provider -> finish(context, connection, provider, begun.get(), input)))
                                .chain(whenSignedIn::apply)));
    }

    private Uni<StepResult> begin(StepContext context, Optional<String> hint, List<String> prompts) {
        LoginContext.ReturnTargets targets = context.loginContext().returnTargets();
        return connections.of(context).chain(connection -> {
            ProviderVisit pending = new ProviderVisit(
                    UUID.randomUUID() + targets.stateSuffix(),
                    Secrets.randomToken(),
                    Secrets.randomToken(),
                    null,
                    redirectUri(context, connection),
                    context.now());
            return connection.nativeSdk() && targets.inApp()
                    ? context.beginWith(() -> pending)
                    : orRefuse(
                            context,
                            providers
                                    .metadata(connection)
                                    .chain(provider -> context.beginWith(() -> pending.at(AuthorizationUrls.of(
                                            connection, provider, pending, context, hint, prompts)))));
        });
    }

    private Uni<ProviderLogin> finish(
            StepContext context, Connection connection, ProviderMetadata provider, ProviderVisit pending, Input input) {
        if (input instanceof Input.ProviderCode code) {
            String redirectUri = requireNonNullElse(pending.redirectUri(), redirectUri(context, connection));
            checkResponse(context, connection, provider, pending, code);
            return client.redeem(connection, provider, redirectUri, pending.codeVerifier(), code)
                    .chain(tokens -> identify(context, connection, provider, pending, tokens));
        }
        return identify(context, connection, provider, pending, (Input.ProviderTokens) input);
    }

    private static void checkResponse(
            StepContext context,
            Connection connection,
            ProviderMetadata provider,
            ProviderVisit pending,
            Input.ProviderCode answer) {
        ProviderRefusal.unless(Secrets.same(answer.state(), pending.state()), "the state is not this login's");
        if (answer.error() != null) {
            throw new ProviderRefusal("it answered " + ProviderErrors.clean(answer.error(), List.of(pending.state())));
        }
        ProviderRefusal.unless(!answer.code().isEmpty(), "it sent no code");
        // An app that has its own redirect URI passes on only the code and the state.
        boolean viaLintel = context.loginContext().returnTargets().fromProvider() == null;
        // RFC 9700 §4.4.2.2
        ProviderRefusal.unless(
                answer.callback() == null
                        ? !viaLintel || !connection.options().ownCallback()
                        : answer.callback().equals(connection.name()),
                "the code came to another connection's callback");
        // RFC 9207 §2.4
        ProviderRefusal.unless(
                answer.issuer() == null ? !viaLintel || !provider.sendsIssuer() : provider.isNamedBy(answer.issuer()),
                "the code is another issuer's");
    }

    private Uni<ProviderLogin> identify(
            StepContext context,
            Connection connection,
            ProviderMetadata provider,
            ProviderVisit pending,
            Input.ProviderTokens tokens) {
        if (!connection.strategy().isOpenId()) {
            return client.profile(connection, provider, requireNonNullElse(tokens.accessToken(), ""))
                    .map(profile -> new ProviderLogin(
                            connection,
                            new ExternalIdentity(connection.name(), provider.issuer(), subjectIn(connection, profile)),
                            profile,
                            false,
                            Unis.just(Optional.empty())));
        }
        return idTokens.verify(context, connection, provider, tokens.idToken(), pending)
                .map(token -> new ProviderLogin(
                        connection,
                        new ExternalIdentity(connection.name(), token.issuer(), token.subject()),
                        withAppleName(connection, token.claims(), tokens.user()),
                        provider.servesManyDirectories(),
                        Unis.done()
                                .chain(() -> client.userinfo(provider, token.subject(), tokens.accessToken()))
                                .memoize()
                                .indefinitely()));
    }

    /** Without a mapping, the id is under one of its two usual names. */
    private static String subjectIn(Connection connection, ObjectNode profile) {
        String claim = connection.claimFor("user_id");
        boolean unmapped =
                claim.equals("user_id") && !connection.mapping().fields().containsKey("user_id");
        return IdTokenVerifier.subject(
                new ProviderUser(connection, profile).claim(unmapped ? profile.has("sub") ? "sub" : "id" : claim));
    }

    /** Apple gives the name once, beside the token and unsigned, so nothing else is read from there. */
    private static ObjectNode withAppleName(Connection connection, ObjectNode claims, @Nullable String user) {
        if (connection.strategy() != Strategy.APPLE || user == null) {
            return claims;
        }
        JsonNode name =
                Json.object(user.getBytes(UTF_8)).map(json -> json.path("name")).orElseGet(Json.MAPPER::missingNode);
        return claims.deepCopy()
                .put("given_name", name.path("firstName").textValue())
                .put("family_name", name.path("lastName").textValue());
    }

    private static String redirectUri(StepContext context, Connection connection) {
        return requireNonNullElse(
                context.loginContext().returnTargets().fromProvider(), connection.callbackUrl(context.tenant()));
    }

    private Uni<StepResult> orRefuse(StepContext context, Uni<StepResult> attempt) {
        return attempt.onFailure(
                        failure -> failure instanceof ProviderRefusal || failure instanceof OutboundHttp.Unreachable)
                .recoverWithUni(failure -> {
                    String detail = "Connection " + context.method().connection() + ": "
                            + Text.oneLine(requireNonNull(failure.getMessage()), 500);
                    Log.infof("Tenant %s: %s", context.tenantId(), detail);
                    return failures.refuse(
                            context,
                            failure instanceof ProviderRefusal
                                    ? MessageId.PROVIDER_REFUSED
                                    : MessageId.PROVIDER_UNAVAILABLE,
                            detail);
                });
    }
}
