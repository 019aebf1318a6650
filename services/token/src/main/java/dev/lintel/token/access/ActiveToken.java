package dev.lintel.token.access;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.token.TokenApi;
import dev.lintel.token.jwt.UserGrant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An access token that is still active.
 *
 * @param scopes those of the token's scopes that its client and user may still have
 * @param grant null for a client's own token
 */
public record ActiveToken(
        AccessToken token,
        Client client,
        List<String> scopes,
        @Nullable UserGrant grant) {

    /** An exchanged token is for its own API alone, so it never counts as a first party's. */
    TokenApi.Bearer bearer() {
        return new TokenApi.Bearer(
                client.clientId(),
                client.firstParty() && token.actor() == null,
                token.audience(),
                scopes,
                grant == null ? null : grant.authorization().authentication(),
                grant == null ? null : grant.authorization().sessionId());
    }

    /** The token's claims without the scopes, permissions and roles that have been taken away since. */
    ObjectNode currentClaims() {
        ObjectNode claims = token.claims().deepCopy();
        if (claims.has("scope")) {
            claims.put("scope", String.join(" ", scopes));
        }
        keepOnly(claims, "permissions", grant == null ? scopes : grant.permissions());
        if (grant != null) {
            keepOnly(claims, "roles", grant.user().rolesIn(grant.organization()));
            keepOnly(claims, "tenant_roles", grant.tenantRoles());
        }
        return claims;
    }

    private static void keepOnly(ObjectNode claims, String name, List<String> held) {
        if (claims.get(name) instanceof ArrayNode values) {
            values.removeIf(value -> !held.contains(value.asText()));
        }
    }
}
