package dev.lintel.api.token;

import dev.lintel.api.login.Authentication;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the other services need of the token service. */
@Path("/internal/token")
public interface TokenApi {

    /**
     * An authorization, with what its redemption must match.
     *
     * @param shortLived whether its code lasts only as long as FAPI 2.0 allows
     */
    record CodeGrant(
            Authorization authorization,
            @Nullable String redirectUri,
            @Nullable String codeChallenge,
            @Nullable String dpopKey,
            @Nullable String nonce,
            boolean refreshable,
            boolean shortLived) {}

    record Code(String value) {}

    record LogoutToken(String value) {}

    /** An access token, with the thumbprint of the key that the request has proved if it came under the DPoP scheme. */
    record Presented(
            String tenantId, String accessToken, @Nullable String dpopKey) {}

    /** An id, such as the {@code jti} of a DPoP proof, that may be used only once until the given time. */
    record OneTime(String tenantId, String id, Instant until) {}

    /** {@code clientId} is the client's {@link dev.lintel.api.catalog.Client#uniqueId}. */
    record Device(String tenantId, String codeHash, String clientId, Instant expiresAt, int interval) {}

    /**
     * The user's decision about a device. With no grant, the device is refused.
     *
     * @param approvedIn the session of the browser that approved it
     */
    record Decision(
            String tenantId,
            String codeHash,
            @Nullable CodeGrant grant,
            @Nullable String approvedIn) {}

    /** The end of a session, which the {@code offline_access} tokens of these clients outlive. */
    record Logout(String tenantId, String sessionId, List<String> offlineClientIds) {}

    /**
     * What an active access token stands for. A client's own has no login, and only the scopes that its grant still
     * has.
     */
    record Bearer(
            String clientId,
            boolean firstParty,
            String audience,
            List<String> scopes,
            @Nullable Authentication login,
            @Nullable String sessionId) {}

    /** The token families and unredeemed codes that match every member that is not null. */
    record Selection(
            String tenantId,
            @Nullable String userId,
            @Nullable String clientId,
            @Nullable String audience) {}

    record Hint(String tenantId, String idToken) {}

    record Session(String tenantId, String sessionId, String userId, String clientId) {}

    @POST
    @Path("/codes")
    Uni<Code> mintCode(CodeGrant grant);

    /** The session behind an ID token that this tenant signed, expired or not. */
    @POST
    @Path("/id-token-hints")
    Uni<Optional<Session>> readHint(Hint hint);

    @POST
    @Path("/logout-tokens")
    Uni<LogoutToken> signLogoutToken(Session session);

    @POST
    @Path("/session-revocations")
    Uni<Void> revokeSession(@QueryParam("tenant") String tenantId, @QueryParam("session") String sessionId);

    @POST
    @Path("/logouts")
    Uni<Void> logOut(Logout logout);

    @POST
    @Path("/inspections")
    Uni<Optional<Bearer>> inspect(Presented token);

    @POST
    @Path("/revocations")
    Uni<Void> revoke(Selection selection);

    @POST
    @Path("/uses")
    Uni<Boolean> firstUse(OneTime use);

    @POST
    @Path("/devices")
    Uni<Void> openDevice(Device device);

    /** Returns false if it was decided already, or has expired. */
    @POST
    @Path("/device-decisions")
    Uni<Boolean> decideDevice(Decision decision);
}
