package dev.lintel.authorize.par;

import dev.lintel.api.catalog.Client;
import dev.lintel.authorize.registration.MetadataDocuments;
import dev.lintel.authorize.request.PushedRequests;
import dev.lintel.authorize.request.RequestContext;
import dev.lintel.authorize.request.RequestReader;
import dev.lintel.oauth.ClientCredentials;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.Parameters;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.platform.http.TenantResolver;
import dev.lintel.protocol.clientauth.ClientAuthentication;
import dev.lintel.protocol.dpop.DpopVerifier;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The pushed authorization request endpoint (RFC 9126 §2). */
@Path(Endpoint.PUSH_PATH)
public class PushResource {
    private final TenantResolver tenantResolver;
    private final DpopVerifier dpop;
    private final ClientAuthentication clients;
    private final RequestReader reader;
    private final PushedRequests pushed;
    private final MetadataDocuments metadataDocuments;

    PushResource(
            TenantResolver tenantResolver,
            DpopVerifier dpop,
            ClientAuthentication clients,
            RequestReader reader,
            PushedRequests pushed,
            MetadataDocuments metadataDocuments) {
        this.metadataDocuments = metadataDocuments;
        this.tenantResolver = tenantResolver;
        this.dpop = dpop;
        this.clients = clients;
        this.reader = reader;
        this.pushed = pushed;
    }

    @POST
    public Uni<Response> push(RoutingContext routing, byte[] body) {
        return tenantResolver
                .resolve(routing, body)
                .call(this::refreshDocument)
                .chain(http -> dpop.keyOf(http)
                        .chain(key -> clients.authenticate(http).chain(client -> push(http, client, key.orElse(null)))))
                .map(uri -> Replies.json(
                                201, Map.of("request_uri", uri, "expires_in", PushedRequests.LIFETIME.toSeconds()))
                        .build());
    }

    private Uni<?> refreshDocument(TenantRequest http) {
        Optional<ClientCredentials> named = ClientCredentials.from(http.header("Authorization"), http.parameters());
        return named.isEmpty()
                ? Unis.done()
                : metadataDocuments.refresh(http, named.get().clientId());
    }

    /** §2.1: the request is checked now, and again when the authorization endpoint receives its {@code request_uri}. */
    private Uni<String> push(TenantRequest http, Client client, @Nullable String dpopKey) {
        Parameters parameters = http.parameters();
        return reader.read(http, client, parameters, RequestContext.par(dpopKey))
                .chain(() -> pushed.push(http.tenant().id(), http.ip(), client, parameters.all(), dpopKey));
    }
}
