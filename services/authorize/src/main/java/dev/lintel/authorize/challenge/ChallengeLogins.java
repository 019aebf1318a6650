package dev.lintel.authorize.challenge;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.login.Authentication;
import dev.lintel.api.login.FlowApi;
import dev.lintel.authorize.request.AuthorizationRequest;
import dev.lintel.authorize.request.AuthorizationRequests;
import dev.lintel.authorize.request.PromptParameters;
import dev.lintel.authorize.request.PushedRequests;
import dev.lintel.authorize.request.RequestContext;
import dev.lintel.authorize.request.RequestReader;
import dev.lintel.authorize.session.Session;
import dev.lintel.authorize.session.Sessions;
import dev.lintel.oauth.ClientCredentials;
import dev.lintel.oauth.Parameters;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.http.TenantRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Starts and continues the logins of the challenge endpoint. */
@Singleton
final class ChallengeLogins {
    /** After a login has finished, any of these parameters starts a step-up. */
    private static final List<String> REQUEST_PARAMETERS =
            List.of("acr_values", "max_age", "scope", "prompt", "enroll", "organization", "audience", "resource");

    /** The fields of an answer that must be text. The others hold JSON, which a JSON body may give as an object. */
    private static final List<String> TEXT_FIELDS = List.of(
            "username",
            "login_hint",
            "password",
            "new_password",
            "email",
            "phone_number",
            "name",
            "organization_name",
            "otp",
            "method",
            "journey",
            "resend",
            "saved",
            "chosen_organization",
            "id_token",
            "access_token");

    private final RequestReader reader;
    private final AuthorizationRequests requests;
    private final PushedRequests pushed;
    private final Sessions sessions;
    private final FlowApi flows;
    private final Clock clock;

    ChallengeLogins(
            RequestReader reader,
            AuthorizationRequests requests,
            PushedRequests pushed,
            Sessions sessions,
            FlowApi flows,
            Clock clock) {
        this.reader = reader;
        this.requests = requests;
        this.pushed = pushed;
        this.sessions = sessions;
        this.flows = flows;
        this.clock = clock;
    }

    Uni<FlowApi.ChallengeReply> begin(TenantRequest http, Client client, AuthSession session) {
        return read(http, client, session, http.parameters(), null)
                .chain(request -> start(http, client, session, request, null));
    }

    Uni<FlowApi.ChallengeReply> proceed(TenantRequest http, Client client, AuthSession session) {
        String tenantId = http.tenant().id();
        return requests.find(tenantId, session.id())
                .map(open -> open.filter(request -> request.login().expiresAt().isAfter(clock.instant())))
                .chain(open -> {
                    if (open.isPresent() && !isNewRequest(http.parameters(), open.get())) {
                        return forward(http, client, session, open.get(), null);
                    }
                    return sessions.withId(tenantId, session.sessionId())
                            .map(found -> found.filter(Session::usable))
                            .chain(earlier -> {
                                if (earlier.isPresent()
                                        && !http.parameters()
                                                .only(REQUEST_PARAMETERS)
                                                .isEmpty()) {
                                    return stepUp(
                                            http, client, session, earlier.get().authentication());
                                }
                                return forward(http, client, session, open.orElseThrow(AuthSession::invalid), null);
                            });
                });
    }

    /** Some clients repeat the first request's parameters with every answer. */
    private static boolean isNewRequest(Parameters sent, AuthorizationRequest open) {
        return !open.login()
                .presentation()
                .parameters()
                .entrySet()
                .containsAll(sent.only(REQUEST_PARAMETERS).entrySet());
    }

    /**
     * An {@code auth_session} alone never yields a code. If the session lacks a factor that the user has, the user
     * proves that factor; in every other case the user signs in again.
     */
    private Uni<FlowApi.ChallengeReply> stepUp(
            TenantRequest http, Client client, AuthSession session, Authentication earlier) {
        Map<String, String> parameters = new HashMap<>(http.parameters().all());
        parameters.putIfAbsent("response_type", "code");
        return read(http, client, session, Parameters.of(parameters), earlier.userId())
                .chain(request -> flows.evaluateSession(new FlowApi.BrowserStart(request.login(), earlier, http.ip()))
                        .map(evaluation -> evaluation.worth() == FlowApi.SessionSufficiency.NEEDS_PROOF
                                && PromptParameters.read(client, http.parameters())
                                        .accepts(request, earlier, clock.instant()))
                        .chain(buildsOn -> start(http, client, session, request, buildsOn ? earlier : null)));
    }

    private Uni<AuthorizationRequest> read(
            TenantRequest http, Client client, AuthSession session, Parameters parameters, @Nullable String userId) {
        return reader.read(
                http,
                client,
                parameters,
                RequestContext.challenge(session.id(), session.sessionId(), session.dpopKey(), userId));
    }

    private Uni<FlowApi.ChallengeReply> start(
            TenantRequest http,
            Client client,
            AuthSession session,
            AuthorizationRequest request,
            @Nullable Authentication earlier) {
        return requests.open(request, http.ip())
                .chain(() -> forward(
                        http, client, session, request, new FlowApi.BrowserStart(request.login(), earlier, http.ip())));
    }

    private Uni<FlowApi.ChallengeReply> forward(
            TenantRequest http,
            Client client,
            AuthSession session,
            AuthorizationRequest request,
            FlowApi.@Nullable BrowserStart start) {
        Map<String, String> fields = new HashMap<>(http.parameters().all());
        fields.putAll(http.parameters().textExcept().only(TEXT_FIELDS));
        ClientCredentials.PARAMETERS.forEach(fields::remove);
        return flows.challenge(new FlowApi.ChallengeRequest(
                        http.tenant().id(),
                        session.id(),
                        start,
                        fields,
                        http.ip(),
                        http.browser().withoutCookies()))
                .chain(reply -> reply.kind() == FlowApi.ChallengeReply.Kind.TO_WEB
                        ? redirectToWeb(client, request, reply)
                        : Unis.just(reply));
    }

    /** The reply may include a {@code request_uri} only if the request has a PKCE code challenge. */
    private Uni<FlowApi.ChallengeReply> redirectToWeb(
            Client client, AuthorizationRequest request, FlowApi.ChallengeReply reply) {
        if (request.codeChallenge() == null || request.callback().redirectUri().isEmpty()) {
            return Unis.just(reply);
        }
        Map<String, String> parameters =
                new HashMap<>(request.login().presentation().parameters());
        Optional.ofNullable(request.login().presentation().loginHint())
                .ifPresent(hint -> parameters.put("login_hint", hint));
        reply.body()
                .properties()
                .forEach(hint -> parameters.put(hint.getKey(), hint.getValue().asText()));
        // A used invitation is not carried over, and its organization must still be.
        Optional.ofNullable(request.login().demands().organizationId())
                .ifPresent(id -> parameters.put("organization", id));
        parameters.putAll(Map.of("redirect_uri", request.callback().redirectUri(), "response_mode", "query"));
        return pushed.handOver(client, request, parameters)
                .map(uri -> new FlowApi.ChallengeReply(
                        reply.kind(),
                        reply.body().put("request_uri", uri).put("expires_in", PushedRequests.LIFETIME.toSeconds())));
    }
}
