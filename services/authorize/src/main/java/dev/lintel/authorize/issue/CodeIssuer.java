package dev.lintel.authorize.issue;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.login.Authentication;
import dev.lintel.api.login.AuthorizationApi.Completion;
import dev.lintel.api.login.Browser;
import dev.lintel.api.token.Authorization;
import dev.lintel.api.token.HookClaims;
import dev.lintel.api.token.TokenApi;
import dev.lintel.authorize.catalog.storage.DynamicClientStore;
import dev.lintel.authorize.device.DeviceDecisions;
import dev.lintel.authorize.request.AuthorizationRequest;
import dev.lintel.authorize.request.Goal;
import dev.lintel.authorize.request.LoginDialects;
import dev.lintel.authorize.request.PushedRequests;
import dev.lintel.authorize.session.SessionWriter;
import dev.lintel.authorize.session.Sessions;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.GrantType;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.Scopes;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The one place that decides a code may be issued. */
@Singleton
public final class CodeIssuer {
    private final IssuanceChecks checks;
    private final SessionWriter sessionWriter;
    private final TokenApi tokens;
    private final DeviceDecisions devices;
    private final LoginDialects dialects;
    private final Sessions sessions;
    private final LoginHookRunner hooks;
    private final DynamicClientStore dynamicClients;
    private final PushedRequests pushed;

    /** The response for the client, and the cookies for the browser that carries it. */
    public record Issued(Map<String, String> response, List<String> cookies) {}

    CodeIssuer(
            IssuanceChecks checks,
            SessionWriter sessionWriter,
            TokenApi tokens,
            DeviceDecisions devices,
            LoginDialects dialects,
            Sessions sessions,
            LoginHookRunner hooks,
            DynamicClientStore dynamicClients,
            PushedRequests pushed) {
        this.pushed = pushed;
        this.dynamicClients = dynamicClients;
        this.hooks = hooks;
        this.sessions = sessions;
        this.checks = checks;
        this.sessionWriter = sessionWriter;
        this.tokens = tokens;
        this.devices = devices;
        this.dialects = dialects;
    }

    /** Fails with the OAuth error to send to the client. */
    public Uni<Issued> issue(AuthorizationRequest request, Authentication login, Browser browser, String ip) {
        return checks.checkAll(request, login).chain(client -> {
            SessionWriter.SignIn signIn =
                    new SessionWriter.SignIn(request.login().tenantId(), client, login, ip, browser);
            return hooks.run(request, signIn)
                    .call(() -> pushed.use(request))
                    .call(() -> client.registeredItself()
                            ? dynamicClients.markUsed(signIn.tenantId(), client)
                            : Unis.done())
                    .chain(claims -> request.goal() instanceof Goal.Device device
                            ? approve(request, device, signIn, claims)
                            : issueCode(request, signIn, claims));
        });
    }

    /** The session is written last, so that the browser's cookie stays valid if no code can be created. */
    private Uni<Issued> issueCode(AuthorizationRequest request, SessionWriter.SignIn signIn, HookClaims claims) {
        return prepareSession(request, signIn)
                .chain(session -> tokens.mintCode(grant(request, signIn, claims, session.sessionId()))
                        .map(code -> result(request, signIn.client(), code.value(), session.sessionId()))
                        .chain(result -> session.record()
                                .get()
                                .map(cookies -> new Issued(request.callback().response(result), cookies))));
    }

    /** A device gets a session of its own, so that it stays signed in after the browser that approved it logs out. */
    private Uni<Issued> approve(
            AuthorizationRequest request, Goal.Device device, SessionWriter.SignIn signIn, HookClaims claims) {
        String sessionId = UUID.randomUUID().toString();
        return sessionWriter
                .inBrowser(signIn.asApprover())
                .call(browser -> devices.approve(device, grant(request, signIn, claims, sessionId), browser.sessionId())
                        .invoke(first -> {
                            if (!first) {
                                throw OAuthError.ACCESS_DENIED.because(
                                        "The device's request has expired or was already answered.");
                            }
                        }))
                .chain(browser -> sessionWriter
                        .inApp(signIn, sessionId, false)
                        .call(own -> own.record().get())
                        .chain(() -> browser.record().get())
                        // The browser's session may have ended meanwhile, and the approval rests on it.
                        .onFailure(OAuthError.LOGIN_REQUIRED::matches)
                        .call(() -> sessions.end(signIn.tenantId(), sessionId)))
                .map(cookies -> new Issued(request.callback().response(Map.of("device", "approved")), cookies));
    }

    private Uni<SessionWriter.PendingSession> prepareSession(
            AuthorizationRequest request, SessionWriter.SignIn signIn) {
        if (request.goal() instanceof Goal.Challenge(String sessionId, boolean stepUp)) {
            return sessionWriter.inApp(signIn, sessionId, stepUp);
        }
        return request.direct()
                ? sessionWriter.inApp(signIn, UUID.randomUUID().toString(), false)
                : sessionWriter.inBrowser(signIn);
    }

    /** Ends a login of the step API in a session. Its code comes from a later request, which {@link #issue} checks. */
    Uni<List<String>> startSession(AuthorizationRequest request, Client client, Completion completion) {
        return sessionWriter
                .inBrowser(new SessionWriter.SignIn(
                        request.login().tenantId(),
                        client,
                        completion.authentication(),
                        completion.clientAddress(),
                        completion.browser()))
                .chain(pending -> pending.record().get());
    }

    private static TokenApi.CodeGrant grant(
            AuthorizationRequest request, SessionWriter.SignIn signIn, HookClaims claims, String sessionId) {
        Client client = signIn.client();
        Authorization authorization = new Authorization(
                signIn.tenantId(),
                client.clientId(),
                sessionId,
                signIn.login(),
                request.audience(),
                request.scopes(),
                client.registrationId(),
                claims,
                request.claims());
        // A native app has no browser session for silent renewal, so it gets a refresh token without offline_access.
        boolean refreshable = client.grantTypes().contains(GrantType.REFRESH_TOKEN)
                && (request.direct() || request.scopes().contains(Scopes.OFFLINE_ACCESS));
        String redirectUri =
                request.goal() instanceof Goal.Code ? request.callback().redirectUri() : null;
        return new TokenApi.CodeGrant(
                authorization,
                redirectUri,
                request.codeChallenge(),
                request.dpopKey(),
                request.nonce(),
                refreshable,
                client.followsFapi2());
    }

    private Map<String, String> result(AuthorizationRequest request, Client client, String code, String sessionId) {
        Map<String, String> result = new LinkedHashMap<>(Map.of("code", code));
        if (request.direct()) {
            // Lintel does not use session_state, but the Android SDK fails without it.
            result.put("session_state", Secrets.hash(client.clientId() + " " + sessionId));
        }
        result.putAll(dialects.of(client).extraResponseParameters(request));
        return result;
    }
}
