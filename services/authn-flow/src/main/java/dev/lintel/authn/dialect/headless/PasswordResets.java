package dev.lintel.authn.dialect.headless;

import dev.lintel.api.login.Journey;
import dev.lintel.authn.engine.Answer;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Outcome;
import dev.lintel.authn.engine.runtime.Caller;
import dev.lintel.authn.engine.runtime.FlowRunner;
import dev.lintel.authn.engine.runtime.ResetLinks;
import dev.lintel.authn.engine.runtime.ReturnUrls;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.Parameters;
import dev.lintel.pages.Texts;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;

/** The {@code password/forgot} and {@code password/reset} actions. */
@Singleton
final class PasswordResets {
    private final FlowRunner flowRunner;
    private final HeadlessDialect headless;
    private final Catalog catalog;
    private final ResetLinks resetLinks;
    private final Clock clock;

    PasswordResets(
            FlowRunner flowRunner, HeadlessDialect headless, Catalog catalog, ResetLinks resetLinks, Clock clock) {
        this.flowRunner = flowRunner;
        this.headless = headless;
        this.catalog = catalog;
        this.resetLinks = resetLinks;
        this.clock = clock;
    }

    Uni<Response> forgot(TenantRequest http, Parameters body) {
        Identifier name = Identifier.of(body.required("email"));
        return target(http, body)
                .chain(target ->
                        resetLinks.send(HeadlessDialect.DIALECT, Caller.of(http, null, Caller.Via.API), target, name))
                .map(sent -> sent.outcome() instanceof Outcome.Retry retry
                        ? HeadlessReplies.refusal(retry.reason(), sent.texts(), "email")
                        : Replies.json(Map.of(
                                "email",
                                name.value(),
                                "maskedEmail",
                                name.masked(),
                                "message",
                                sent.texts().of("msg_reset_link_sent"),
                                "expiresAt",
                                sent.flow().request().expiresAt(),
                                "nextAllowedSendAt",
                                clock.instant())));
    }

    /** The token is the mailed one, or the {@code mfaToken} of a flow that waits for a new password. */
    Uni<Response> reset(TenantRequest http, Parameters body) {
        String token = body.required("token");
        String password = body.required("newPassword");
        String secret = ReturnUrls.secretIn(token);
        return resetLinks
                .reset(
                        HeadlessDialect.DIALECT,
                        Caller.of(http, secret, Caller.Via.API),
                        ReturnUrls.flowIdIn(token),
                        secret,
                        password)
                .chain(end -> switch (end.outcome()) {
                    case Outcome.Finished finished
                    when !finished.flow().progress().journey().answersRequest() ->
                        Unis.just(Response.noContent().build());
                    case Outcome.Failed failed ->
                        Unis.just(HeadlessReplies.refusal(
                                failed.reason().text(end.texts()),
                                failed.reason().id().wireName(),
                                null));
                    // A page that knows nothing of these views must not take one for success.
                    case Outcome.Ask _
                    when end.flow().progress().journey() == Journey.RESET_BY_LINK
                            && !body.optional("continueWithMfa").equals(Optional.of("true")) ->
                        Unis.just(HeadlessReplies.refusal(end.texts().of("msg_reset_needs_mfa"), "mfa_required", null));
                    default -> headless.reply(end, null, body);
                });
    }

    /** The link leads to the page of the request's client, of the one named, or of the calling origin. */
    private Uni<ResetLinks.Target> target(TenantRequest http, Parameters body) {
        Optional<String> requestId = body.optional("requestId");
        if (requestId.isPresent()) {
            return flowRunner
                    .answer(
                            HeadlessDialect.DIALECT,
                            Caller.of(http, null, Caller.Via.API),
                            requestId.get(),
                            new Answer.ShowStep(null))
                    .map(current -> new ResetLinks.Target(
                            current.client(),
                            current.texts().language(),
                            current.flow().request().presentation().parameters()));
        }
        return catalog.headlessClients(http.tenant().id())
                .map(clients -> clients.stream()
                        .filter(client -> Journey.RESET_BY_LINK.isOfferedBy(client)
                                && body.optional("clientId")
                                        .map(client.clientId()::equals)
                                        .orElse(true))
                        .min(Comparator.comparing(
                                client -> !client.loginPage().origin().equals(http.header("Origin"))))
                        .map(client -> new ResetLinks.Target(
                                client,
                                Texts.preferring(
                                                http.header("Accept-Language"),
                                                http.tenant().defaultLanguage())
                                        .language(),
                                Map.of()))
                        .orElseThrow(() ->
                                OAuthError.INVALID_REQUEST.because("No such headless client offers password reset.")));
    }
}
