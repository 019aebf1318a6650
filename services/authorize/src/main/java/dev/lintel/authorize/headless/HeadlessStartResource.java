package dev.lintel.authorize.headless;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.login.FlowApi;
import dev.lintel.authorize.request.AuthorizationRequests;
import dev.lintel.authorize.request.RequestContext;
import dev.lintel.authorize.request.RequestReader;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.Parameters;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.http.ErrorReplies;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.platform.http.TenantResolver;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Locale;
import java.util.Map;

/** Replaces {@code /authorize} for a native app that renders its own login over the headless API. */
@Path(Endpoint.HEADLESS_START_PATH)
public class HeadlessStartResource {

    private final TenantResolver tenantResolver;
    private final Catalog catalog;
    private final RequestReader reader;
    private final AuthorizationRequests requests;
    private final FlowApi flows;

    HeadlessStartResource(
            TenantResolver tenantResolver,
            Catalog catalog,
            RequestReader reader,
            AuthorizationRequests requests,
            FlowApi flows) {
        this.tenantResolver = tenantResolver;
        this.catalog = catalog;
        this.reader = reader;
        this.requests = requests;
        this.flows = flows;
    }

    @POST
    public Uni<Response> start(RoutingContext routing, byte[] body) {
        return tenantResolver
                .resolve(routing, body)
                .chain(http -> start(http, asOAuth(http)))
                .map(Replies::json)
                .onFailure()
                .recoverWithItem(ErrorReplies::headless);
    }

    private Uni<JsonNode> start(TenantRequest http, Parameters parameters) {

        return catalog.client(http.tenant().id(), parameters.required("client_id"))
                .map(found -> found.filter(client -> client.allowsDirectLogin() && !client.confidential())
                        .orElseThrow(() -> OAuthError.INVALID_REQUEST.because(
                                "clientId must be a public first-party client with direct_login.")))
                .chain(client -> reader.read(http, client, parameters, RequestContext.headless()))
                .call(request -> requests.open(request, http.ip()))
                .chain(request -> flows.startHeadless(http.ip(), request.login()));
    }

    /** Every member is renamed, so the request reader alone decides which parameters there are. */
    private static Parameters asOAuth(TenantRequest http) {
        ObjectNode body = http.json();
        ObjectNode renamed = body.deepCopy();
        for (Map.Entry<String, JsonNode> member : body.properties()) {
            String name = member.getKey().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
            if (!name.equals(member.getKey())) {
                renamed.remove(member.getKey());
                renamed.set(name, member.getValue());
            }
        }
        return Parameters.fromJson(renamed.put("response_mode", "direct"));
    }
}
