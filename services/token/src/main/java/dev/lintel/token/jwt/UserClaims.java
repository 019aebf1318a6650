package dev.lintel.token.jwt;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.login.UserStatus;
import dev.lintel.oauth.Scopes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The claims that each scope releases (OpenID Connect Core §5.4), for ID tokens and userinfo alike. */
public final class UserClaims {
    public static final List<String> NAMES = List.of(
            "name",
            "given_name",
            "family_name",
            "nickname",
            "picture",
            "preferred_username",
            "updated_at",
            "email",
            "email_verified",
            "phone_number",
            "phone_number_verified");

    private UserClaims() {}

    /** With the client's custom claims, and those of the login hooks. */
    public static Map<String, Object> of(Client client, UserGrant grant) {
        Map<String, Object> claims = of(grant.userId(), grant.user().profile(), grant.scopes());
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

    static void putPresent(Map<String, Object> claims, String name, @Nullable String value) {
        if (value != null && !value.isEmpty()) {
            claims.put(name, value);
        }
    }
}
