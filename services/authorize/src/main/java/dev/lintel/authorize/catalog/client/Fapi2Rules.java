package dev.lintel.authorize.catalog.client;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.oauth.ClientAuthMethod;
import dev.lintel.oauth.GrantType;
import dev.lintel.oauth.RedirectUris;
import dev.lintel.oauth.SigningAlgorithm;
import java.util.Map;

/** What the FAPI 2.0 Security Profile demands of a client's settings (§5.3.2). */
final class Fapi2Rules {
    /** What the level turns on, whatever the client's own settings say. Of the algorithms that §5.4.1 allows, Lintel signs with ES256. */
    static final Map<String, Object> SETTINGS = Map.of(
            "require_pushed_authorization_requests",
            true,
            "require_pkce",
            true,
            "dpop_bound_access_tokens",
            true,
            "id_token_signed_response_alg",
            SigningAlgorithm.ES256);

    private Fapi2Rules() {}

    static void check(ValidationContext validation, Client client) {
        if (!client.followsFapi2()) {
            return;
        }
        validation
                .at("token_endpoint_auth_method")
                .check(
                        client.tokenEndpointAuthMethod() == ClientAuthMethod.PRIVATE_KEY_JWT,
                        "must be private_key_jwt for fapi2");
        // Neither pushes its request.
        validation.at("direct_login").check(!client.directLogin(), "cannot be set for fapi2");
        validation
                .at("grant_types")
                .check(!client.grantTypes().contains(GrantType.DEVICE_CODE), "cannot hold the device grant for fapi2");
        validation
                .at("callbacks")
                .forEach(
                        client.callbacks(),
                        (at, uri) -> at.check(RedirectUris.isSecure(uri), "cannot be plain http for fapi2"));
    }
}
