package dev.lintel.authorize.steps;

import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.LoginUi;
import dev.lintel.api.login.FlowApi;
import dev.lintel.api.login.StepPageQuery;
import dev.lintel.authorize.request.AuthorizationRequest;
import dev.lintel.authorize.request.AuthorizationRequests;
import dev.lintel.authorize.request.Callback;
import dev.lintel.authorize.request.RequestContext;
import dev.lintel.authorize.request.RequestReader;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.Parameters;
import dev.lintel.pages.PageRequests;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.http.Cookies;
import dev.lintel.platform.http.OriginPolicy;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.platform.http.TenantResolver;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;

/** Starts a login of the step API. This service owns the route because it receives an authorization request. */
@Path(Endpoint.STEPS_START_PATH)
public class StepsStartResource {
    private final TenantResolver tenantResolver;
    private final PageRequests pages;
    private final OriginPolicy originPolicy;
    private final Catalog catalog;
    private final RequestReader reader;
    private final AuthorizationRequests requests;
    private final FlowApi flows;

    StepsStartResource(
            TenantResolver tenantResolver,
            PageRequests pages,
            OriginPolicy originPolicy,
            Catalog catalog,
            RequestReader reader,
            AuthorizationRequests requests,
            FlowApi flows) {
        this.tenantResolver = tenantResolver;
        this.pages = pages;
        this.originPolicy = originPolicy;
        this.catalog = catalog;
        this.reader = reader;
        this.requests = requests;
        this.flows = flows;
    }

    @GET
    public Uni<Response> forward(RoutingContext routing) {
        return pages.serve(
                routing,
                null,
                http -> client(http, http.query())
                        .invoke(client -> Callback.read(http.tenant(), client, http.query()))
                        .map(client -> Replies.redirect(client.loginPage()
                                        .page(http.query().all(), http.query().all()))
                                .build()));
    }

    @POST
    public Uni<Response> start(RoutingContext routing, byte[] body) {
        return tenantResolver
                .resolve(routing, body)
                .chain(originPolicy::requireTrusted)
                .chain(http -> start(http, requestIn(http)));
    }

    private Uni<Response> start(TenantRequest http, Parameters parameters) {
        String binding = requireNonNullElseGet(http.browser().binding(), Secrets::randomToken);
        return client(http, parameters)
                .chain(client -> reader.read(http, client, parameters, RequestContext.steps(binding)))
                .chain(request -> HandOver.atStart(parameters, request.login())
                        ? Unis.<JsonNode>just(HandOver.reply(http.tenant(), parameters))
                        : startFlow(http, request, parameters.required("identifier")))
                .map(reply -> Replies.withCookies(
                        Replies.json(200, reply), List.of(Cookies.binding(http.tenant(), binding))));
    }

    private Uni<JsonNode> startFlow(TenantRequest http, AuthorizationRequest request, String identifier) {
        return requests.open(request, http.ip())
                .chain(() -> flows.startSteps(new FlowApi.StepsStart(request.login(), identifier, http.ip())))
                .invoke(reply -> {
                    if (reply.has(FlowApi.StepsStart.REFUSAL)) {
                        throw OAuthError.INVALID_REQUEST.because(
                                reply.path(FlowApi.StepsStart.REFUSAL).asText());
                    }
                });
    }

    /** A member with several values is passed through, so that it is refused only if something reads it. */
    private static Parameters requestIn(TenantRequest http) {
        ObjectNode body = http.json().deepCopy();
        List<String> single = body.propertyStream()
                .filter(member -> !member.getValue().isArray())
                .map(Map.Entry::getKey)
                .toList();
        Map<String, String> request =
                StepPageQuery.request(Parameters.fromJson(body).only(single));
        body.remove(single);
        request.forEach(body::put);
        return Parameters.fromJson(body);
    }

    private Uni<Client> client(TenantRequest http, Parameters parameters) {
        return catalog.client(http.tenant().id(), parameters.required("client_id"))
                .map(found -> found.filter(client -> client.loginUi() == LoginUi.STEPS)
                        .orElseThrow(() ->
                                OAuthError.INVALID_REQUEST.because("client_id is not a client of the step API.")));
    }
}
