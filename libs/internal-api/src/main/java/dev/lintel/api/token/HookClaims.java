package dev.lintel.api.token;

import java.util.Map;

/** The claims that login hooks added to a login. They are stored with it, so that a refresh need not ask again. */
public record HookClaims(Map<String, Object> accessToken, Map<String, Object> idToken) {
    public static final HookClaims NONE = new HookClaims(Map.of(), Map.of());
}
