package dev.lintel.api.token;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.login.Authentication;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a login allowed a client to do. It travels from the code to every token of its family. */
public record Authorization(
        String tenantId,
        String clientId,
        String sessionId,
        Authentication authentication,
        String audience,
        List<String> scopes,
        @Nullable String clientRegistrationId,
        HookClaims hookClaims,
        RequestedClaims requestedClaims) {
    public Authorization {
        hookClaims = requireNonNullElse(hookClaims, HookClaims.NONE);
        requestedClaims = requireNonNullElse(requestedClaims, RequestedClaims.NONE);
    }
}
