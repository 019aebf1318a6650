package dev.lintel.authn.dialect;

import dev.lintel.api.organization.Invitation;
import dev.lintel.authn.engine.Invitations;
import dev.lintel.oauth.Endpoint;
import dev.lintel.pages.AppLink;
import dev.lintel.pages.PageRequests;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Optional;

/**
 * Where an invitation's link leads. Only the app can start a login, so it is handed the token to send to {@code
 * /authorize}.
 */
@Path(Endpoint.INVITATION_PATH)
public class InvitationLinkResource {
    private final PageRequests pages;
    private final Invitations invitations;
    private final Catalog catalog;
    private final BrowserDialects dialects;

    InvitationLinkResource(PageRequests pages, Invitations invitations, Catalog catalog, BrowserDialects dialects) {
        this.pages = pages;
        this.invitations = invitations;
        this.catalog = catalog;
        this.dialects = dialects;
    }

    @GET
    public Uni<Response> get(RoutingContext routing) {
        return pages.serve(routing, null, http -> open(http, http.query().required("token")));
    }

    /** This does not use up the invitation, so a mail scanner does no harm. */
    public Uni<Response> open(TenantRequest http, String token) {
        return invitations
                .byToken(http.tenant().id(), token)
                .chain(found -> Unis.just(found.filter(invitation -> !invitation.accepted()))
                        .chain(Unis.ifPresent(invitation -> appPage(http, invitation, token)))
                        .map(target ->
                                target.map(url -> Replies.redirect(url).build()).orElseGet(() -> stale(http, found))));
    }

    private Uni<Optional<String>> appPage(TenantRequest http, Invitation invitation, String token) {
        return catalog.client(http.tenant().id(), invitation.clientId())
                .map(found ->
                        found.flatMap(client -> dialects.invitationPages(client).appPage(client, invitation, token)));
    }

    private static Response stale(TenantRequest http, Optional<Invitation> invitation) {
        return PageRequests.notice(
                http,
                400,
                "page.staleInvitation",
                AppLink.toClient(
                        http.tenant(), invitation.map(Invitation::clientId).orElse("")));
    }
}
