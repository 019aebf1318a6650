package dev.lintel.authorize.browser;

import static java.util.Objects.requireNonNullElseGet;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.login.Authentication;
import dev.lintel.api.login.FlowApi;
import dev.lintel.api.login.FlowApi.BrowserStart;
import dev.lintel.api.login.FlowApi.SessionSufficiency;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authorize.issue.CodeIssuer;
import dev.lintel.authorize.registration.MetadataDocuments;
import dev.lintel.authorize.request.AuthorizationRequest;
import dev.lintel.authorize.request.AuthorizationRequests;
import dev.lintel.authorize.request.Callback;
import dev.lintel.authorize.request.LoginDialects;
import dev.lintel.authorize.request.PromptParameters;
import dev.lintel.authorize.request.PushedRequests;
import dev.lintel.authorize.request.RequestContext;
import dev.lintel.authorize.request.RequestObjects;
import dev.lintel.authorize.request.RequestReader;
import dev.lintel.authorize.request.ResponseMode;
import dev.lintel.authorize.session.Session;
import dev.lintel.authorize.session.Sessions;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import dev.lintel.oauth.Parameters;
import dev.lintel.oauth.Urls;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.http.Cookies;
import dev.lintel.platform.http.ErrorReplies;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.platform.telemetry.Traces;
import dev.lintel.protocol.limit.RequestLimiter;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Answers a browser's authorization request from its session, or sends it to sign in. */
@Singleton
public final class BrowserLogin {
    private final Catalog catalog;
    private final RequestReader reader;
    private final AuthorizationRequests requests;
    private final Sessions sessions;
    private final CodeIssuer issuer;
    private final FlowApi flows;
    private final PushedRequests pushed;
    private final LoginDialects dialects;
    private final Clock clock;
    private final RequestLimiter limiter;
    private final MetadataDocuments metadataDocuments;

    private record Attempt(
            TenantRequest http,
            Client client,
            Parameters sent,
            AuthorizationRequest request,
            PromptParameters prompt,
            String binding) {
        BrowserStart start(@Nullable Authentication earlier) {
            return new BrowserStart(request.login(), earlier, http.ip());
        }
    }

    BrowserLogin(
            Catalog catalog,
            RequestReader reader,
            AuthorizationRequests requests,
            Sessions sessions,
            CodeIssuer issuer,
            FlowApi flows,
            PushedRequests pushed,
            LoginDialects dialects,
            Clock clock,
            RequestLimiter limiter,
            MetadataDocuments metadataDocuments) {
        this.metadataDocuments = metadataDocuments;
        this.limiter = limiter;
        this.catalog = catalog;
        this.reader = reader;
        this.requests = requests;
        this.sessions = sessions;
        this.issuer = issuer;
        this.flows = flows;
        this.pushed = pushed;
        this.dialects = dialects;
        this.clock = clock;
    }

    public Uni<Response> authorize(TenantRequest http, Parameters parameters) {
        return providerPageOfOpenLogin(http, parameters)
                .chain(continued -> continued.isPresent()
                        ? Unis.just(Replies.redirect(continued.get()).build())
                        : client(http, parameters.required("client_id"))
                                .chain(client -> pushed.resolve(http.tenant().id(), client, parameters)
                                        .chain(resolved -> answer(http, client, parameters, resolved))));
    }

    private Uni<Client> client(TenantRequest http, String clientId) {
        return metadataDocuments
                .refresh(http, clientId)
                .chain(() -> catalog.client(http.tenant().id(), clientId))
                .map(found -> found.orElseThrow(
                        () -> OAuthError.INVALID_REQUEST.because("client_id is not a client of this server.")));
    }

    /**
     * The widget's social login button calls {@code /authorize} with the id of an open request as {@code state}. That
     * request continues at the identity provider, and no new one starts.
     */
    private Uni<Optional<String>> providerPageOfOpenLogin(TenantRequest http, Parameters parameters) {
        return Unis.just(parameters.optional("connection"))
                .chain(Unis.ifPresent(connection -> requests.find(
                                http.tenant().id(), parameters.optional("state").orElse(""))
                        .map(found -> found.map(request -> providerPage(http.tenant(), request, connection)))));
    }

    private Uni<Response> answer(TenantRequest http, Client client, Parameters sent, PushedRequests.Resolved resolved) {
        Parameters parameters = resolved.parameters();
        if (ResponseMode.isDirect(parameters)) {
            throw OAuthError.INVALID_REQUEST.because("response_mode=direct needs a POST.");
        }
        Optional<String> errorPage = dialects.of(client).redirectUriErrorPage(client, parameters);
        if (errorPage.isPresent()) {
            return Unis.just(Replies.redirect(errorPage.get()).build());
        }
        // RFC 6749 §4.1.2.1: the redirect URI is checked first, because the errors of all other checks are sent to it.
        Callback callback = Callback.read(http.tenant(), client, RequestObjects.withCallbackParameters(parameters));
        String binding = requireNonNullElseGet(http.browser().binding(), Secrets::randomToken);
        RequestContext context = RequestContext.browser(binding).continuing(resolved);
        return Unis.done()
                .chain(() -> reader.read(http, client, parameters, context))
                .chain(request -> trySession(
                        new Attempt(http, client, sent, request, PromptParameters.read(client, parameters), binding)))
                // An outage is also sent to the client, because an error page would leave a hidden iframe waiting.
                .onFailure()
                .recoverWithItem(failure -> CallbackPages.deliver(
                        http, callback, callback.error(ErrorReplies.explain(failure, Traces.id())), List.of()));
    }

