package dev.lintel.pages;

import dev.lintel.api.catalog.Tenant;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.Urls;

/** URLs that lead a browser back to an app. They name no destination: the authorize service takes it from the client. */
public final class AppLink {
    /** The parameter of {@link Endpoint#RESUME} that asks for the app. */
    public static final String PARAMETER = "back";

    private static final int MAX_ID_LENGTH = 256;

    private AppLink() {}

    /** To the app that this browser last began a login at. */
    public static String toLastApp(Tenant tenant) {
        return tenant.urlOf(Endpoint.RESUME) + "?" + PARAMETER + "=1";
    }

    public static String toAppOfLogin(Tenant tenant, String loginId) {
        return naming(tenant, "state", loginId);
    }

    public static String toClient(Tenant tenant, String clientId) {
        return naming(tenant, "client_id", clientId);
    }

    private static String naming(Tenant tenant, String parameter, String id) {
        return id.isEmpty() || id.length() > MAX_ID_LENGTH
                ? toLastApp(tenant)
                : toLastApp(tenant) + "&" + parameter + "=" + Urls.encode(id);
    }
}
