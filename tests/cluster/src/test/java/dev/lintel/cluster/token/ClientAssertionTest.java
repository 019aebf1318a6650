package dev.lintel.cluster.token;

import static dev.lintel.cluster.support.Tokens.assertError;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.MockServer;
import dev.lintel.cluster.support.Signer;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 7523, and the outbound policy as a {@code jwks_uri} meets it. */
class ClientAssertionTest {
    private static final Signer KEY = new Signer();
    private static final App APP = declare("jwks: " + KEY.jwks());

    private static App declare(String keys) {
        return App.with(
                "token_endpoint_auth_method: private_key_jwt, grant_types: [authorization_code, client_credentials], client_grants: [{audience: '%s', scope: []}], %s"
                        .formatted(Lintel.API, keys));
    }

    private static RequestSpecification asserting(String jwt) {
        return Lintel.http().formParams("client_assertion_type", Signer.JWT_BEARER, "client_assertion", jwt);
    }

    private static Response token(RequestSpecification request) {
        return request.formParam("grant_type", "client_credentials").post("/oauth2/token");
    }

    static Stream<Arguments> badAssertions() {
        long now = Instant.now().getEpochSecond();
        return Stream.of(
                Arguments.of("not a JWT", "a.b.c"),
                Arguments.of("no iss", KEY.assertion(APP, "iss", null)),
                Arguments.of("another iss", KEY.assertion(APP, "iss", "other")),
                Arguments.of("no sub", KEY.assertion(APP, "sub", null)),
                Arguments.of("another client's sub", KEY.assertion(APP, "sub", App.SERVICE.id())),
                Arguments.of("a public client's", KEY.assertion(App.NATIVE)),
                Arguments.of("no aud", KEY.assertion(APP, "aud", null)),
                Arguments.of("another aud", KEY.assertion(APP, "aud", "https://other.test/")),
                Arguments.of(
                        "a second aud", KEY.assertion(APP, "aud", List.of(Lintel.URL + "/", "https://other.test/"))),
                Arguments.of("no exp", KEY.assertion(APP, "exp", null)),
                Arguments.of("expired", KEY.assertion(APP, "exp", now - 120)),
                Arguments.of("good for a day", KEY.assertion(APP, "exp", now + 86_400)),
                Arguments.of("not yet valid", KEY.assertion(APP, "nbf", now + 600)),
                Arguments.of("no jti", KEY.assertion(APP, "jti", null)),
                Arguments.of("another key", new Signer().assertion(APP)),
                Arguments.of("alg none", Signer.withAlgorithm(KEY.assertion(APP), "none")),
                Arguments.of("a MAC", Signer.withAlgorithm(KEY.assertion(APP), "HS256")),
                Arguments.of("two JWTs", KEY.assertion(APP) + " " + KEY.assertion(APP)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("badAssertions")
    void aBadAssertionIsRefused(String fault, String jwt) {
        assertError(token(asserting(jwt)), 401, "invalid_client");
    }

    @Test
    void anAssertionWorksOnceAtAnyEndpoint() {
        String jwt = KEY.assertion(APP);

        assertThat(new Tokens(token(asserting(jwt))).accessClaims()).containsEntry("client_id", APP.id());

        assertError(token(asserting(jwt)), 401, "invalid_client");
        assertError(asserting(jwt).formParams(Tab.request(APP)).post("/oauth2/par"), 401, "invalid_client");
        assertThat(asserting(KEY.assertion(APP, "aud", Lintel.URL + "/oauth2/token"))
                        .formParams(Tab.request(APP))
                        .post("/oauth2/par")
                        .statusCode())
                .isEqualTo(201);
    }

    @Test
    void aKeyThatNamesAnAlgorithmVerifiesNoOther() throws JOSEException {
        RSAKey key = new RSAKeyGenerator(2048).algorithm(JWSAlgorithm.PS256).generate();
        App app = declare("jwks: " + new JWKSet(key));

        assertThat(token(asserting(Signer.signedAgain(KEY.assertion(app), key, JWSAlgorithm.PS256)))
                        .statusCode())
                .isEqualTo(200);
        assertError(
                token(asserting(Signer.signedAgain(KEY.assertion(app), key, JWSAlgorithm.RS256))),
                401,
                "invalid_client");
    }

    @Test
    void theClientHasNoOtherWayIn() {
        assertError(token(APP.request()), 401, "invalid_client");
        assertError(token(APP.request().formParam("client_secret", "a guess of a secret")), 401, "invalid_client");
        assertError(
                token(asserting(KEY.assertion(APP)).formParam("client_id", App.SERVICE.id())), 401, "invalid_client");
        assertError(token(asserting(KEY.assertion(APP)).formParam("client_secret", "both")), 400, "invalid_request");
        assertError(
                token(Lintel.http()
                        .formParams("client_assertion_type", "saml", "client_assertion", KEY.assertion(APP))),
                401,
                "invalid_client");
    }

    @Test
    void keysAtAJwksUriAreCachedAndFollowARotation() {
        AtomicReference<Signer> current = new AtomicReference<>(KEY);
        try (MockServer keys =
                new MockServer(_ -> new MockServer.Reply(200, current.get().jwks()))) {
            App app = declare("jwks_uri: '" + keys.url() + "/keys'");
            new Tokens(token(asserting(KEY.assertion(app))));
            new Tokens(token(asserting(KEY.assertion(app))));
            assertThat(keys.requestsTo("/keys")).hasSize(1);

            current.set(new Signer());

            new Tokens(token(asserting(current.get().assertion(app))));
            assertError(token(asserting(KEY.assertion(app))), 401, "invalid_client");
        }
    }

    @Test
    void aPrivateAddressIsNotCalledUnlessTheOperatorAllowsIt() {
        try (MockServer keys = new MockServer(_ -> new MockServer.Reply(200, KEY.jwks()))) {
            for (String url : List.of(keys.url(), keys.url().replace("127.0.0.1", "localhost"))) {
                App app = declare("jwks_uri: '" + url + "/keys'");
                assertError(token(asserting(KEY.assertion(app)).baseUri(Guarded.TOKEN)), 401, "invalid_client");
            }
            assertThat(keys.requestsTo("/keys")).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/moved", "/huge", "/slow"})
    void aRedirectAHugeReplyOrASlowOneGivesNoKeys(String path) {
        try (MockServer keys = new MockServer(request -> switch (request.path()) {
            case "/moved" -> new MockServer.Reply(302, "/keys");
            case "/huge" -> new MockServer.Reply(200, KEY.jwks() + " ".repeat(600_000));
            case "/slow" -> {
                LockSupport.parkNanos(Duration.ofSeconds(4).toNanos());
                yield new MockServer.Reply(200, KEY.jwks());
            }
            default -> new MockServer.Reply(200, KEY.jwks());
        })) {
            assertError(
                    token(asserting(KEY.assertion(declare("jwks_uri: '" + keys.url() + path + "'")))),
                    401,
                    "invalid_client");
            assertThat(keys.requestsTo(path)).hasSize(1);
            assertThat(keys.requestsTo("/keys")).isEmpty();
        }
    }
}
