package dev.lintel.authorize.browser;

import dev.lintel.authorize.issue.CodeIssuer;
import dev.lintel.authorize.issue.DeferredResponses;
import dev.lintel.authorize.request.AuthorizationRequest;
import dev.lintel.authorize.request.AuthorizationRequests;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.OAuthException;
import dev.lintel.pages.AppLink;
import dev.lintel.pages.PageRequests;
import dev.lintel.platform.async.Outages;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.http.Cookies;
import dev.lintel.platform.http.TenantRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.Cookie;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers an authorization request whose login has finished, in the browser that began it. */
@Path(Endpoint.RESUME_PATH)
public class ResumeResource {
    private final PageRequests pages;
    private final DeferredResponses deferredResponses;
    private final AuthorizationRequests requests;
    private final CodeIssuer issuer;
    private final ReturnToApp returnToApp;

    ResumeResource(
            PageRequests pages,
            DeferredResponses deferredResponses,
            AuthorizationRequests requests,
            CodeIssuer issuer,
            ReturnToApp returnToApp) {
        this.returnToApp = returnToApp;
        this.pages = pages;
        this.deferredResponses = deferredResponses;
        this.requests = requests;
        this.issuer = issuer;
    }

    @GET
    public Uni<Response> resume(RoutingContext routing) {
        return Unis.uncancellable(pages.serve(
                routing,
                null,
                http -> http.query().optional(AppLink.PARAMETER).isPresent()
                        ? returnToApp.follow(http, lastApp(routing, http))
                        : resume(http)));
    }

    private Uni<Response> resume(TenantRequest http) {
        String tenantId = http.tenant().id();
        String requestId = http.query().optional("state").orElse("");
        if (http.query().optional("cancel").isPresent()) {
            return cancel(http, requestId);
        }
        return deferredResponses.find(tenantId, requestId).chain(found -> {
            if (found.isEmpty()) {
                return explain(http, requestId);
            }
            return found.get()
                            .isFor(
                                    http.browser(),
                                    http.query().optional("verifier").orElse(""))
                    ? deferredResponses
                            .take(tenantId, requestId)
                            .chain(claimed -> claimed.isEmpty()
                                    ? Unis.just(notice(http, 409, "page.over"))
                                    : answer(http, claimed.get()))
                    : Unis.just(notice(http, 403, "page.foreign"));
        });
    }

    /** The return URL of an abandoned login, for the response modes that need a page and not a redirect. */
    private Uni<Response> cancel(TenantRequest http, String requestId) {
        return requests.find(http.tenant().id(), requestId)
                .map(found -> found.filter(request -> http.browser().started(request.login()))
                        .map(request -> CallbackPages.deliver(
                                http, request.callback(), request.callback().unfinished(), List.of()))
                        .orElseGet(() -> notice(http, 403, "page.over")));
    }

    private Uni<Response> answer(TenantRequest http, DeferredResponses.Deferred deferred) {
        AuthorizationRequest request = deferred.request();
        Uni<CodeIssuer.Issued> outcome = deferred.error() == null
                ? issuer.issue(request, deferred.login(), http.browser(), http.ip())
                : Unis.just(new CodeIssuer.Issued(deferred.error(), List.of()));
        return outcome.onFailure(Outages::isOutage)
                .call(() -> deferredResponses.save(deferred))
                .onFailure(OAuthException.class)
                .recoverWithItem(
                        refusal -> new CodeIssuer.Issued(request.callback().error(refusal), List.of()))
                .call(issued -> requests.recordOutcome(
                        request.login(),
                        !issued.response().containsKey("error")
                                ? AuthorizationRequests.Outcome.COMPLETED
                                : AuthorizationRequests.Outcome.FAILED))
                .map(issued -> CallbackPages.deliver(http, request.callback(), issued.response(), issued.cookies()));
    }

    private Uni<Response> explain(TenantRequest http, String requestId) {
        return requests.outcome(http.tenant().id(), requestId)
                .chain(outcome -> outcome.isPresent()
                        ? Unis.just(notice(
                                http,
                                outcome.get() == AuthorizationRequests.Outcome.COMPLETED ? 409 : 400,
                                "page.over"))
                        : requests.find(http.tenant().id(), requestId)
                                .map(open -> open.isPresent()
                                        ? notice(http, 400, "page.unfinished")
                                        : notice(http, 403, "page.over")));
    }

    private static @Nullable String lastApp(RoutingContext routing, TenantRequest http) {
        Cookie cookie = routing.request().getCookie(Cookies.lastAppName(http.tenant()));
        return cookie == null ? null : cookie.getValue();
    }

    private static Response notice(TenantRequest http, int status, String key) {
        return PageRequests.notice(
                http,
                status,
                key,
                AppLink.toAppOfLogin(
                        http.tenant(), http.query().optional("state").orElse("")));
    }
}
