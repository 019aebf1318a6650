package dev.lintel.protocol.clientauth;

import dev.lintel.api.catalog.Client;
import dev.lintel.oauth.ClientCredentials;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.protocol.fapi.Fapi2;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.function.Supplier;

/** Client authentication (RFC 6749 §2.3), the same at every endpoint. */
@Singleton
public final class ClientAuthentication {
    private final Catalog catalog;
    private final ClientAssertions assertions;
    private final Clock clock;

    ClientAuthentication(Catalog catalog, ClientAssertions assertions, Clock clock) {
        this.clock = clock;
        this.catalog = catalog;
        this.assertions = assertions;
    }

    public Uni<Client> authenticate(TenantRequest http) {
        return authenticate(http, ClientAuthentication::failed);
    }

    /** {@code unknown} is the error for a request that names no client, or one that does not exist. */
    public Uni<Client> authenticate(TenantRequest http, Supplier<OAuthException> unknown) {
        return authenticate(
                http,
                ClientCredentials.from(http.header("Authorization"), http.parameters())
                        .orElseThrow(unknown),
                unknown);
    }

    /** For a request whose client is known from elsewhere, and so need not be named. */
    public Uni<Client> authenticateAs(TenantRequest http, String clientId) {
        ClientCredentials presented = ClientCredentials.from(http.header("Authorization"), http.parameters())
                .orElseGet(() -> new ClientCredentials(
                        clientId,
                        http.parameters().optional("client_secret").stream().toList(),
                        null));
        return authenticate(http, presented, ClientAuthentication::failed);
    }

    private Uni<Client> authenticate(
            TenantRequest http, ClientCredentials presented, Supplier<OAuthException> unknown) {
        return catalog.client(http.tenant().id(), presented.clientId())
                .map(found -> found.orElseThrow(unknown))
                .call(client -> verify(http, client, presented))
                .invoke(client -> Fapi2.checkDpopProof(client, http, clock.instant()));
    }

    /** A secret may come by header or by body, whichever was registered: SDKs pick one without asking. */
    private Uni<Void> verify(TenantRequest http, Client client, ClientCredentials presented) {
        List<String> secrets = presented.secrets();
        String assertion = presented.assertion();
        return switch (client.tokenEndpointAuthMethod()) {
            case NONE -> require(secrets.isEmpty() && assertion == null);
            case CLIENT_SECRET_BASIC, CLIENT_SECRET_POST ->
                require(secrets.stream().anyMatch(secret -> client.hasSecret(secret, clock.instant())));
            case PRIVATE_KEY_JWT -> assertion == null ? require(false) : assertions.verify(http, client, assertion);
        };
    }

    private static Uni<Void> require(boolean holds) {
        return holds ? Unis.done() : Uni.createFrom().failure(failed());
    }

    private static OAuthException failed() {
        return OAuthError.INVALID_CLIENT.because("Client authentication failed.");
    }
}
