package dev.lintel.platform.http;

import dev.lintel.api.catalog.Tenant;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import java.time.Duration;

/** The names and attributes of Lintel's cookies. */
public final class Cookies {
    private static final Duration BINDING_LIFETIME = Duration.ofDays(365);

    private Cookies() {}

    public static String binding(Tenant tenant, String value) {
        return set(tenant, bindingName(tenant), value, BINDING_LIFETIME);
    }

    /** Remembers the client of a browser's latest login, so that an error page can lead back to it. */
    public static String lastApp(Tenant tenant, String clientId) {
        return set(tenant, lastAppName(tenant), clientId, BINDING_LIFETIME);
    }

    public static String lastAppName(Tenant tenant) {
        return hostPrefix(tenant) + tenant.id() + "-last-app";
    }

    public static String session(Tenant tenant, String value, Duration lifetime) {
        return set(tenant, sessionName(tenant), value, lifetime);
    }

    public static String noSession(Tenant tenant) {
        return session(tenant, "", Duration.ZERO);
    }

    static String bindingName(Tenant tenant) {
        return hostPrefix(tenant) + "lintel-browser";
    }

    static String sessionName(Tenant tenant) {
        return (tenant.isStrict() ? hostPrefix(tenant) : "") + tenant.id() + "-auth-token";
    }

    /** The prefix keeps a sibling host from planting the cookie. It needs https and Path=/ (RFC 6265bis §4.1.3.2). */
    private static String hostPrefix(Tenant tenant) {
        return isSecure(tenant) && tenant.pathPrefix().isEmpty() ? "__Host-" : "";
    }

    /** Silent sign-in from another site needs SameSite=None, which browsers take only over https. */
    private static String set(Tenant tenant, String name, String value, Duration lifetime) {
        return Cookie.cookie(name, value)
                .setPath(tenant.pathPrefix().isEmpty() ? "/" : tenant.pathPrefix())
                .setMaxAge(lifetime.toSeconds())
                .setHttpOnly(true)
                .setSecure(isSecure(tenant))
                .setSameSite(isSecure(tenant) ? CookieSameSite.NONE : CookieSameSite.LAX)
                .encode()
                .replace("; HTTPOnly", "; HttpOnly");
    }

    private static boolean isSecure(Tenant tenant) {
        return tenant.url().startsWith("https:");
    }
}
