package dev.lintel.api.login;

import dev.lintel.api.organization.Invitation;
import dev.lintel.api.organization.Organization;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Users and organizations, as the authn-flow service holds them. Never cached: a block takes effect at once. */
@Path("/internal/authn-flow/users")
public interface UserApi {
    record InvitationToken(String tenantId, String token) {}

    /** The scopes that an API still has. */
    record ApiScopes(String tenantId, String audience, List<String> scopes) {}

    /** With the user's {@link UserAccess} at this API, in this organization. */
    @GET
    @Path("/standing")
    Uni<Optional<UserStatus>> status(
            @QueryParam("tenant") String tenantId,
            @QueryParam("user") String userId,
            @QueryParam("audience") @Nullable String audience,
            @QueryParam("organization") @Nullable String organization);

    /** Takes the API's other scopes out of every role, so that a later scope of the same name belongs to nobody. */
    @POST
    @Path("/permission-removals")
    Uni<Void> keepPermissions(ApiScopes api);

    @GET
    @Path("/organization")
    Uni<Optional<Organization>> organization(
            @QueryParam("tenant") String tenantId, @QueryParam("organization") String idOrName);

    @POST
    @Path("/invitation")
    Uni<Optional<Invitation>> invitation(InvitationToken token);

    /** The names of the tenant's connections. */
    @GET
    @Path("/connections")
    Uni<List<String>> connections(@QueryParam("tenant") String tenantId);
}
