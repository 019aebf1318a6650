package dev.lintel.token.jwt;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.api.login.UserAccess;
import dev.lintel.api.token.CustomClaims;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Scopes;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the custom claims of an API or a client from their sources. */
final class MappedClaims {
    /** Users write their own metadata, and a token must still fit in a header. */
    private static final int MAX_VALUE = 2048;

    private MappedClaims() {}

    /** A source that has no value gives no claim. */
    static Map<String, Object> of(Map<String, String> mapping, UserGrant grant) {
        if (mapping.isEmpty()) {
            return Map.of();
        }
        JsonNode sources = Json.MAPPER.valueToTree(sourcesOf(grant));
        Map<String, Object> claims = new LinkedHashMap<>();
        mapping.forEach((name, source) -> {
            JsonNode value = sources;
            for (String member : source.split("\\.", -1)) {
                value = value.path(member);
            }
            if (!value.isMissingNode() && !value.isNull() && value.toString().length() <= MAX_VALUE) {
                claims.put(name, value);
            }
        });
        return claims;
    }

    /** A third party can read its tokens, so they show only that part of the profile which the login's scopes release. */
    private static Map<String, Object> sourcesOf(UserGrant grant) {
        UserAccess access = grant.user().access();
        List<String> released = grant.limited() ? grant.authorization().scopes() : Scopes.OPENID_CONNECT;
        Map<String, Object> sources = new HashMap<>(Map.of(
                "user_id",
                grant.userId(),
                "app_metadata",
                access.appMetadata(),
                "user_metadata",
                access.userMetadata()));
        UserClaims.of(grant.userId(), grant.user().profile(), released)
                .forEach((claim, value) -> sources.put(CustomClaims.sourceOf(claim), value));
        grant.membership().ifPresent(membership -> {
            Map<String, Object> organization =
                    new HashMap<>(membership.organization().summary());
            organization.put("metadata", access.organizationMetadata());
            sources.put("organization", organization);
        });
        return sources;
    }
}
