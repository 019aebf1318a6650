package dev.lintel.authn.dialect;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.engine.Answer;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.runtime.Caller;
import dev.lintel.authn.engine.runtime.FlowNotAvailable;
import dev.lintel.authn.engine.runtime.FlowRunner;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.Parameters;
import dev.lintel.pages.AppLink;
import dev.lintel.pages.NoticePage;
import dev.lintel.pages.Page;
import dev.lintel.pages.PageRequests;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.http.OriginPolicy;
import dev.lintel.platform.http.TenantRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The routes by which a browser leaves for an identity provider, and returns from a mailed link. */
@Path("/")
public class ReturnResource {
    private final PageRequests pages;
    private final FlowRunner flowRunner;
    private final BrowserDialects dialects;

    ReturnResource(PageRequests pages, FlowRunner flowRunner, BrowserDialects dialects) {
        this.pages = pages;
        this.flowRunner = flowRunner;
        this.dialects = dialects;
    }

    @GET
    @Path(Endpoint.PROVIDER_START_PATH)
    public Uni<Response> startProvider(RoutingContext routing) {
        return serve(routing, null, http -> {
            Parameters query = http.query();
            Answer.Reply select =
                    new Answer.Reply(LoginMethod.connection(query.required("connection")), new Input.Select());
            return answerAndRespond(
                    http,
                    Caller.of(http, query.optional("key").orElse(null), Caller.Via.PAGE),
                    query.required("state"),
                    new Answer.SetIdentifier(null, select));
        });
    }

    /** Mail scanners follow links, so a GET only shows a button, and the button's POST uses the link. */
    @GET
    @Path(Endpoint.MAGIC_LINK_PATH)
    public Uni<Response> showMagicLink(RoutingContext routing) {
        return serve(routing, null, http -> {
            Page.Appearance appearance = PageRequests.appearanceOf(http);
            Map<String, String> fields = Map.of(
                    "login", http.query().required("login"), "mlt", http.query().required("mlt"));
            return Unis.just(NoticePage.of(appearance.texts(), "page.link")
                    .action(
                            appearance.texts().of("button.continue"),
                            http.tenant().urlOf(Endpoint.MAGIC_LINK),
                            fields)
                    .page(appearance)
                    .reply(200)
                    .build());
        });
    }

    @POST
    @Path(Endpoint.MAGIC_LINK_PATH)
    public Uni<Response> useMagicLink(RoutingContext routing, byte[] body) {
        return serve(routing, body, http -> {
            OriginPolicy.requireOwn(http);
            Caller caller = Caller.of(http, null, Caller.Via.RETURN);
            String flowId = http.parameters().required("login");
            String token = http.parameters().required("mlt");
            return answerAndRespond(
                            http, caller, flowId, new Answer.Reply(LoginMethod.MAGIC_LINK, new Input.Code(token)))
                    .onFailure(FlowNotAvailable::isForeign)
                    .recoverWithUni(() -> flowRunner
                            .confirmEmail(caller, flowId, token)
                            .map(confirmed -> otherBrowserPage(http, confirmed)));
        });
    }

    private static Response otherBrowserPage(TenantRequest http, boolean confirmed) {
        String app = AppLink.toAppOfLogin(http.tenant(), flowIdIn(http));
        return confirmed
                ? PageRequests.notice(http, 200, "page.confirmed", app)
                : PageRequests.notice(http, 400, "page.staleLink", app);
    }

    private Uni<Response> answerAndRespond(TenantRequest http, Caller caller, String flowId, Answer answer) {
        return flowRunner.answerInBrowser(caller, flowId, answer).map(result -> dialects.respondToReturn(http, result));
    }

    private Uni<Response> serve(
            RoutingContext routing, byte @Nullable [] body, Function<TenantRequest, Uni<Response>> handler) {
        return pages.serve(
                routing,
                body,
                http -> handler.apply(http)
                        .onFailure(FlowNotAvailable.class)
                        .recoverWithItem(notAvailable -> LoginError.of(http, notAvailable)
                                .orToAppOf(http.tenant(), flowIdIn(http))
                                .page(http.tenant())));
    }

    private static String flowIdIn(TenantRequest http) {
        return (http.isPost()
                        ? http.parameters().optional("login")
                        : http.query().optional("state"))
                .orElse("");
    }
}
