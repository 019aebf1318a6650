package dev.lintel.authn.engine.runtime;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.LoginUrl;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.login.Journey;
import dev.lintel.authn.engine.Flow;
import dev.lintel.authn.engine.LoginContext;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.Urls;
import java.util.Map;
import java.util.TreeMap;

/** Where providers and mailed links lead a user back to. */
public final class ReturnUrls {
    private static final String PASSED_ON = ".app.";

    private ReturnUrls() {}

    /** Whether a provider's response is for an app that is linking an identity at {@code /me}. */
    public static boolean isPassedOn(String state) {
        return state.contains(PASSED_ON);
    }

    static LoginContext.ReturnTargets of(Tenant tenant, Client client, Flow flow) {
        String app = flow.request().redirectUri();
        if (flow.progress().journey() == Journey.CHANGE_ACCOUNT) {
            // A provider may allow only one callback, so Lintel's passes the response on to the app that asked.
            return new LoginContext.ReturnTargets(null, PASSED_ON + flow.id(), (_, _) -> "", app.isEmpty());
        }
        return switch (flow.dialect().home()) {
            // The app passes on what it receives. Its SDKs tell a provider's redirect from their own by the suffix.
            case APP ->
                new LoginContext.ReturnTargets(
                        app,
                        ",OIDC",
                        (secret, state) -> Urls.withQuery(app, new TreeMap<>(Map.of("mlt", secret, "state", state))),
                        true);
            case LINTELS_PAGES ->
                new LoginContext.ReturnTargets(
                        null,
                        "." + flow.id(),
                        (secret, _) -> Urls.withQuery(
                                tenant.urlOf(Endpoint.MAGIC_LINK),
                                new TreeMap<>(Map.of("login", flow.id(), "mlt", secret))),
                        false);
            case APPS_PAGE -> {
                String view = flow.progress().journey().resets() ? "password-reset" : "magic-link";
                yield new LoginContext.ReturnTargets(
                        null,
                        "." + flow.id(),
                        (secret, _) -> page(client, flow, Map.of("view", view, "token", secret + "." + flow.id())),
                        false);
            }
        };
    }

    /** The app's own login page; for a native app without one, its redirect URI. */
    public static String page(Client client, Flow flow, Map<String, String> query) {
        LoginUrl page = client.loginUrl();
        return page == null
                ? Urls.withQuery(flow.request().redirectUri(), query)
                : page.page(flow.request().presentation().parameters(), new TreeMap<>(query));
    }

    /** A provider's state and a headless token are each a secret, a dot, and the id of their flow. */
    public static String flowIdIn(String token) {
        return token.substring(token.lastIndexOf('.') + 1);
    }

    public static String secretIn(String token) {
        return token.substring(0, Math.max(0, token.lastIndexOf('.')));
    }
}
