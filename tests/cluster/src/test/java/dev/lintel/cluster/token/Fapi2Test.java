package dev.lintel.cluster.token;

import static dev.lintel.cluster.support.Tokens.assertError;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.RedisKeys;
import dev.lintel.cluster.support.ScreenReply;
import dev.lintel.cluster.support.Signer;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Urls;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The FAPI 2.0 Security Profile, for a client whose {@code compliance_level} is {@code fapi2}. */
class Fapi2Test {
    private static final String TOKEN = "/oauth2/token";
    private static final String USERINFO = "/oauth2/userinfo";
    private static final Signer KEY = new Signer();
    private static final Signer DPOP = new Signer();
    private static final App APP = declare(KEY.jwks());

    private static App declare(String jwks) {
        return new App(Lintel.unique("fapi-"), null)
                .declare(
                        "compliance_level: fapi2, require_pkce: false, token_endpoint_auth_method: private_key_jwt, jwks: "
                                + jwks);
    }

    private static RequestSpecification asserting(String jwt) {
        return Lintel.http().formParams("client_assertion_type", Signer.JWT_BEARER, "client_assertion", jwt);
    }

    private static Response push(String assertion, String... parameters) {
        return asserting(assertion).formParams(Tab.request(APP, parameters)).post("/oauth2/par");
    }

    private static String code() {
        String uri = Admin.expect(201, push(KEY.assertion(APP), "scope", "openid offline_access"))
                .path("request_uri");
        Tab tab = new Tab();
        Response opened = tab.get(Urls.withQuery("/authorize", Map.of("client_id", APP.id(), "request_uri", uri)));
        return Tab.parametersOf(tab.follow(ScreenReply.at(tab, Tab.location(opened))
                        .signIn(User.ADA)
                        .redirect()))
                .get("code");
    }

    private static RequestSpecification redeeming(String code) {
        return asserting(KEY.assertion(APP))
                .formParams(
                        "grant_type",
                        "authorization_code",
                        "code",
                        code,
                        "redirect_uri",
                        App.CALLBACK,
                        "code_verifier",
                        Tab.VERIFIER);
    }

    private static Response redeem(String code, Object... proofClaims) {
        return redeeming(code).header("DPoP", DPOP.proof(TOKEN, proofClaims)).post(TOKEN);
    }

    private static Response userinfo(Tokens tokens, long iat) {
        return Lintel.http()
                .header("Authorization", "DPoP " + tokens.access())
                .header("DPoP", DPOP.proof(USERINFO, "htm", "GET", "ath", Secrets.hash(tokens.access()), "iat", iat))
                .get(USERINFO);
    }

    private static long now() {
        return Instant.now().getEpochSecond();
    }

    @Test
    void tokensAreBoundAndSignedWithEs256AndTheRefreshTokenStays() {
        Tokens tokens = new Tokens(redeem(code()));

        assertThat(tokens.accessClaims()).containsEntry("cnf", Map.of("jkt", DPOP.thumbprint()));
        assertThat(Stream.of(tokens.access(), tokens.id())
                        .map(jwt -> Tokens.header(jwt).path("alg").asText()))
                .containsOnly("ES256");
        for (int round = 0; round < 2; round++) {
            Response refreshed = asserting(KEY.assertion(APP))
                    .header("DPoP", DPOP.proof(TOKEN))
                    .formParams("grant_type", "refresh_token", "refresh_token", tokens.refresh())
                    .post(TOKEN);
            assertThat(new Tokens(refreshed).refresh()).isEqualTo(tokens.refresh());
        }
    }

    @Test
    void pushedRequestsPkceAndDpopAreDemanded() {
        assertThat(Tab.parametersOf(new Tab().authorize(APP))).containsEntry("error", "invalid_request");
        assertError(
                push(KEY.assertion(APP), "code_challenge", null, "code_challenge_method", null),
                400,
                "invalid_request");
        assertError(redeeming(code()).post(TOKEN), 400, "invalid_dpop_proof");
    }

    @Test
    void anAssertionNamesTheIssuerAloneAsAStringAndIsNotFromTheFuture() {
        for (Object audience : List.of(Lintel.URL + TOKEN, Lintel.URL + "/oauth2/par", List.of(Lintel.URL + "/"))) {
            assertError(push(KEY.assertion(APP, "aud", audience)), 401, "invalid_client");
        }
        assertError(push(KEY.assertion(APP, "iat", now() + 90)), 401, "invalid_client");
        assertThat(push(KEY.assertion(APP, "iat", now() + 8, "nbf", now() + 8)).statusCode())
                .isEqualTo(201);
    }

    @Test
    void rs256IsRefusedAndPs256Passes() throws JOSEException {
        RSAKey key = new RSAKeyGenerator(2048).generate();
        App app = declare(new JWKSet(key).toString());

        assertError(
                push(Signer.signedAgain(KEY.assertion(app), key, JWSAlgorithm.RS256), "client_id", app.id()),
                401,
                "invalid_client");
        assertThat(push(Signer.signedAgain(KEY.assertion(app), key, JWSAlgorithm.PS256), "client_id", app.id())
                        .statusCode())
                .isEqualTo(201);
    }

    @Test
    void aProofsOwnTimeCountsToo() {
        String code = code();
        assertError(redeem(code, "iat", now() - 600), 400, "invalid_dpop_proof");
        assertError(redeem(code, "iat", now() + 600), 400, "invalid_dpop_proof");
        Tokens tokens = new Tokens(redeem(code));

        assertThat(userinfo(tokens, now()).statusCode()).isEqualTo(200);
        assertThat(userinfo(tokens, now() - 600).header("WWW-Authenticate")).contains("invalid_dpop_proof");
    }

    @Test
    void aCodeLastsSixtySeconds() {
        String code = code();
        Set<String> keys = RedisKeys.matching("lintel:token:default:*" + Secrets.hash(code) + "*");
        assertThat(keys).hasSize(1);
        keys.forEach(key -> RedisKeys.age(key, Duration.ofSeconds(60)));

        Tokens.assertInvalidGrant(redeem(code));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "token_endpoint_auth_method: 'none' | private_key_jwt",
                "direct_login: true | direct_login",
                "grant_types: ['urn:ietf:params:oauth:grant-type:device_code'] | device grant",
                "callbacks: ['http://app.test/cb'] | plain http"
            })
    void aSettingThatBreaksTheProfileIsRefused(String setting, String message) {
        Admin.assertError(Admin.DEFAULT.send("PATCH", "/clients/" + APP.id(), "{%s}", setting), 400, message);
    }
}
