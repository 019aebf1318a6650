package dev.lintel.authorize.request;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.event.EventType;
import dev.lintel.api.event.NewEvent;
import dev.lintel.api.login.LoginRequest;
import dev.lintel.api.token.RequestedClaims;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An authorization request that has passed its checks. It is stored as this JSON while the user signs in.
 *
 * @param dpopKey the thumbprint of the DPoP key that the token request must prove
 * @param reconsent whether to ask for consent even if the user has given it before
 * @param hintedUser the only user who may finish the login
 * @param pushedId the pushed request that its code uses up
 */
public record AuthorizationRequest(
        LoginRequest login,
        Goal goal,
        Callback callback,
        String audience,
        List<String> scopes,
        @Nullable String nonce,
        @Nullable String codeChallenge,
        @Nullable String dpopKey,
        boolean reconsent,
        @Nullable String hintedUser,
        @Nullable String clientRegistrationId,
        RequestedClaims claims,
        @Nullable String pushedId) {

    public AuthorizationRequest {
        claims = requireNonNullElse(claims, RequestedClaims.NONE);
    }

    public boolean direct() {
        return callback.mode() == ResponseMode.DIRECT;
    }

    /** The event for a user who refused this request, with these further details. */
    public NewEvent consentDenied(String userId, Map<String, String> details) {
        Map<String, String> data = new HashMap<>(details);
        data.putAll(Map.of("client_id", login.clientId(), "reason", "consent_denied"));
        return EventType.LOGIN_FAILED.of(login.tenantId(), userId, data);
    }
}
