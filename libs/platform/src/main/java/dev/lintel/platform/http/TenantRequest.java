package dev.lintel.platform.http;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.login.Browser;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.Parameters;
import dev.lintel.oauth.Text;
import dev.lintel.platform.config.Service;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One request to a public endpoint, and the tenant that it is for. */
public final class TenantRequest {
    private final Tenant tenant;
    private final RoutingContext routing;
    private final HttpServerRequest request;
    private final byte[] body;
    private final TrustedProxies proxies;
    private @Nullable Parameters parameters;

    TenantRequest(Tenant tenant, RoutingContext routing, byte[] body, TrustedProxies proxies) {
        this.tenant = tenant;
        this.routing = routing;
        this.request = routing.request();
        this.body = body;
        this.proxies = proxies;
    }

    public Tenant tenant() {
        return tenant;
    }

    /** The service whose route this is. */
    public Service service() {
        return ServingService.of(routing);
    }

    public byte[] body() {
        return body;
    }

    /** The parameters of the body. Credentials do not belong in a URL, so the query is not read. */
    public Parameters parameters() {
        if (parameters == null) {
            parameters = Parameters.fromBody(header("Content-Type"), body);
        }
        return parameters;
    }

    /** The body, which must be declared as JSON: no form on another site can send that. */
    public ObjectNode json() {
        boolean declared = requireNonNullElse(header("Content-Type"), "")
                .toLowerCase(Locale.ROOT)
                .matches("application/json *(;.*)?");
        return Json.object(body)
                .filter(_ -> declared)
                .orElseThrow(() -> OAuthError.INVALID_REQUEST.because(
                        "Send a JSON object as application/json, of at most 32 levels."));
    }

    public Parameters query() {
        return Parameters.fromForm(requireNonNullElse(request.query(), ""));
    }

    /** As it was asked for, before an alias was resolved. */
    public String path() {
        return request.path();
    }

    public boolean isPost() {
        return request.method().equals(HttpMethod.POST);
    }

    public boolean isHead() {
        return request.method().equals(HttpMethod.HEAD);
    }

    public Browser browser() {
        return new Browser(
                cookie(Cookies.bindingName(tenant)),
                cookie(Cookies.sessionName(tenant)),
                Optional.ofNullable(header("User-Agent"))
                        .filter(Text::isStorable)
                        .map(agent -> Text.shorten(agent, 300))
                        .orElse(null));
    }

    /** As the browser reports it. Other callers send no such header, and have no cookies of a user's to lend. */
    public boolean isFromAnotherOrigin() {
        return requireNonNullElse(header("Sec-Fetch-Site"), "").endsWith("-site");
    }

    /** A form posted from another site comes without SameSite=Lax cookies. */
    public boolean mayLackCookies() {
        return isPost()
                && "cross-site".equals(header("Sec-Fetch-Site"))
                && browser().equals(browser().withoutCookies());
    }

    public @Nullable String header(String name) {
        return request.getHeader(name);
    }

    public List<String> headers(String name) {
        return request.headers().getAll(name);
    }

    public String method() {
        return request.method().name();
    }

    /** For a header that every reply needs, an error too. */
    public void addToReply(String name, String value) {
        request.response().putHeader(name, value);
    }

    /** Lets a page on any origin read the reply. Browsers then send no cookies. */
    public void allowAnyOrigin() {
        if (!request.response().headers().contains("Access-Control-Allow-Origin")) {
            addToReply("Access-Control-Allow-Origin", "*");
        }
    }

    /** The caller's IP address, as a trusted proxy reported it. */
    public String ip() {
        return proxies.callerOf(request.remoteAddress().hostAddress(), headers("X-Forwarded-For"));
    }

    /** Lintel's cookies are all random tokens, so anything else counts as none. */
    private @Nullable String cookie(String name) {
        return Optional.ofNullable(request.getCookie(name))
                .map(Cookie::getValue)
                .filter(value -> value.matches("[\\w-]{43}"))
                .orElse(null);
    }
}
