package dev.lintel.authorize.browser;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.authorize.issue.DeferredResponses;
import dev.lintel.authorize.request.AppOfLogin;
import dev.lintel.authorize.request.AuthorizationRequest;
import dev.lintel.authorize.request.AuthorizationRequests;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.Urls;
import dev.lintel.pages.NoticePage;
import dev.lintel.pages.Page;
import dev.lintel.pages.PageRequests;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Follows an {@link AppLink}. Every destination comes from a client's registration, and none carries a code. */
@Singleton
final class ReturnToApp {
    private final AuthorizationRequests requests;
    private final DeferredResponses deferredResponses;
    private final Catalog catalog;

    ReturnToApp(AuthorizationRequests requests, DeferredResponses deferredResponses, Catalog catalog) {
        this.requests = requests;
        this.deferredResponses = deferredResponses;
        this.catalog = catalog;
    }

    /** Tries the login that the link names, then the client that it names or that the browser last used. */
    Uni<Response> follow(TenantRequest http, @Nullable String lastClientId) {
        Optional<String> clientId = http.query().optional("client_id").or(() -> Optional.ofNullable(lastClientId));
        return Unis.just(http.query().optional("state"))
                .chain(Unis.ifPresent(loginId -> toAppOfLogin(http, loginId)))
                .chain(reply -> reply.isPresent()
                        ? Unis.just(reply)
                        : Unis.just(clientId).chain(Unis.ifPresent(id -> toClient(http, id))))
                .map(reply -> reply.orElseGet(() -> noApp(http)));
    }

    private Uni<Optional<Response>> toAppOfLogin(TenantRequest http, String loginId) {
        String tenantId = http.tenant().id();
        // A browser with no session never got the reply that ended the login, so its app is still waiting.
        boolean replyWasLost = http.browser().session() == null;
        return requests.appOfEnded(tenantId, loginId)
                .chain(ended -> ended.isPresent()
                        ? toApp(http, ended.get(), replyWasLost)
                        : unanswered(tenantId, loginId)
                                .chain(Unis.ifPresent(request -> toApp(http, AppOfLogin.of(request.login()), true))));
    }

    private Uni<Optional<AuthorizationRequest>> unanswered(String tenantId, String loginId) {
        return requests.find(tenantId, loginId)
                .chain(open -> open.isPresent()
                        ? Unis.just(open)
                        : deferredResponses
                                .find(tenantId, loginId)
                                .map(found -> found.map(DeferredResponses.Deferred::request)));
    }

    /** The return URL holds the app's {@code state}, so only the browser that began the login is sent there. */
    private Uni<Optional<Response>> toApp(TenantRequest http, AppOfLogin app, boolean appIsWaiting) {
        Tenant tenant = http.tenant();
        if (app.redirectUri().equals(tenant.urlOf(Endpoint.DEVICE_DONE))) {
            return Unis.just(
                    Optional.of(Replies.redirect(tenant.urlOf(Endpoint.DEVICE)).build()));
        }
        boolean answersApp =
                appIsWaiting && app.beganIn(http.browser()) && app.returnUrl().startsWith(app.redirectUri());
        return catalog.client(tenant.id(), app.clientId())
                .map(found -> found.filter(client -> client.hasCallback(app.redirectUri()))
                        .map(client -> leave(
                                http,
                                client,
                                answersApp ? app.returnUrl() : homeOf(tenant, client, app.redirectUri()))));
    }

    /** Anyone can write such a link, so it leads only to a first party. */
    private Uni<Optional<Response>> toClient(TenantRequest http, String clientId) {
        return catalog.client(http.tenant().id(), clientId)
                .map(found -> found.filter(Client::firstParty)
                        .flatMap(client -> client.callbacks().stream()
                                .findFirst()
                                .map(callback -> leave(http, client, homeOf(http.tenant(), client, callback)))));
    }

    /** Where the app starts a login (OpenID Connect Core §4), or else the site or native app that has the callback. */
    private static String homeOf(Tenant tenant, Client client, String callback) {
        if (client.initiateLoginUri() != null) {
            return Urls.withQuery(client.initiateLoginUri(), Map.of("iss", tenant.issuer()));
        }
        return Urls.parse(callback)
                .filter(url -> url.getHost() != null && List.of("http", "https").contains(url.getScheme()))
                .map(url -> Urls.origin(url) + "/")
                .orElse(callback);
    }

    /** RFC 9700 §4.11.2: anyone can register a client, so the user sees its host before going there. */
    private static Response leave(TenantRequest http, Client client, String url) {
        if (!client.registeredItself()) {
            return Replies.redirect(url).build();
        }
        Page.Appearance appearance = PageRequests.appearanceOf(http);
        String host = Urls.parse(url).map(URI::getHost).orElse(url);
        return NoticePage.of(appearance.texts(), "page.leave")
                .action(appearance.texts().of("button.returnTo", Map.of("host", host)), url, Map.of())
                .page(appearance)
                .reply(200)
                .build();
    }

    private static Response noApp(TenantRequest http) {
        Page.Appearance appearance = PageRequests.appearanceOf(http);
        return NoticePage.of(appearance.texts(), "page.noApp")
                .pageWithoutApp(appearance)
                .reply(200)
                .build();
    }
}
