package dev.lintel.authorize.device;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.token.TokenApi;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Endpoint;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.platform.http.TenantResolver;
import dev.lintel.protocol.clientauth.ClientAuthentication;
import dev.lintel.protocol.login.LoginSettings;
import dev.lintel.protocol.login.UnfinishedLoginLimiter;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** The device authorization endpoint (RFC 8628 §3.1 and §3.2). */
@Path(Endpoint.DEVICE_AUTHORIZATION_PATH)
public class DeviceAuthorizationResource {
    private static final int INTERVAL_SECONDS = 5;
    private static final List<String> ACCEPTED_PARAMETERS =
            List.of("scope", "audience", "resource", "acr_values", "organization", "nonce", "dpop_jkt", "claims");

    private final TenantResolver tenantResolver;
    private final ClientAuthentication clients;
    private final DeviceLogins logins;
    private final UserCodes userCodes;
    private final TokenApi tokens;
    private final Duration lifetime;
    private final UnfinishedLoginLimiter unfinishedLogins;
    private final Clock clock;

    DeviceAuthorizationResource(
            TenantResolver tenantResolver,
            ClientAuthentication clients,
            DeviceLogins logins,
            UserCodes userCodes,
            TokenApi tokens,
            LoginSettings settings,
            UnfinishedLoginLimiter unfinishedLogins,
            Clock clock) {
        this.tenantResolver = tenantResolver;
        this.clients = clients;
        this.logins = logins;
        this.userCodes = userCodes;
        this.tokens = tokens;
        this.lifetime = settings.lifetime();
        this.unfinishedLogins = unfinishedLogins;
        this.clock = clock;
    }

    @POST
    public Uni<Response> post(RoutingContext routing, byte[] body) {
        return tenantResolver
                .resolve(routing, body)
                .chain(http -> clients.authenticate(http).chain(client -> open(http, client)))
                .map(Replies::json);
    }

    private Uni<Map<String, Object>> open(TenantRequest http, Client client) {
        String tenantId = http.tenant().id();
        String deviceCode = Secrets.randomToken();
        Instant expiry = clock.instant().plus(lifetime);
        Map<String, String> parameters = http.parameters().only(ACCEPTED_PARAMETERS);
        parameters.put("client_id", client.clientId());
        String page = http.tenant().urlOf(Endpoint.DEVICE);
        // The request is checked now, before it has a user code or a browser, so that the device gets the error.
        return logins.read(
                        http.tenant(),
                        client,
                        new UserCodes.DeviceRequest("", "", parameters, expiry, client.registrationId()),
                        "")
                .call(() -> unfinishedLogins.charge(tenantId, http.ip(), parameters, Secrets.hash(deviceCode)))
                .chain(() -> tokens.openDevice(new TokenApi.Device(
                        tenantId, Secrets.hash(deviceCode), client.uniqueId(), expiry, INTERVAL_SECONDS)))
                .chain(() -> userCodes.add(tenantId, client, Secrets.hash(deviceCode), parameters, expiry))
                .map(pending -> Map.of(
                        "device_code",
                        deviceCode,
                        "user_code",
                        pending.userCode(),
                        "verification_uri",
                        page,
                        "verification_uri_complete",
                        page + "?user_code=" + pending.userCode(),
                        "expires_in",
                        lifetime.toSeconds(),
                        "interval",
                        INTERVAL_SECONDS));
    }
}
