package dev.lintel.authn.dialect.headless;

import dev.lintel.api.organization.Invitation;
import dev.lintel.authn.dialect.LoginError;
import dev.lintel.authn.engine.Invitations;
import dev.lintel.authn.engine.runtime.FlowNotAvailable;
import dev.lintel.oauth.Parameters;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.http.ErrorReplies;
import dev.lintel.platform.http.OriginPolicy;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.platform.http.TenantResolver;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The headless API. */
@Path(HeadlessResource.BASE)
public class HeadlessResource {
    static final String BASE = "/headless";

    private final TenantResolver tenantResolver;
    private final OriginPolicy originPolicy;
    private final HeadlessDialect headless;
    private final PasswordResets resets;
    private final Invitations invitations;
    private final Catalog catalog;
    private final DeviceActions devices;

    HeadlessResource(
            TenantResolver tenantResolver,
            OriginPolicy originPolicy,
            HeadlessDialect headless,
            PasswordResets resets,
            Invitations invitations,
            Catalog catalog,
            DeviceActions devices) {
        this.tenantResolver = tenantResolver;
        this.originPolicy = originPolicy;
        this.headless = headless;
        this.resets = resets;
        this.invitations = invitations;
        this.catalog = catalog;
        this.devices = devices;
    }

    @GET
    @Path("/requests/{id}")
    public Uni<Response> show(RoutingContext routing, @PathParam("id") String requestId) {
        return serve(routing, null, http -> headless.show(http, requestId));
    }

    @POST
    @Path("/{action:.+}")
    public Uni<Response> act(RoutingContext routing, @PathParam("action") String path, byte[] json) {
        return serve(routing, json, http -> switch (path) {
            case "password/forgot" -> resets.forgot(http, body(http));
            case "password/reset" -> resets.reset(http, body(http));
            case "magic-link/complete" -> headless.followLink(http, body(http));
            case "device/resolve" -> devices.resolve(http, body(http));
            case "device/approve" -> devices.approve(http, body(http));
            case "device/deny" -> devices.deny(http, body(http));
            case "invitations/resolve" -> resolve(http, body(http).required("invitationToken"));
            default ->
                Action.at(path)
                        .map(action -> headless.act(http, action, body(http)))
                        .orElseGet(() -> Unis.just(
                                Replies.json(404, Map.of("error", "not_found", "message", "There is no such action."))
                                        .build()));
        });
    }

    private Uni<Response> resolve(TenantRequest http, String token) {
        return invitations
                .require(http.tenant().id(), token)
                .chain(invitation -> catalog.client(http.tenant().id(), invitation.clientId())
                        .map(client -> new ViewModel(
                                        View.INVITE, http.tenant(), client.orElseThrow(Invitation::invalid))
                                .inviting(invitation)
                                .set("uiContext", Map.of("invitationToken", token)))
                        .map(model -> Replies.json(model.json())));
    }

    private static Parameters body(TenantRequest http) {
        return Parameters.fromJson(http.json()).textExcept("credential", "customFields");
    }

    private Uni<Response> serve(
            RoutingContext routing, byte @Nullable [] json, Function<TenantRequest, Uni<Response>> handler) {
        return tenantResolver
                .resolve(routing, json)
                .chain(originPolicy::requireTrusted)
                .chain(http -> handler.apply(http)
                        .onFailure(FlowNotAvailable.class)
                        .recoverWithItem(notAvailable -> {
                            LoginError error = LoginError.of(http, notAvailable);
                            return HeadlessReplies.refusal(error.text(), error.code(), error.returnUrl());
                        }))
                .onFailure()
                .recoverWithItem(ErrorReplies::headless);
    }
}
