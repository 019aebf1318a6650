package dev.lintel.authorize.direct;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.login.FlowApi;
import dev.lintel.authorize.request.AuthorizationRequest;
import dev.lintel.authorize.request.AuthorizationRequests;
import dev.lintel.authorize.request.PushedRequests;
import dev.lintel.authorize.request.RequestContext;
import dev.lintel.authorize.request.RequestReader;
import dev.lintel.oauth.AppNativeError;
import dev.lintel.oauth.OAuthError;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.protocol.clientauth.ClientAuthentication;
import dev.lintel.protocol.dpop.DpopVerifier;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.Optional;

/** Starts a login with {@code response_mode=direct}: the reply is the first prompt, not a redirect. */
@Singleton
public final class DirectLogin {
    private final ClientAuthentication clients;
    private final RequestReader reader;
    private final AuthorizationRequests requests;
    private final FlowApi flows;
    private final DpopVerifier dpop;
    private final PushedRequests pushed;

    DirectLogin(
            ClientAuthentication clients,
            RequestReader reader,
            AuthorizationRequests requests,
            FlowApi flows,
            DpopVerifier dpop,
            PushedRequests pushed) {
        this.clients = clients;
        this.reader = reader;
        this.requests = requests;
        this.flows = flows;
        this.dpop = dpop;
        this.pushed = pushed;
    }

    public Uni<Response> start(TenantRequest http) {
        return dpop.keyOf(http)
                .chain(key -> clients.authenticate(
                                http,
                                () -> AppNativeError.UNKNOWN_CLIENT.because(
                                        OAuthError.INVALID_CLIENT, "client_id is missing or unknown."))
                        .chain(client -> read(http, client, key)))
                .call(request -> requests.open(request, http.ip()))
                .chain(request -> flows.startAppNative(http.ip(), request.login()))
                .map(Replies::json);
    }

    private Uni<AuthorizationRequest> read(TenantRequest http, Client client, Optional<String> dpopKey) {
        RequestContext context = RequestContext.direct(dpopKey.orElse(null));
        return pushed.take(http.tenant().id(), client, http.parameters())
                .chain(resolved -> reader.read(http, client, resolved.parameters(), context.continuing(resolved)));
    }
}
