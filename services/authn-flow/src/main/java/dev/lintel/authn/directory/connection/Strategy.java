package dev.lintel.authn.directory.connection;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The kinds of provider, with what their documentation says about each. */
public enum Strategy {
    OIDC("", "openid profile email"),
    GOOGLE("https://accounts.google.com", "openid profile email"),
    APPLE("https://appleid.apple.com", "openid name email"),
    MICROSOFT("https://login.microsoftonline.com/common/v2.0", "openid profile email"),
    GITLAB("https://gitlab.com", "openid profile email"),
    LINKEDIN("https://www.linkedin.com/oauth", "openid profile email"),
    OAUTH2("", ""),
    GITHUB("https://github.com", "read:user user:email"),
    FACEBOOK("https://www.facebook.com", "public_profile email"),
    DISCORD("https://discord.com", "identify email");

    private final String issuer;
    private final String scope;

    Strategy(String issuer, String scope) {
        this.issuer = issuer;
        this.scope = scope;
    }

    public static Optional<Strategy> named(String name) {
        return Arrays.stream(values())
                .filter(strategy -> strategy.wireName().equals(name))
                .findFirst();
    }

    @JsonValue
    String wireName() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Empty where the operator must give one. For a plain OAuth 2 provider it is the site that its endpoints are at. */
    String issuer() {
        return issuer;
    }

    String scope() {
        return scope;
    }

    /** Whether it has discovery and ID tokens. Any other has a profile URL. */
    public boolean isOpenId() {
        return !EnumSet.of(OAUTH2, GITHUB, FACEBOOK, DISCORD).contains(this);
    }

    /** The endpoints of a plain OAuth 2 provider. GitHub Enterprise Server has its API under its own site. */
    Connection.Endpoints endpointsAt(String site) {
        boolean usual = site.equals(issuer);
        String graph = usual ? "https://graph.facebook.com" : site;
        return switch (this) {
            case GITHUB ->
                new Connection.Endpoints(
                        site + "/login/oauth/authorize",
                        site + "/login/oauth/access_token",
                        usual ? "https://api.github.com/user" : site + "/api/v3/user");
            case FACEBOOK ->
                new Connection.Endpoints(
                        site + "/dialog/oauth",
                        graph + "/oauth/access_token",
                        graph + "/me?fields=id,name,first_name,last_name,email,picture");
            case DISCORD ->
                new Connection.Endpoints(
                        site + "/oauth2/authorize", site + "/api/oauth2/token", site + "/api/users/@me");
            default -> Connection.Endpoints.NONE;
        };
    }

    /** The claims that fill a profile, where they are not those of OpenID Connect. */
    Map<String, String> mapping() {
        return switch (this) {
            case GITHUB -> Map.of("user_id", "id", "nickname", "login", "picture", "avatar_url");
            case FACEBOOK ->
                Map.of(
                        "user_id",
                        "id",
                        "given_name",
                        "first_name",
                        "family_name",
                        "last_name",
                        "picture",
                        "picture.data.url");
            case DISCORD ->
                Map.of("user_id", "id", "name", "global_name", "nickname", "username", "email_verified", "verified");
            default -> Map.of();
        };
    }
}
