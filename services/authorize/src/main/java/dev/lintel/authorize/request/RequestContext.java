package dev.lintel.authorize.request;

import dev.lintel.api.organization.Invitation;
import org.jspecify.annotations.Nullable;

/**
 * What the entry point, rather than the parameters, decides about a request. Each entry point has a factory method.
 *
 * @param requestId null if the request is to get a new one
 * @param binding the cookie that binds the login to a browser; a native app has none
 * @param dpopKey the thumbprint of the key of the request's DPoP proof
 * @param userId the only user who may finish the login
 * @param pushedId the pushed authorization request that the parameters came from
 * @param invitation that of a login which continues here from the challenge endpoint
 */
public record RequestContext(
        EntryPoint entryPoint,
        Goal goal,
        @Nullable String requestId,
        @Nullable String binding,
        @Nullable String dpopKey,
        @Nullable String userId,
        @Nullable String pushedId,
        @Nullable Invitation invitation) {
    public static RequestContext browser(String binding) {
        return new RequestContext(EntryPoint.BROWSER, new Goal.Code(), null, binding, null, null, null, null);
    }

    public static RequestContext direct(@Nullable String dpopKey) {
        return new RequestContext(EntryPoint.DIRECT, new Goal.Code(), null, null, dpopKey, null, null, null);
    }

    public static RequestContext par(@Nullable String dpopKey) {
        return new RequestContext(EntryPoint.PAR, new Goal.Code(), null, null, dpopKey, null, null, null);
    }

    /** A request with a user is a step-up of that user's session. */
    public static RequestContext challenge(
            String requestId, String sessionId, @Nullable String dpopKey, @Nullable String userId) {
        Goal goal = new Goal.Challenge(sessionId, userId != null);
        return new RequestContext(EntryPoint.CHALLENGE, goal, requestId, null, dpopKey, userId, null, null);
    }

    public static RequestContext device(Goal.Device device, String binding) {
        return new RequestContext(EntryPoint.DEVICE, device, null, binding, null, null, null, null);
    }

    public static RequestContext headless() {
        return new RequestContext(EntryPoint.HEADLESS, new Goal.Code(), null, null, null, null, null, null);
    }

    public static RequestContext steps(String binding) {
        return new RequestContext(EntryPoint.STEPS, new Goal.SessionOnly(), null, binding, null, null, null, null);
    }

    boolean pushed() {
        return pushedId != null;
    }

    /** With what a pushed request carries over from the login that it continues. */
    public RequestContext continuing(PushedRequests.Resolved request) {
        return new RequestContext(
                entryPoint, goal, requestId, binding, dpopKey, request.userId(), request.id(), request.invitation());
    }
}
