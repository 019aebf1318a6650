package dev.lintel.token.jwt;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.login.UserAccess;
import dev.lintel.api.login.UserStatus;
import dev.lintel.oauth.Scopes;
import dev.lintel.oauth.Text;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The claims that each scope releases (OpenID Connect Core §5.4), for ID tokens and userinfo alike. */
public final class UserClaims {
    /** OpenID Connect Core §5.1.1 */
    private static final List<String> ADDRESS_MEMBERS =
            List.of("formatted", "street_address", "locality", "region", "postal_code", "country");

    private static final int MAX_ADDRESS_MEMBER = 500;

    private UserClaims() {}

    /** With those that the request named one by one, the client's custom claims, and those of the login hooks. */
    public static Map<String, Object> of(Client client, UserGrant grant, List<String> requested) {
        Map<String, Object> claims = of(grant.userId(), grant.user().profile(), grant.scopes());
        if (!requested.isEmpty()) {
            Map<String, Object> all = of(grant.userId(), grant.user().profile(), Scopes.OPENID_CONNECT);
            all.keySet().retainAll(requested);
            claims.putAll(all);
        }
        if (grant.scopes().contains(Scopes.ADDRESS) || requested.contains("address")) {
            addressOf(grant.user().access()).ifPresent(address -> claims.put("address", address));
        }
        claims.putAll(MappedClaims.of(client.claims(), grant));
        claims.putAll(grant.hookClaims().idToken());
        return claims;
    }

    static Map<String, Object> of(String userId, UserStatus.Profile user, List<String> scopes) {
        Map<String, Object> claims = new LinkedHashMap<>();
        claims.put("sub", userId);
        if (scopes.contains(Scopes.PROFILE)) {
            putPresent(claims, "name", user.name());
            putPresent(claims, "given_name", user.givenName());
            putPresent(claims, "family_name", user.familyName());
            putPresent(claims, "nickname", user.nickname());
            putPresent(claims, "picture", user.picture());
            putPresent(claims, "preferred_username", user.username());
            claims.put("updated_at", user.updatedAt().getEpochSecond());
        }
        if (scopes.contains(Scopes.EMAIL) && user.email() != null) {
            claims.put("email", user.email());
            claims.put("email_verified", user.emailVerified());
        }
        if (scopes.contains(Scopes.PHONE) && user.phoneNumber() != null) {
            claims.put("phone_number", user.phoneNumber());
            claims.put("phone_number_verified", user.phoneVerified());
        }
        return claims;
    }

    /** A user's postal address is {@code user_metadata.address}: one text, or an object with the standard members. */
    private static Optional<Map<String, Object>> addressOf(UserAccess access) {
        Object stored = access.userMetadata().get("address");
        Map<?, ?> given = stored instanceof Map<?, ?> members ? members : Collections.singletonMap("formatted", stored);
        Map<String, Object> address = new LinkedHashMap<>();
        for (String member : ADDRESS_MEMBERS) {
            Object value = given.get(member);
            if (value instanceof String || value instanceof Number) {
                putPresent(address, member, Text.shorten(value.toString(), MAX_ADDRESS_MEMBER));
            }
        }
        return address.isEmpty() ? Optional.empty() : Optional.of(address);
    }

    static void putPresent(Map<String, Object> claims, String name, @Nullable String value) {
        if (value != null && !value.isEmpty()) {
            claims.put(name, value);
        }
    }
}
