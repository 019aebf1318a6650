package dev.lintel.pages;

import dev.lintel.api.catalog.Branding;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.platform.http.TenantResolver;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a request from a browser, and renders any failure as an error page rather than as JSON. */
@Singleton
public final class PageRequests {
    private final TenantResolver tenantResolver;

    PageRequests(TenantResolver tenantResolver) {
        this.tenantResolver = tenantResolver;
    }

    public static Page.Appearance appearanceOf(TenantRequest http) {
        return Page.Appearance.of(
                http.tenant(),
                Texts.preferring(http.header("Accept-Language"), http.tenant().defaultLanguage()));
    }

    /** A notice page with the texts that {@link NoticePage#of} finds under the key. */
    public static Response notice(TenantRequest http, int status, String key) {
        Page.Appearance appearance = appearanceOf(http);
        return NoticePage.of(appearance.texts(), key)
                .page(appearance)
                .reply(status)
                .build();
    }

    public static Uni<Response> guarded(TenantRequest http, Function<TenantRequest, Uni<Response>> handler) {
        return Unis.just(http)
                .chain(handler::apply)
                .onFailure()
                .recoverWithItem(failure -> NoticePage.failure(appearanceOf(http), failure));
    }

    public Uni<Response> serve(
            RoutingContext routing, byte @Nullable [] body, Function<TenantRequest, Uni<Response>> handler) {
        return tenantResolver
                .resolve(routing, body)
                .chain(http -> guarded(http, handler))
                .onFailure()
                .recoverWithItem(failure -> NoticePage.failure(
                        new Page.Appearance(
                                "Lintel",
                                Branding.NONE,
                                Texts.preferring(routing.request().getHeader("Accept-Language")),
                                null),
                        failure));
    }

    /** The same, with a button to this {@link AppLink}. */
    public static Response notice(TenantRequest http, int status, String key, String appUrl) {
        Page.Appearance appearance = appearanceOf(http);
        return NoticePage.of(appearance.texts(), key)
                .backTo(appearance.texts(), appUrl)
                .page(appearance)
                .reply(status)
                .build();
    }
}
