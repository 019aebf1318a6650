package dev.lintel.authn.engine;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a provider says about its user, as the connection maps it. It is stored with a flow, so its names must not change.
 *
 * @param roles those that the user's groups give
 */
public record ProviderProfile(
        @Nullable String name,
        @Nullable String givenName,
        @Nullable String familyName,
        @Nullable String nickname,
        @Nullable String picture,
        Map<String, Object> appMetadata,
        Map<String, Object> userMetadata,
        List<String> roles) {
    public static final ProviderProfile NONE =
            new ProviderProfile(null, null, null, null, null, Map.of(), Map.of(), List.of());
}
