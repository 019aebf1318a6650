package dev.lintel.authorize.browser;

import dev.lintel.authorize.request.Callback;
import dev.lintel.authorize.request.ResponseMode;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Urls;
import dev.lintel.pages.Html;
import dev.lintel.pages.NoticePage;
import dev.lintel.pages.Page;
import dev.lintel.pages.PageRequests;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.List;
import java.util.Map;

/** Delivers an authorization response through the browser, in the request's response mode. */
final class CallbackPages {
    private static final String SUBMIT = "document.forms[0].submit();";
    private static final String POST_MESSAGE = Html.resource("web-message.js");
    private static final Html MESSAGE = new Html("web-message.html");

    private CallbackPages() {}

    static Response deliver(TenantRequest http, Callback callback, Map<String, String> response, List<String> cookies) {
        Page.Appearance appearance = PageRequests.appearanceOf(http);
        if (callback.untrusted() && response.containsKey("error")) {
            return offerReturn(appearance, callback, response);
        }
        NoticePage returning = NoticePage.of(appearance.texts(), "page.returning");
        Response.ResponseBuilder reply = switch (callback.mode()) {
            case QUERY, FRAGMENT, DIRECT -> Replies.redirect(callback.url(response));
            // OAuth 2.0 Form Post Response Mode §2. The button is for browsers without scripts.
            case FORM_POST ->
                returning
                        .action(appearance.texts().of("button.continue"), callback.redirectUri(), response)
                        .page(appearance)
                        .withClassicScript(SUBMIT)
                        .reply(200);
            case WEB_MESSAGE -> {
                String origin = Urls.origin(URI.create(callback.redirectUri()));
                yield new Page(
                                appearance,
                                returning.title(),
                                returning.page(appearance).content()
                                        + MESSAGE.render(Map.of("message", message(origin, response))),
                                POST_MESSAGE,
                                List.of(origin))
                        .reply(200);
            }
        };
        return Replies.withCookies(reply, cookies);
    }

    /** Shows an error, with a button that takes it to the client. */
    private static Response offerReturn(Page.Appearance appearance, Callback callback, Map<String, String> error) {
        String label = appearance
                .texts()
                .of(
                        "button.returnTo",
                        Map.of("host", URI.create(callback.redirectUri()).getHost()));
        boolean posts = callback.mode() == ResponseMode.FORM_POST;
        return NoticePage.of(appearance.texts(), "page.refused")
                .detail(error.get("error") + ": " + error.get("error_description"))
                .action(label, posts ? callback.redirectUri() : callback.url(error), posts ? error : Map.of())
                .page(appearance)
                .reply(400)
                .build();
    }

    /** Escapes the JSON so that a value cannot close the script element that holds it. */
    private static String message(String origin, Map<String, String> response) {
        return Json.write(Map.of(
                        "origin", origin, "data", Map.of("type", "authorization_response", "response", response)))
                .replace("<", "\\u003c");
    }
}
