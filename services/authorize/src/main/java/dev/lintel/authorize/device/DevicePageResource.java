package dev.lintel.authorize.device;

import static java.util.Objects.requireNonNull;

import dev.lintel.api.login.DeviceApi;
import dev.lintel.api.login.FlowApi;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import dev.lintel.oauth.Text;
import dev.lintel.pages.Html;
import dev.lintel.pages.NoticePage;
import dev.lintel.pages.Page;
import dev.lintel.pages.PageRequests;
import dev.lintel.pages.Texts;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.http.OriginPolicy;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Map;

/** The pages at which a user types a device's code, and learns the result. */
@Path(Endpoint.DEVICE_PATH)
public class DevicePageResource {
    private static final Html FORM = new Html("device.html");

    private final PageRequests pages;
    private final DeviceLogins logins;
    private final FlowApi flows;

    DevicePageResource(PageRequests pages, DeviceLogins logins, FlowApi flows) {
        this.pages = pages;
        this.logins = logins;
        this.flows = flows;
    }

    /** A user code in the URL only fills in the form, because the link may come from an attacker (RFC 8628 §5.4). */
    @GET
    public Uni<Response> form(RoutingContext routing) {
        return pages.serve(
                routing,
                null,
                http -> Unis.just(form(http, http.query().optional("user_code").orElse(""), 200, "")));
    }

    @POST
    public Uni<Response> submit(RoutingContext routing, byte[] body) {
        return pages.serve(routing, body, http -> {
            OriginPolicy.requireOwn(http);
            String code = http.parameters().optional("user_code").orElse("");
            Texts texts = PageRequests.appearanceOf(http).texts();
            return logins.open(
                            http.tenant(),
                            new DeviceApi.Typed(
                                    http.tenant().id(), code, null, texts.language(), http.ip(), http.browser()))
                    .chain(opened -> flows.startInBrowser(requireNonNull(opened.start()))
                            .map(page -> Replies.withCookies(Replies.redirect(page.url()), opened.cookies())))
                    .onFailure(OAuthError.INVALID_REQUEST::matches)
                    .recoverWithItem(failure -> {
                        int status = ((OAuthException) failure).status();
                        return form(
                                http,
                                code,
                                status,
                                texts.of(status == 429 ? "page.device.tooMany" : "page.device.unknown"));
                    });
        });
    }

    @GET
    @Path("/done")
    public Uni<Response> done(RoutingContext routing) {
        return pages.serve(routing, null, http -> {
            boolean approved = http.query().optional("device").isPresent();
            Page.Appearance appearance = PageRequests.appearanceOf(http);
            return Unis.just(NoticePage.of(appearance.texts(), approved ? "page.deviceApproved" : "page.deviceDenied")
                    .action(
                            appearance.texts().of("button.anotherDevice"),
                            http.tenant().urlOf(Endpoint.DEVICE),
                            Map.of())
                    .page(appearance)
                    .reply(200)
                    .build());
        });
    }

    private static Response form(TenantRequest http, String code, int status, String error) {
        Page.Appearance appearance = PageRequests.appearanceOf(http);
        Texts texts = appearance.texts();
        String content = FORM.render(Map.of(
                "title",
                texts.of("page.device.title"),
                "text",
                texts.of("page.device.text"),
                "label",
                texts.of("field.code"),
                "button",
                texts.of("button.continue"),
                "action",
                http.tenant().urlOf(Endpoint.DEVICE),
                "code",
                Text.shorten(code, 20),
                "error",
                error));
        return new Page(appearance, texts.of("page.device.title"), content)
                .reply(status)
                .build();
    }
}
