package dev.lintel.cluster.preset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.KeyUse;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.MockServer;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.User;
import dev.lintel.crypto.Base64Url;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Pkce;
import dev.lintel.oauth.Urls;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** A provider on loopback with one user. It checks the client, the code and PKCE; {@link Mocks} gives it a shape. */
final class MockProvider implements AutoCloseable {
    static final String CLIENT_ID = "lintel-at-provider";
    static final String SECRET = "provider-secret-0123";
    static final String DISCOVERY = "/.well-known/openid-configuration";
    private static final RSAKey KEY = newKey();

    final String name = Lintel.unique("idp-");
    final User user = User.unknown();
    final String accessToken = Secrets.randomToken();
    final Map<String, Function<MockServer.Request, MockServer.Reply>> routes = new ConcurrentHashMap<>();
    final MockServer server = new MockServer(request ->
            routes.getOrDefault(request.path(), _ -> reply(404, "{}")).apply(request));
    final String url = server.url();

    /** Those of the ID token. A plain OAuth 2 provider has none. */
    final Map<String, Object> claims = new ConcurrentHashMap<>();

    /** What the authorization response has beside the code and the state. */
    final Map<String, String> response = new HashMap<>();

    /** The connection's fields that lead to this mock. */
    String fields = "";

    String authorizationPath = "";
    /** Whether it takes an authorization request. It answers any other with {@code invalid_request}. */
    Predicate<Map<String, String>> takes = _ -> true;

    volatile boolean returnsNonce = true;

    private volatile Map<String, String> asked = Map.of();
    private volatile String code = "";

    static MockServer.Reply reply(int status, String looseJson, Object... values) {
        return new MockServer.Reply(status, Admin.json(looseJson, values));
    }

    static boolean secretInBody(MockServer.Request request) {
        return CLIENT_ID.equals(request.form("client_id")) && SECRET.equals(request.form("client_secret"));
    }

    static boolean secretInHeader(MockServer.Request request) {
        return ("Basic " + Base64.getEncoder().encodeToString((CLIENT_ID + ":" + SECRET).getBytes(UTF_8)))
                .equals(request.headers().getFirst("Authorization"));
    }

    static boolean secretAnywhere(MockServer.Request request) {
        return secretInBody(request) != secretInHeader(request);
    }

    /** Serves a discovery document and the keys. A value that begins with a slash is a path of this mock. */
    void discovery(String base, String issuer, String keysPath, String members) {
        routes.put(
                base + DISCOVERY,
                _ -> reply(
                        200,
                        "{issuer: '%s', authorization_endpoint: '%s', jwks_uri: '%s', %s}",
                        url + issuer,
                        url + authorizationPath,
                        url + keysPath,
                        members.replace("'/", "'" + url + "/")));
        routes.put(keysPath, _ -> new MockServer.Reply(200, new JWKSet(KEY).toString()));
        claims.putAll(Map.of("iss", url + issuer, "aud", CLIENT_ID, "sub", name));
    }

    void tokenEndpoint(
            String path,
            Predicate<MockServer.Request> isClient,
            MockServer.Reply wrongClient,
            MockServer.Reply wrongCode) {
        routes.put(path, request -> {
            if (!isClient.test(request)) {
                return wrongClient;
            }
            if ("client_credentials".equals(request.form("grant_type"))) {
                return reply(200, "{access_token: 'of-the-client'}");
            }
            String verifier = request.form("code_verifier");
            if (!code.equals(request.form("code"))
                    || !Objects.equals(asked.get("redirect_uri"), request.form("redirect_uri"))
                    || !Objects.equals(
                            asked.get("code_challenge"), verifier == null ? null : Pkce.challengeFor(verifier))) {
                return wrongCode;
            }
            return claims.isEmpty()
                    ? reply(200, "{access_token: '%s', token_type: 'bearer'}", accessToken)
                    : reply(
                            200,
                            "{access_token: '%s', token_type: 'Bearer', id_token: '%s'}",
                            accessToken,
                            idToken(asked.get("nonce")));
        });
    }

    /** Serves JSON to the holder of the user's access token. */
    void api(String path, String looseJson, Object... values) {
        routes.put(
                path,
                request -> ("Bearer " + accessToken).equals(request.headers().getFirst("Authorization"))
                        ? reply(200, looseJson, values)
                        : reply(401, "{message: 'Requires authentication'}"));
    }

    /** Declares the connection, and returns how many entries changed. */
    int declare(String more) {
        String secret =
                (fields + more).matches(".*(client_secret|apple_key):.*") ? "" : "client_secret: " + SECRET + ", ";
        return Lintel.declare(
                "connections: [{name: %s, client_id: %s, %s%s, %s}]".formatted(name, CLIENT_ID, secret, fields, more));
    }

    /** Declares the connection, and an app whose only step it is. */
    App connect(String more) {
        declare(more);
        return App.withSteps("[['connection:" + name + "']]");
    }

    /** Plays the user's visit, and returns the authorization response. */
    Map<String, String> visit(String authorizationUrl) {
        assertThat(authorizationUrl).startsWith(url + authorizationPath + "?");
        asked = Tab.parametersOf(authorizationUrl);
        assertThat(asked).containsEntry("client_id", CLIENT_ID).containsEntry("response_type", "code");
        code = Secrets.randomToken();
        Map<String, String> back = new HashMap<>(response);
        back.put("state", asked.get("state"));
        back.putAll(takes.test(asked) ? Map.of("code", code) : Map.of("error", "invalid_request"));
        return back;
    }

    /** The same for a browser: the URL that it is sent back to. */
    String returnUrl(String authorizationUrl) {
        Map<String, String> back = visit(authorizationUrl);
        return Urls.withQuery(asked.get("redirect_uri"), back);
    }

    /** The last authorization request. */
    Map<String, String> asked() {
        return asked;
    }

    Login signIn(Login prompt) {
        return answer(prompt, visit(prompt.data("redirectUrl")));
    }

    static Login answer(Login prompt, Map<String, String> parameters) {
        String id = prompt.json()
                .requiredAt("/nextStep/authenticators/0/authenticatorId")
                .asText();
        return prompt.answer(new String(Base64Url.decode(id).orElseThrow(), UTF_8), parameters, Map.of());
    }

    String idToken(String nonce) {
        Map<String, Object> all = new HashMap<>(claims);
        long now = Instant.now().getEpochSecond();
        all.putAll(Map.of("iat", now, "exp", now + 3600));
        if (returnsNonce) {
            all.put("nonce", nonce);
        }
        try {
            JWSObject jws = new JWSObject(
                    new JWSHeader.Builder(JWSAlgorithm.RS256)
                            .keyID(KEY.getKeyID())
                            .build(),
                    new Payload(all));
            jws.sign(new RSASSASigner(KEY));
            return jws.serialize();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    private static RSAKey newKey() {
        try {
            return new RSAKeyGenerator(2048)
                    .keyID("key")
                    .keyUse(KeyUse.SIGNATURE)
                    .generate();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        server.close();
    }
}
