package dev.lintel.oauth;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The public endpoints, with the other paths at which existing SDKs look for them. */
public enum Endpoint {
    AUTHORIZE(Endpoint.AUTHORIZE_PATH, "/authorize"),
    RESUME(Endpoint.RESUME_PATH),
    CHALLENGE(Endpoint.CHALLENGE_PATH),
    PUSH(Endpoint.PUSH_PATH, "/oauth/par", "/par"),
    REGISTRATION(Endpoint.REGISTRATION_PATH),
    DEVICE_AUTHORIZATION(Endpoint.DEVICE_AUTHORIZATION_PATH, "/oauth/device/code", "/device_authorization"),
    DEVICE(Endpoint.DEVICE_PATH, "/activate"),
    DEVICE_DONE(Endpoint.DEVICE_PATH + "/done"),
    AUTHN(Endpoint.AUTHN_PATH),
    PROVIDER_START(Endpoint.PROVIDER_START_PATH),
    PROVIDER_CALLBACK(Endpoint.PROVIDER_CALLBACK_PATH),
    MAGIC_LINK(Endpoint.MAGIC_LINK_PATH),
    INVITATION(Endpoint.INVITATION_PATH),
    HEADLESS_START(Endpoint.HEADLESS_START_PATH),
    STEPS_START(Endpoint.STEPS_START_PATH),
    TOKEN(Endpoint.TOKEN_PATH, "/oauth/token", "/token"),
    USERINFO(Endpoint.USERINFO_PATH, "/oauth/userinfo", "/userinfo"),
    INTROSPECT(Endpoint.INTROSPECT_PATH, "/oauth/introspect", "/introspect"),
    REVOKE(Endpoint.REVOKE_PATH, "/oauth/revoke", "/revoke"),
    JWKS(Endpoint.JWKS_PATH, "/.well-known/jwks.json", "/oauth/jwks", "/jwks"),
    LOGOUT(Endpoint.LOGOUT_PATH, "/v2/logout", "/oauth2/logout", "/logout"),
    ASSET_LINKS(Endpoint.ASSET_LINKS_PATH),
    APPLE_ASSOCIATION(Endpoint.APPLE_ASSOCIATION_PATH),
    OPENAPI(Endpoint.OPENAPI_PATH),
    DISCOVERY(
            Endpoint.DISCOVERY_PATH,
            "/.well-known/oauth-authorization-server",
            "/oauth2/token/.well-known/openid-configuration");

    public static final String AUTHORIZE_PATH = "/oauth2/authorize";
    public static final String CHALLENGE_PATH = "/authorize-challenge";
    public static final String PUSH_PATH = "/oauth2/par";
    public static final String DEVICE_AUTHORIZATION_PATH = "/oauth2/device_authorization";
    public static final String REGISTRATION_PATH = "/oidc/register";
    public static final String DEVICE_PATH = "/device";
    public static final String AUTHN_PATH = "/oauth2/authn";
    public static final String RESUME_PATH = "/authorize/resume";
    public static final String PROVIDER_START_PATH = "/login/provider";
    public static final String PROVIDER_CALLBACK_PATH = "/login/callback";
    public static final String MAGIC_LINK_PATH = "/login/link";
    public static final String INVITATION_PATH = "/invitations/accept";
    public static final String HEADLESS_START_PATH = "/headless/start";
    public static final String STEPS_START_PATH = "/authentication/start";
    public static final String TOKEN_PATH = "/oauth2/token";
    public static final String USERINFO_PATH = "/oauth2/userinfo";
    public static final String INTROSPECT_PATH = "/oauth2/introspect";
    public static final String REVOKE_PATH = "/oauth2/revoke";
    public static final String JWKS_PATH = "/oauth2/jwks";
    public static final String LOGOUT_PATH = "/oidc/logout";
    public static final String ASSET_LINKS_PATH = "/.well-known/assetlinks.json";
    public static final String APPLE_ASSOCIATION_PATH = "/.well-known/apple-app-site-association";
    public static final String OPENAPI_PATH = "/openapi.json";
    public static final String DISCOVERY_PATH = "/.well-known/openid-configuration";

    private static final Map<String, Endpoint> BY_PATH = Arrays.stream(values())
            .flatMap(endpoint -> endpoint.paths.stream().map(path -> Map.entry(path, endpoint)))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> paths;

    Endpoint(String... paths) {
        this.paths = List.of(paths);
    }

    /** A trailing slash is accepted: some SDKs send one. */
    public static Optional<Endpoint> at(String path) {
        return Optional.ofNullable(BY_PATH.get(path.endsWith("/") ? path.substring(0, path.length() - 1) : path));
    }

    public String path() {
        return paths.getFirst();
    }

    public List<String> paths() {
        return paths;
    }
}
