package dev.lintel.api.token;

import dev.lintel.oauth.Scopes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The standard claims that a request's {@code claims} parameter names (OpenID Connect Core §5.5). Stored as this JSON. */
public record RequestedClaims(List<String> idToken, List<String> userinfo) {
    public static final RequestedClaims NONE = new RequestedClaims(List.of(), List.of());

    private static final Map<String, List<String>> BY_SCOPE = Map.of(
            Scopes.PROFILE,
                    List.of(
                            "name",
                            "given_name",
                            "family_name",
                            "nickname",
                            "picture",
                            "preferred_username",
                            "updated_at"),
            Scopes.EMAIL, List.of("email", "email_verified"),
            Scopes.PHONE, List.of("phone_number", "phone_number_verified"),
            Scopes.ADDRESS, List.of("address"));

    /** The scope that releases a claim (§5.4); empty if Lintel has no such standard claim. */
    public static Optional<String> scopeOf(String claim) {
        return BY_SCOPE.keySet().stream()
                .filter(scope -> BY_SCOPE.getOrDefault(scope, List.of()).contains(claim))
                .findFirst();
    }

    public static List<String> standardClaims() {
        return Scopes.OPENID_CONNECT.stream()
                .flatMap(scope -> BY_SCOPE.getOrDefault(scope, List.of()).stream())
                .toList();
    }

    public List<String> scopes() {
        return Stream.concat(idToken.stream(), userinfo.stream())
                .flatMap(claim -> scopeOf(claim).stream())
                .distinct()
                .toList();
    }
}
