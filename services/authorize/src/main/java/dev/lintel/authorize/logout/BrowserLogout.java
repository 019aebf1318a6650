package dev.lintel.authorize.logout;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.token.TokenApi;
import dev.lintel.authorize.session.Session;
import dev.lintel.authorize.session.Sessions;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.Parameters;
import dev.lintel.oauth.RedirectUris;
import dev.lintel.oauth.Urls;
import dev.lintel.pages.AppLink;
import dev.lintel.pages.NoticePage;
import dev.lintel.pages.Page;
import dev.lintel.pages.Texts;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.http.Cookies;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** OpenID Connect RP-Initiated Logout, and Auth0's {@code /v2/logout}. */
@Singleton
public final class BrowserLogout {
    private static final String AUTH0_PATH = "/v2/logout";

    private final IdTokenHints hints;
    private final Sessions sessions;
    private final Catalog catalog;

    /** A checked logout request. */
    private record Logout(
            TenantRequest http,
            Parameters parameters,
            Optional<TokenApi.Session> hinted,
            boolean firstParty,
            Optional<String> returnTo) {}

    BrowserLogout(IdTokenHints hints, Sessions sessions, Catalog catalog) {
        this.hints = hints;
        this.sessions = sessions;
        this.catalog = catalog;
    }

    public Uni<Response> logout(TenantRequest http, Parameters parameters) {
        String tenantId = http.tenant().id();
        return hints.read(http.tenant(), parameters)
                .chain(hinted -> Unis.just(
                                hinted.map(TokenApi.Session::clientId).or(() -> parameters.optional("client_id")))
                        .chain(Unis.ifPresent(clientId -> catalog.client(tenantId, clientId)))
                        .map(client -> new Logout(
                                http,
                                parameters,
                                hinted,
                                client.filter(Client::firstParty).isPresent(),
                                returnTo(http, client, parameters))))
                .call(this::endHinted)
                .chain(logout -> sessions.of(tenantId, http.browser()).chain(session -> endOrAsk(logout, session)));
    }

    /** Clients share a session, so a third-party client may end it only from the browser that holds its cookie. */
    private Uni<?> endHinted(Logout logout) {
        String tenantId = logout.http().tenant().id();
        return sessions.of(tenantId, logout.http().browser())
                .map(own -> logout.hinted()
                        .filter(hinted ->
                                logout.firstParty() || own.map(Session::id).equals(Optional.of(hinted.sessionId()))))
                .call(hinted -> hinted.isEmpty()
                        ? Unis.done()
                        : sessions.logOut(
                                tenantId, hinted.get().sessionId(), hinted.get().clientId()));
    }

    /**
     * §3: redirects only to a URL that the client has registered. Auth0's SDKs expect the first one if they send none.
     */
    private static Optional<String> returnTo(TenantRequest http, Optional<Client> client, Parameters parameters) {
        List<String> allowed = client.map(Client::allowedLogoutUrls).orElse(List.of());
        Optional<String> asked =
                parameters.optional("post_logout_redirect_uri").or(() -> parameters.optional("returnTo"));
        if (asked.isPresent() && client.isEmpty()) {
            throw OAuthError.INVALID_REQUEST.because(
                    "A URL to return to needs an id_token_hint or the client_id of a known client.");
        }
        if (asked.filter(url -> !RedirectUris.matches(allowed, url)).isPresent()) {
            throw OAuthError.INVALID_REQUEST.because(
                    "The URL to return to is not one of the client's allowed_logout_urls.");
        }
        Optional<String> byDefault =
                http.path().startsWith(AUTH0_PATH) ? allowed.stream().findFirst() : Optional.empty();
        return asked.or(() -> byDefault)
                .map(url -> parameters
                        .optional("state")
                        .map(state -> Urls.withQuery(url, Map.of("state", state)))
                        .orElse(url));
    }

    /** §2: if no {@code id_token_hint} identified the session, the user must confirm the logout. */
    private Uni<Response> endOrAsk(Logout logout, Optional<Session> remaining) {
        if (remaining.isEmpty()) {
            return Unis.just(signedOut(logout));
        }
        return isConfirmed(logout) || isAuth0Navigation(logout.http())
                ? sessions.logOut(logout.http().tenant().id(), remaining.get().id(), null)
                        .replaceWith(() -> signedOut(logout))
                : Unis.just(confirmation(logout));
    }

    /**
     * Auth0's SDKs send no ID token and expect no confirmation page. Only a top-level navigation may skip that page,
     * not an iframe or an image. Any site can link to it, so the strict profile always asks.
     */
    private static boolean isAuth0Navigation(TenantRequest http) {
        return http.path().startsWith(AUTH0_PATH)
                && !http.tenant().isStrict()
                && requireNonNullElse(http.header("Sec-Fetch-Dest"), "document").equals("document");
    }

    private static boolean isConfirmed(Logout logout) {
        return logout.parameters()
                .optional("confirmation")
                .filter(sent -> Secrets.same(sent, confirmationToken(logout.http())))
                .isPresent();
    }

    /** A CSRF token, derived from the session cookie, which no other site can read. */
    private static String confirmationToken(TenantRequest http) {
        return Secrets.hash("logout " + http.browser().session());
    }

    private static Response confirmation(Logout logout) {
        Map<String, String> fields = new LinkedHashMap<>(logout.parameters().all());
        fields.put("confirmation", confirmationToken(logout.http()));
        Page.Appearance appearance = appearanceOf(logout);
        // The form returns to the path that was asked for, because only Auth0's has a default URL to return to.
        String path = logout.http().path().startsWith(AUTH0_PATH) ? AUTH0_PATH : Endpoint.LOGOUT_PATH;
        return NoticePage.of(appearance.texts(), "page.logout")
                .action(
                        appearance.texts().of("button.logout"),
                        logout.http().tenant().url() + path,
                        fields)
                .page(appearance)
                .reply(200)
                .build();
    }

    private static Response signedOut(Logout logout) {
        Page.Appearance appearance = appearanceOf(logout);
        String clientId = logout.hinted()
                .map(TokenApi.Session::clientId)
                .or(() -> logout.parameters().optional("client_id"))
                .orElse("");
        Response.ResponseBuilder reply = logout.returnTo()
                .map(url -> Replies.redirect(url))
                .orElseGet(() -> NoticePage.of(appearance.texts(), "page.loggedOut")
                        .backTo(
                                appearance.texts(),
                                AppLink.toClient(logout.http().tenant(), clientId))
                        .page(appearance)
                        .reply(200));
        return Replies.withCookies(
                reply, List.of(Cookies.noSession(logout.http().tenant())));
    }

    private static Page.Appearance appearanceOf(Logout logout) {
        return Page.Appearance.of(
                logout.http().tenant(),
                Texts.preferring(
                        logout.parameters().optional("ui_locales").orElse(null),
                        logout.http().header("Accept-Language"),
                        logout.http().tenant().defaultLanguage()));
    }
}