    private Uni<Response> trySession(Attempt attempt) {
        return sessions.of(attempt.http().tenant().id(), attempt.http().browser())
                .map(session -> session.filter(Session::usable)
                        .map(Session::authentication)
                        .filter(earlier -> attempt.prompt().accepts(attempt.request(), earlier, clock.instant())))
                .invoke(earlier -> count(attempt, earlier))
                .chain(earlier -> earlier.isEmpty()
                        ? sendToLogin(attempt, null)
                        : flows.evaluateSession(attempt.start(earlier.get()))
                                .chain(evaluation -> reuseSession(attempt, evaluation.login(), evaluation.worth())));
    }

    /** Counts a request that can be answered without a login. Only a user's own sessions count against the user's share. */
    private void count(Attempt attempt, Optional<Authentication> earlier) {
        if (earlier.isEmpty() && !attempt.prompt().silent()) {
            return;
        }
        TenantRequest http = attempt.http();
        try {
            limiter.check(
                    RequestLimiter.Kind.SILENT_LOGIN,
                    http.tenant().id(),
                    earlier.map(Authentication::userId).orElse(""),
                    http.ip());
        } catch (OAuthException tooMany) {
            // RFC 6749 §4.1.2.1: a redirect cannot carry the status.
            throw OAuthError.TEMPORARILY_UNAVAILABLE.because(tooMany.description());
        }
    }

    private Uni<Response> reuseSession(Attempt attempt, Authentication earlier, SessionSufficiency sufficiency) {
        TenantRequest http = attempt.http();
        if (sufficiency != SessionSufficiency.ENOUGH) {
            boolean buildsOn = sufficiency != SessionSufficiency.NOTHING
                    && dialects.of(attempt.client()).canBuildOn(attempt.client(), earlier);
            return sendToLogin(attempt, buildsOn ? earlier : null);
        }
        if (attempt.request().reconsent()) {
            if (attempt.prompt().silent()) {
                throw OAuthError.CONSENT_REQUIRED.because("This client needs consent at every request.");
            }
            return sendToLogin(attempt, earlier);
        }
        boolean silent = attempt.prompt().silent();
        return issuer.issue(attempt.request(), earlier, http.browser(), http.ip())
                .map(issued ->
                        CallbackPages.deliver(http, attempt.request().callback(), issued.response(), issued.cookies()))
                .onFailure(failure -> silent
                        ? OAuthError.ACCESS_DENIED.matches(failure)
                        : OAuthError.CONSENT_REQUIRED.matches(failure))
                .recoverWithUni(() -> sendToLogin(attempt, earlier));
    }

    private Uni<Response> sendToLogin(Attempt attempt, @Nullable Authentication earlier) {
        if (attempt.prompt().silent()) {
            return Uni.createFrom().failure(OAuthError.LOGIN_REQUIRED.because("Login required"));
        }
        TenantRequest http = attempt.http();
        Uni<Optional<String>> ownPage = earlier == null
                ? dialects.of(attempt.client())
                        .ownStartPage(
                                http.tenant(),
                                attempt.client(),
                                attempt.sent(),
                                attempt.request().login())
                : Unis.just(Optional.empty());
        return ownPage.chain(page -> page.isPresent() ? Unis.just(page.get()) : startFlow(attempt, earlier))
                .map(page -> Replies.withCookies(Replies.redirect(page), cookiesOf(attempt)));
    }

    /** Starts the login flow, and returns the URL of its first page. */
    private Uni<String> startFlow(Attempt attempt, @Nullable Authentication earlier) {
        Optional<LoginMethod> connection = earlier == null ? attempt.prompt().connection() : Optional.empty();
        Optional<String> provider =
                connection.map(method -> providerPage(attempt.http().tenant(), attempt.request(), method.connection()));
        return requests.open(attempt.request(), attempt.http().ip())
                .chain(() -> flows.startInBrowser(attempt.start(earlier)))
                .map(page -> provider.orElse(page.url()));
    }

    private static String providerPage(Tenant tenant, AuthorizationRequest request, String connection) {
        return Urls.withQuery(
                tenant.urlOf(Endpoint.PROVIDER_START),
                new TreeMap<>(Map.of("state", request.login().requestId(), "connection", connection)));
    }

    private static List<String> cookiesOf(Attempt attempt) {
        Tenant tenant = attempt.http().tenant();
        String binding = Cookies.binding(tenant, attempt.binding());
        return attempt.client().firstParty()
                ? List.of(binding, Cookies.lastApp(tenant, attempt.client().clientId()))
                : List.of(binding);
    }
}
