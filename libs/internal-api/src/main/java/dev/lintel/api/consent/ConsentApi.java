package dev.lintel.api.consent;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.token.Authorization;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What users have allowed clients to do. */
@Path("/internal/consent/grants")
public interface ConsentApi {

    /**
     * What a client wants of a user.
     *
     * @param organizationId the organization that the tokens would be for
     * @param dynamic whether the client registered itself, so that no scope is exempt from consent
     */
    record Access(
            String tenantId,
            String userId,
            String clientId,
            boolean firstParty,
            String audience,
            List<String> scopes,
            @Nullable String organizationId,
            boolean dynamic) {

        public Access in(@Nullable String organization) {
            return new Access(tenantId, userId, clientId, firstParty, audience, scopes, organization, dynamic);
        }

        /** The scopes that the user has yet to allow. A first-party client needs no consent, so nobody is asked. */
        public Uni<List<String>> missingAt(ConsentApi consent) {
            return firstParty ? Uni.createFrom().item(List.of()) : consent.missingScopes(this);
        }

        public static Access of(Authorization authorization, Client client) {
            return new Access(
                    authorization.tenantId(),
                    authorization.authentication().userId(),
                    client.clientId(),
                    client.firstParty(),
                    authorization.audience(),
                    authorization.scopes(),
                    null,
                    client.registeredItself());
        }
    }

    /**
     * How much of an access the user's grant covers.
     *
     * @param audience whether the user has a grant for the API at all
     */
    record Coverage(List<String> missingScopes, boolean audience, boolean organization) {}

    /** In the management API's shape. */
    record Grant(
            String id,
            @JsonProperty("clientID") String clientId,
            @JsonProperty("user_id") String userId,
            String audience,
            List<String> scope) {}

    /** The scopes that are neither exempt nor granted. */
    @POST
    @Path("/missing")
    Uni<List<String>> missingScopes(Access access);

    @POST
    @Path("/coverage")
    Uni<Coverage> coverage(Access access);

    /** Merges the scopes and the organization into the user's grant. */
    @POST
    Uni<Void> grant(Access access);

    @GET
    Uni<List<Grant>> of(@QueryParam("tenant") String tenantId, @QueryParam("user") String userId);

    /** Also revokes the grant's tokens. Returns 0 if the user has no such grant. */
    @DELETE
    Uni<Integer> withdraw(
            @QueryParam("tenant") String tenantId,
            @QueryParam("user") String userId,
            @QueryParam("grant") String grantId);

    @DELETE
    @Path("/of-client")
    Uni<Void> forgetClient(@QueryParam("tenant") String tenantId, @QueryParam("client") String clientId);

    @DELETE
    @Path("/of-api")
    Uni<Void> forgetApi(@QueryParam("tenant") String tenantId, @QueryParam("audience") String audience);
}
