package dev.lintel.api.token;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.declaration.ValidationContext;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names that custom claims may have, and the sources that they may be read from. */
public final class CustomClaims {
    private static final int MAX_CLAIMS = 30;
    private static final Pattern NAME = Pattern.compile("[\\x21-\\x7E]{1,200}");

    /** The claims that Lintel sets or reads, and those that give a token its meaning to JWT and OAuth libraries. */
    private static final Set<String> RESERVED = Set.of("""
            iss sub aud exp nbf iat jti typ azp client_id scope scp permissions roles tenant_roles org_id org_name
            sid auth_time acr amr nonce at_hash c_hash s_hash cnf act may_act fid rid gty events active token_type
            authorization_details sub_jwk _claim_names _claim_sources""".split("\\s+"));

    /** The claims of OpenID Connect Core §5.1 that Lintel sets, each with the only source that it may have. */
    private static final Map<String, String> STANDARD = Map.ofEntries(
            Map.entry("name", "name"),
            Map.entry("given_name", "given_name"),
            Map.entry("family_name", "family_name"),
            Map.entry("nickname", "nickname"),
            Map.entry("picture", "picture"),
            Map.entry("preferred_username", "username"),
            Map.entry("updated_at", "updated_at"),
            Map.entry("address", "user_metadata.address"),
            Map.entry("email", "email"),
            Map.entry("email_verified", "email_verified"),
            Map.entry("phone_number", "phone_number"),
            Map.entry("phone_number_verified", "phone_verified"));

    private static final Pattern OTHER_SOURCE = Pattern.compile(
            "user_id|organization\\.(id|name|display_name)|(app_metadata|user_metadata|organization\\.metadata)(\\.[^.]+){0,10}");

    private CustomClaims() {}

    /** Some libraries read claims whatever their case. */
    public static boolean isReserved(String name) {
        return !NAME.matcher(name).matches() || RESERVED.contains(name.toLowerCase(Locale.ROOT));
    }

    public static boolean isStandard(String name) {
        return STANDARD.containsKey(name.toLowerCase(Locale.ROOT));
    }

    /** The source under which a standard claim's value is found. */
    public static String sourceOf(String standardClaim) {
        return STANDARD.getOrDefault(standardClaim, standardClaim);
    }

    public static Map<String, String> read(ValidationContext validation, @Nullable Map<String, String> entry) {
        Map<String, String> claims = requireNonNullElse(entry, Map.of());
        validation.check(claims.size() <= MAX_CLAIMS, "must have at most " + MAX_CLAIMS + " claims");
        claims.forEach((name, source) -> check(validation.at(name), name, source));
        return claims;
    }

    private static void check(ValidationContext validation, String name, String source) {
        if (!NAME.matcher(name).matches()) {
            validation.problem("must be a name of up to 200 printable ASCII characters without spaces");
        } else if (isReserved(name) || (isStandard(name) && !source.equals(STANDARD.get(name)))) {
            validation.problem("is a reserved claim");
        }
        validation.check(
                STANDARD.containsValue(source) || OTHER_SOURCE.matcher(source).matches(),
                "must be a field of the profile, or a path in app_metadata, user_metadata or organization");
    }
}
