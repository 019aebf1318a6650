package dev.lintel.authorize.issue;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.login.Authentication;
import dev.lintel.api.login.AuthorizationApi;
import dev.lintel.authorize.device.DeviceDecisions;
import dev.lintel.authorize.request.AuthorizationRequest;
import dev.lintel.authorize.request.AuthorizationRequests;
import dev.lintel.authorize.request.Goal;
import dev.lintel.authorize.session.Sessions;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import dev.lintel.platform.async.Outages;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.Outbox;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Receives finished logins from the login engine, and answers their authorization requests. */
@Singleton
public class CompletionResource implements AuthorizationApi {
    private final AuthorizationRequests requests;
    private final ConsentPolicy consent;
    private final IssuanceChecks checks;
    private final CodeIssuer issuer;
    private final DeferredResponses deferredResponses;
    private final Sessions sessions;
    private final DeviceDecisions devices;
    private final Outbox outbox;

    CompletionResource(
            AuthorizationRequests requests,
            ConsentPolicy consent,
            IssuanceChecks checks,
            CodeIssuer issuer,
            DeferredResponses deferredResponses,
            Sessions sessions,
            DeviceDecisions devices,
            Outbox outbox) {
        this.outbox = outbox;
        this.requests = requests;
        this.consent = consent;
        this.checks = checks;
        this.issuer = issuer;
        this.deferredResponses = deferredResponses;
        this.sessions = sessions;
        this.devices = devices;
    }

    @Override
    public Uni<Result> complete(Completion completion) {
        return Unis.uncancellable(requests.take(completion.tenantId(), completion.requestId())
                .map(found -> found.orElseThrow(
                        () -> OAuthError.ACCESS_DENIED.because("The request has expired or was already answered.")))
                .chain(request -> answer(request, completion)
                        .invoke(result -> {
                            if (result instanceof Answered) {
                                requests.refund(request);
                            }
                        })
                        // The client got no code during an outage, so the request is stored again for a retry.
                        .onFailure(Outages::isOutage)
                        .call(() -> requests.save(request)))
                .onFailure(CompletionResource::isRefusal)
                .recoverWithItem(failure -> denied((OAuthException) failure)));
    }

    @Override
    public Uni<Boolean> isSessionActive(String tenantId, String sessionId) {
        return sessions.withId(tenantId, sessionId).map(Optional::isPresent);
    }

    private Uni<Result> answer(AuthorizationRequest request, Completion completion) {
        if (request.goal() instanceof Goal.SessionOnly) {
            return startSession(request, completion);
        }
        return request.direct() ? answerNow(request, completion) : answerBrowser(request, completion);
    }

    /** The step API starts the session in a separate call, which arrives as an allowed consent but grants no scope. */
    private Uni<Result> startSession(AuthorizationRequest request, Completion completion) {
        return checks.checkLogin(request, completion.authentication())
                .chain(client -> completion.consent() == Consent.ALLOWED
                                && completion.browser().started(request.login())
                        ? issuer.startSession(request, client, completion)
                                .map(cookies -> new Answered(Map.of(), "", cookies))
                        : askConsent(request, List.of()));
    }

    private Uni<Result> answerBrowser(AuthorizationRequest request, Completion completion) {
        return checks.checkLogin(request, completion.authentication())
                .chain(client -> resolveConsent(request, client, completion))
                .chain(scopes ->
                        scopes.isPresent() ? askConsent(request, scopes.get()) : answerOrDefer(request, completion))
                .onFailure(CompletionResource::isRefusal)
                .recoverWithUni(failure -> refuse(request, completion, (OAuthException) failure));
    }

    /** What to ask the user about, or empty if no consent screen is needed. */
    private Uni<Optional<List<ResourceServer.Scope>>> resolveConsent(
            AuthorizationRequest request, Client client, Completion completion) {
        Authentication login = completion.authentication();
        return switch (completion.consent()) {
            case DENIED ->
                outbox.add(request.consentDenied(login.userId(), Map.of("ip", completion.clientAddress())))
                        .chain(() -> Uni.createFrom().failure(OAuthError.ACCESS_DENIED.because("User denied consent")));
            case ALLOWED -> consent.grant(request, client, login).replaceWith(Optional.empty());
            case NOT_ASKED -> consent.question(request, client, login);
        };
    }

    private Uni<Result> askConsent(AuthorizationRequest request, List<ResourceServer.Scope> scopes) {
        return requests.save(request).replaceWith(new ConsentNeeded(scopes));
    }

    private Uni<Result> answerOrDefer(AuthorizationRequest request, Completion completion) {
        return canRedirectNow(request, completion)
                        && (completion.consent() == Consent.NOT_ASKED || request.goal() instanceof Goal.Device)
                ? answerNow(request, completion)
                        .call(() -> requests.recordOutcome(request.login(), AuthorizationRequests.Outcome.COMPLETED))
                : deferredResponses
                        .defer(request, completion.authentication(), null)
                        .map(CompletionResource::goTo);
    }

    private Uni<Result> refuse(AuthorizationRequest request, Completion completion, OAuthException refusal) {
        Map<String, String> error = request.callback().error(refusal);
        return devices.deny(request)
                .chain(() -> canRedirectNow(request, completion)
                                && !request.callback().untrusted()
                        ? requests.recordOutcome(request.login(), AuthorizationRequests.Outcome.FAILED)
                                .<Result>replaceWith(
                                        new Answered(error, request.callback().url(error), List.of()))
                        : deferredResponses
                                .defer(request, completion.authentication(), error)
                                .map(CompletionResource::goTo));
    }

    private Uni<Result> answerNow(AuthorizationRequest request, Completion completion) {
        return issuer.issue(request, completion.authentication(), completion.browser(), completion.clientAddress())
                .map(issued ->
                        new Answered(issued.response(), request.callback().url(issued.response()), issued.cookies()));
    }

    private static boolean canRedirectNow(AuthorizationRequest request, Completion completion) {
        return completion.browser().started(request.login())
                && !request.callback().mode().needsPage();
    }

    private static Result goTo(String url) {
        return new Answered(Map.of(), url, List.of());
    }

    private static boolean isRefusal(Throwable failure) {
        return failure instanceof OAuthException && !Outages.isOutage(failure);
    }

    private static Result denied(OAuthException refusal) {
        return new Denied(refusal.error(), refusal.description());
    }
}
