package dev.lintel.cluster.preset;

import static dev.lintel.cluster.preset.MockProvider.reply;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.crypto.ECDSAVerifier;
import com.nimbusds.jwt.SignedJWT;
import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.MockServer;
import dev.lintel.cluster.support.SoftwareAuthenticator;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Json;
import java.security.KeyPair;
import java.security.interfaces.ECPublicKey;
import java.text.ParseException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** One mock for each provider, with the paths, claims and error replies that the provider is known to have. */
final class Mocks {
    static final String DIRECTORY = "aaaabbbb-0000-cccc-1111-dddd2222eeee";
    private static final KeyPair APPLE_KEY = SoftwareAuthenticator.newKey();

    private Mocks() {}

    static MockProvider named(String name) {
        return switch (name) {
            case "google" -> google();
            case "apple" -> apple(APPLE_KEY);
            case "microsoft" -> microsoft();
            case "gitlab" -> gitlab();
            case "linkedin" -> linkedin();
            case "github" -> github();
            case "facebook" -> facebook();
            case "discord" -> discord();
            case "okta" -> okta();
            case "b2c" -> b2c();
            case "oauth2" -> oauth2();
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** With a connection whose secret is wrong. */
    static MockProvider misconfigured(String name) {
        if (name.equals("apple")) {
            return apple(SoftwareAuthenticator.newKey());
        }
        MockProvider mock = named(name);
        mock.fields += ", client_secret: a-mistyped-secret";
        return mock;
    }

    private static MockProvider at(String strategy, String issuerPath, String authorizationPath) {
        MockProvider mock = new MockProvider();
        mock.fields = "strategy: %s, issuer: '%s'".formatted(strategy, mock.url + issuerPath);
        mock.authorizationPath = authorizationPath;
        return mock;
    }

    private static MockServer.Reply error(int status, String code, String description) {
        return new MockServer.Reply(status, Json.write(Map.of("error", code, "error_description", description)));
    }

    private static Predicate<Map<String, String>> prompts(String... known) {
        return asked -> !asked.containsKey("prompt") || List.of(known).contains(asked.get("prompt"));
    }

    private static MockProvider google() {
        MockProvider mock = at("google", "", "/o/oauth2/v2/auth");
        mock.discovery(
                "",
                "",
                "/oauth2/v3/certs",
                "token_endpoint: '/token', token_endpoint_auth_methods_supported: ['client_secret_post', 'client_secret_basic']");
        mock.tokenEndpoint(
                "/token",
                MockProvider::secretAnywhere,
                error(401, "invalid_client", "Unauthorized"),
                error(400, "invalid_grant", "Malformed auth code."));
        mock.takes = prompts("none", "consent", "select_account");
        mock.claims.putAll(Map.of(
                "azp",
                MockProvider.CLIENT_ID,
                "email",
                mock.user.email(),
                "email_verified",
                true,
                "name",
                "Ada Lovelace"));
        return mock;
    }

    /** The name is in no token, the flags may be strings, and the secret is a JWT. */
    private static MockProvider apple(KeyPair configured) {
        MockProvider mock = at("apple", "", "/auth/authorize");
        mock.fields += ", apple_key: {team_id: TEAM, key_id: KEY, private_key: '%s'}"
                .formatted(Base64.getEncoder()
                        .encodeToString(configured.getPrivate().getEncoded()));
        mock.discovery(
                "",
                "",
                "/auth/keys",
                "token_endpoint: '/auth/token', token_endpoint_auth_methods_supported: ['client_secret_post']");
        mock.tokenEndpoint(
                "/auth/token",
                request -> isAppleSecret(request.form("client_secret"), mock.url),
                reply(400, "{error: 'invalid_client'}"),
                error(400, "invalid_grant", "The code has expired or has been revoked."));
        mock.takes = asked -> "form_post".equals(asked.get("response_mode"));
        mock.claims.putAll(Map.of("email", mock.user.email(), "email_verified", "true", "is_private_email", "false"));
        mock.response.put(
                "user", Admin.json("{name: {firstName: 'Ada', lastName: 'Lovelace'}, email: 'unsigned@example.com'}"));
        return mock;
    }

    private static boolean isAppleSecret(String secret, String issuer) {
        try {
            SignedJWT jwt = SignedJWT.parse(String.valueOf(secret));
            return jwt.verify(new ECDSAVerifier((ECPublicKey) APPLE_KEY.getPublic()))
                    && jwt.getJWTClaimsSet().getAudience().equals(List.of(issuer));
        } catch (ParseException | JOSEException e) {
            return false;
        }
    }

    private static MockProvider microsoft() {
        MockProvider mock = at("microsoft", "/common/v2.0", "/common/oauth2/v2.0/authorize");
        mock.fields += ", allowed_tenants: [" + DIRECTORY + "]";
        mock.discovery(
                "/common/v2.0",
                "/{tenantid}/v2.0",
                "/common/discovery/v2.0/keys",
                "token_endpoint: '/common/oauth2/v2.0/token', userinfo_endpoint: '/oidc/userinfo', token_endpoint_auth_methods_supported: ['client_secret_post', 'private_key_jwt']");
        mock.tokenEndpoint(
                "/common/oauth2/v2.0/token",
                MockProvider::secretInBody,
                error(401, "invalid_client", "AADSTS7000215: Invalid client secret provided.\r\nTrace ID: 1"),
                error(400, "invalid_grant", "AADSTS9002313: Invalid request."));
        mock.api("/oidc/userinfo", "{sub: '%s', name: 'Ada Lovelace'}", mock.name);
        mock.takes = prompts("none", "consent", "login", "select_account")
                .and(asked -> !(asked.containsKey("login_hint") && "select_account".equals(asked.get("prompt"))));
        mock.claims.putAll(Map.of(
                "iss",
                mock.url + "/" + DIRECTORY + "/v2.0",
                "tid",
                DIRECTORY,
                "name",
                "Ada Lovelace",
                "preferred_username",
                mock.user.email(),
                "email",
                mock.user.email(),
                "xms_edov",
                "1"));
        return mock;
    }

    /** The name and the inherited groups are only at userinfo. */
    private static MockProvider gitlab() {
        MockProvider mock = at("gitlab", "", "/oauth/authorize");
        mock.discovery(
                "",
                "",
                "/oauth/discovery/keys",
                "token_endpoint: '/oauth/token', userinfo_endpoint: '/oauth/userinfo'");
        mock.tokenEndpoint(
                "/oauth/token",
                MockProvider::secretAnywhere,
                error(401, "invalid_client", "Client authentication failed"),
                error(400, "invalid_grant", "The provided authorization grant is invalid"));
        mock.api("/oauth/userinfo", "{sub: '%s', name: 'Ada Lovelace', nickname: 'ada', groups: ['team']}", mock.name);
        mock.takes = prompts("none", "consent", "login");
        mock.claims.putAll(
                Map.of("email", mock.user.email(), "email_verified", true, "groups_direct", List.of("team")));
        return mock;
    }

    /** It returns no nonce, and takes a code verifier for a wrong secret. */
    private static MockProvider linkedin() {
        MockProvider mock = at("linkedin", "/oauth", "/oauth/v2/authorization");
        mock.discovery("/oauth", "/oauth", "/oauth/openid/jwks", "token_endpoint: '/oauth/v2/accessToken'");
        mock.tokenEndpoint(
                "/oauth/v2/accessToken",
                request -> MockProvider.secretInBody(request) && request.form("code_verifier") == null,
                error(401, "invalid_client", "Client authentication failed"),
                error(401, "invalid_request", "Unable to retrieve access token: authorization code not found"));
        mock.returnsNonce = false;
        mock.claims.putAll(Map.of("email", mock.user.email(), "email_verified", "true", "name", "Ada Lovelace"));
        return mock;
    }

    /** With the paths of GitHub Enterprise Server. Its errors have status 200. */
    private static MockProvider github() {
        MockProvider mock = at("github", "", "/login/oauth/authorize");
        mock.tokenEndpoint(
                "/login/oauth/access_token",
                request -> MockProvider.secretInBody(request)
                        && "application/json".equals(request.headers().getFirst("Accept")),
                error(200, "incorrect_client_credentials", "The client_id and/or client_secret passed are incorrect."),
                error(200, "bad_verification_code", "The code passed is incorrect or expired."));
        mock.api("/api/v3/user", "{id: 583231, login: 'ada', name: 'Ada Lovelace', email: null}");
        mock.api(
                "/api/v3/user/emails",
                "[{email: '583231+ada@users.noreply.github.com', primary: false, verified: true}, {email: 'typed@example.com', primary: true, verified: false}, {email: '%s', primary: false, verified: true}]",
                mock.user.email());
        mock.response.put("iss", mock.url + "/login/oauth");
        return mock;
    }

    /** Its errors are objects, and it has no flag for the email address. */
    private static MockProvider facebook() {
        MockProvider mock = at("facebook", "", "/dialog/oauth");
        String error = "{error: {message: '%s', type: 'OAuthException', code: %s, fbtrace_id: 'A'}}";
        mock.tokenEndpoint(
                "/oauth/access_token",
                MockProvider::secretInBody,
                reply(400, error, "Error validating client secret.", 1),
                reply(400, error, "Invalid verification code format.", 100));
        mock.api(
                "/me",
                "{id: '10158', name: 'Ada Lovelace', first_name: 'Ada', last_name: 'Lovelace', email: '%s', picture: {data: {url: '%s/ada.png'}}}",
                mock.user.email(),
                mock.url);
        String proof = HexFormat.of()
                .formatHex(Secrets.hmacSha256(MockProvider.SECRET.getBytes(UTF_8), mock.accessToken.getBytes(UTF_8)));
        Function<MockServer.Request, MockServer.Reply> profile = mock.routes.get("/me");
        mock.routes.put(
                "/me",
                request -> request.query().matches("fields=[^&]*email.*&appsecret_proof=" + proof)
                        ? profile.apply(request)
                        : reply(400, error, "API calls from the server require an appsecret_proof argument", 100));
        return mock;
    }

    private static MockProvider discord() {
        MockProvider mock = at("discord", "", "/oauth2/authorize");
        mock.tokenEndpoint(
                "/api/oauth2/token",
                MockProvider::secretAnywhere,
                reply(401, "{error: 'invalid_client'}"),
                error(400, "invalid_grant", "Invalid \"code\" in request."));
        mock.api(
                "/api/users/@me",
                "{id: '80351110224678912', username: 'ada', global_name: 'Ada Lovelace', avatar: '8342729096', email: '%s', verified: true}",
                mock.user.email());
        mock.takes = prompts("none", "consent");
        mock.response.put("iss", mock.url);
        return mock;
    }

    /** The flag is only at userinfo, and an app takes its secret only in the way that it registered. */
    private static MockProvider okta() {
        MockProvider mock = at("oidc", "", "/oauth2/v1/authorize");
        mock.discovery(
                "",
                "",
                "/oauth2/v1/keys",
                "token_endpoint: '/oauth2/v1/token', userinfo_endpoint: '/oauth2/v1/userinfo', token_endpoint_auth_methods_supported: ['client_secret_basic', 'client_secret_post']");
        mock.tokenEndpoint(
                "/oauth2/v1/token",
                MockProvider::secretInHeader,
                error(401, "invalid_client", "The client secret supplied for a confidential client is invalid."),
                error(400, "invalid_grant", "The authorization code is invalid or has expired."));
        mock.api("/oauth2/v1/userinfo", "{sub: '%s', email: '%s', email_verified: true}", mock.name, mock.user.email());
        mock.takes = prompts("none", "consent", "login");
        mock.claims.putAll(Map.of("email", mock.user.email(), "name", "Ada Lovelace"));
        return mock;
    }

    /** Azure AD B2C: each user flow has a discovery document, which is not under the issuer. */
    private static MockProvider b2c() {
        String flow = "/shop.onmicrosoft.com/b2c_1_sign_in";
        String issuer = "/" + DIRECTORY + "/v2.0/";
        MockProvider mock = at("oidc", issuer, flow + "/oauth2/v2.0/authorize");
        mock.fields += ", discovery_url: '" + mock.url + flow + "/v2.0" + MockProvider.DISCOVERY + "'";
        mock.discovery(
                flow + "/v2.0",
                issuer,
                flow + "/discovery/v2.0/keys",
                "token_endpoint: '" + flow + "/oauth2/v2.0/token'");
        mock.tokenEndpoint(
                flow + "/oauth2/v2.0/token",
                MockProvider::secretAnywhere,
                error(400, "invalid_client", "AADB2C90081: The specified client_secret does not match."),
                error(400, "invalid_grant", "AADB2C90090: The provided JWE is not a valid 5 segment token."));
        mock.claims.putAll(
                Map.of("emails", List.of(mock.user.email()), "name", "Ada Lovelace", "tfp", "b2c_1_sign_in"));
        return mock;
    }

    private static MockProvider oauth2() {
        MockProvider mock = new MockProvider();
        mock.authorizationPath = "/authorize";
        mock.fields =
                ("strategy: oauth2, authorization_endpoint: '%1$s/authorize', token_endpoint: '%1$s/token', profile_url: '%1$s/profile', token_endpoint_auth_method: client_secret_basic, scopes: [account],"
                                + " mapping: {user_id: data.uid, name: data.label, email: data.mails.0, email_verified: data.confirmed}")
                        .formatted(mock.url);
        mock.tokenEndpoint(
                "/token",
                MockProvider::secretInHeader,
                reply(401, "{error: 'invalid_client'}"),
                reply(400, "{error: 'invalid_grant'}"));
        mock.api(
                "/profile",
                "{data: {uid: 7, label: 'Ada Lovelace', mails: ['%s'], confirmed: true}}",
                mock.user.email());
        return mock;
    }
}
