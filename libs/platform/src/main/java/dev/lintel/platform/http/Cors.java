package dev.lintel.platform.http;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.Internal;
import dev.lintel.oauth.Endpoint;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import io.smallrye.mutiny.Uni;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.EnumSet;
import java.util.Set;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Lets pages on the clients' {@code web_origins} call public endpoints. A preflight names no client, so any client of the tenant counts. */
final class Cors {
    /** These take no cookie, and are the same for every caller. */
    private static final Set<Endpoint> FOR_ANY_ORIGIN =
            EnumSet.of(Endpoint.DISCOVERY, Endpoint.JWKS, Endpoint.REGISTRATION);

    private final TenantResolver tenantResolver;
    private final Catalog catalog;

    Cors(TenantResolver tenantResolver, Catalog catalog) {
        this.tenantResolver = tenantResolver;
        this.catalog = catalog;
    }

    /** Yields the reply to a preflight, and null to let any other request through. */
    @ServerRequestFilter(preMatching = true)
    Uni<Response> filter(RoutingContext routing) {
        routing.response().putHeader("Vary", "Origin");
        String origin = routing.request().getHeader("Origin");
        if (origin == null || routing.normalizedPath().startsWith(Internal.PATH)) {
            return Uni.createFrom().nullItem();
        }
        boolean preflight = routing.request().method().equals(HttpMethod.OPTIONS);
        return tenantResolver
                .resolve(routing)
                .chain(http -> catalog.webOrigins(http.tenant().id()))
                .invoke(origins -> {
                    if (origins.contains(origin)) {
                        allow(routing, origin, preflight);
                        routing.response().putHeader("Access-Control-Allow-Credentials", "true");
                    } else if (Endpoint.at(routing.normalizedPath())
                            .filter(FOR_ANY_ORIGIN::contains)
                            .isPresent()) {
                        allow(routing, "*", preflight);
                    }
                })
                .chain(() -> preflight
                        ? Unis.just(Response.noContent().build())
                        : Uni.createFrom().nullItem());
    }

    /** Pages and redirects can carry a code for any client, so no other origin may read them. */
    @ServerResponseFilter
    void keepPagesPrivate(ContainerResponseContext reply, RoutingContext routing) {
        if (reply.getStatus() / 100 == 3
                || (reply.getMediaType() != null && reply.getMediaType().isCompatible(MediaType.TEXT_HTML_TYPE))) {
            routing.response().headers().remove("Access-Control-Allow-Origin");
        }
    }

    private static void allow(RoutingContext routing, String origin, boolean preflight) {
        MultiMap headers = routing.response().headers();
        headers.set("Access-Control-Allow-Origin", origin);

        headers.set("Access-Control-Expose-Headers", "WWW-Authenticate, Retry-After, DPoP-Nonce");
        if (preflight) {
            headers.set("Access-Control-Allow-Methods", "GET, POST, PUT, PATCH, DELETE");
            // SDKs bring headers of their own, such as Auth0-Client.
            headers.set(
                    "Access-Control-Allow-Headers",
                    requireNonNullElse(routing.request().getHeader("Access-Control-Request-Headers"), "Content-Type"));
            headers.set("Access-Control-Max-Age", "600");
        }
    }
}
