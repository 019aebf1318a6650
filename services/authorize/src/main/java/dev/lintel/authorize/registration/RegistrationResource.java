package dev.lintel.authorize.registration;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.DynamicClients;
import dev.lintel.authorize.catalog.storage.DynamicClientStore;
import dev.lintel.authorize.catalog.storage.RegistrationSettings;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.platform.http.TenantResolver;
import dev.lintel.platform.redis.RateLimiter;
import dev.lintel.platform.redis.TtlStore;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Dynamic client registration (RFC 7591 §3). */
@Path(Endpoint.REGISTRATION_PATH)
public class RegistrationResource {
    /** Auth0's prefix for a third-party client. */
    private static final String ID_PREFIX = "tpc_";

    private final TenantResolver tenantResolver;
    private final DynamicClientStore store;
    private final RateLimiter rateLimiter;
    private final RateLimiter.Limit limit;
    private final Clock clock;

    RegistrationResource(
            TenantResolver tenantResolver,
            DynamicClientStore store,
            RateLimiter rateLimiter,
            RegistrationSettings settings,
            Clock clock) {
        this.tenantResolver = tenantResolver;
        this.store = store;
        this.rateLimiter = rateLimiter;
        this.limit = new RateLimiter.Limit(settings.perAddress(), Duration.ofHours(1));
        this.clock = clock;
    }

    @POST
    public Uni<Response> register(RoutingContext routing, byte[] body) {
        return tenantResolver
                .resolve(routing, body)
                .chain(this::register)
                .map(reply -> Replies.json(201, reply).build());
    }

    private Uni<Map<String, Object>> register(TenantRequest http) {
        if (!http.tenant().dynamicClients().registration()) {
            throw OAuthError.ACCESS_DENIED.because("This server does not let clients register themselves.");
        }
        ObjectNode metadata = Json.object(http.body())
                .orElseThrow(() -> OAuthError.INVALID_CLIENT_METADATA.because("The body is not a JSON object."));
        String secret = Secrets.randomToken();
        Client client = ClientMetadata.read(
                metadata, ID_PREFIX + Secrets.randomName(28), DynamicClients.Source.REGISTRATION, secret);
        return rateLimiter
                .take(new TtlStore.Key(http.tenant().id(), "registrations", RateLimiter.network(http.ip())), limit)
                .invoke(wait -> {
                    if (wait.isPresent()) {
                        throw OAuthException.tooMany("Too many clients were registered. Try again later.", wait.get());
                    }
                })
                .chain(() -> store.put(http.tenant().id(), client, null, http.ip()))
                .replaceWith(() -> reply(client, secret));
    }

    /** §3.2.1 */
    private Map<String, Object> reply(Client client, String secret) {
        Map<String, Object> reply = new LinkedHashMap<>(Json.members(Json.MAPPER
                .<ObjectNode>valueToTree(client)
                .retain(
                        "client_id",
                        "token_endpoint_auth_method",
                        "grant_types",
                        "jwks",
                        "jwks_uri",
                        "dpop_bound_access_tokens",
                        "id_token_signed_response_alg")));
        reply.put("client_id_issued_at", clock.instant().getEpochSecond());
        reply.put("client_name", client.name());
        reply.put("redirect_uris", client.callbacks());
        reply.put("response_types", List.of("code"));
        if (client.secretHash() != null) {
            reply.put("client_secret", secret);
            reply.put("client_secret_expires_at", 0);
        }
        return reply;
    }
}
