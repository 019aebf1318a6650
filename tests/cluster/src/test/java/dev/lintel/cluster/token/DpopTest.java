package dev.lintel.cluster.token;

import static dev.lintel.cluster.support.Tokens.assertError;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Concurrently;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Signer;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import dev.lintel.crypto.Secrets;
import io.restassured.response.Response;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 9449 */
class DpopTest {
    private static final String TOKEN = "/oauth2/token";
    private static final String USERINFO = "/oauth2/userinfo";
    private static final Signer KEY = new Signer();

    private static Response forService(String proof) {
        return App.SERVICE
                .request()
                .header("DPoP", proof)
                .formParam("grant_type", "client_credentials")
                .post(TOKEN);
    }

    private static Response redeem(App app, Signer key, String code) {
        return app.request()
                .header("DPoP", key.proof(TOKEN))
                .formParams("grant_type", "authorization_code", "code", code, "redirect_uri", App.CALLBACK)
                .post(TOKEN);
    }

    private static Response refresh(App app, Signer key, String token) {
        return app.request()
                .header("DPoP", key.proof(TOKEN))
                .formParams("grant_type", "refresh_token", "refresh_token", token)
                .post(TOKEN);
    }

    private static Tokens signIn(App app) {
        return new Tokens(redeem(app, KEY, app.start().password(User.ADA).code()));
    }

    private static Response get(String path, String token, String proof) {
        return Lintel.http()
                .header("Authorization", "DPoP " + token)
                .header("DPoP", proof)
                .get(path);
    }

    private static String proofFor(Signer key, String path, String token) {
        return key.proof(path, "htm", "GET", "ath", Secrets.hash(token));
    }

    static Stream<Arguments> badProofs() {

        return Stream.of(
                Arguments.of("not a JWT", "a.b"),
                Arguments.of("another typ", KEY.proofWith(Map.of("typ", "JWT"), TOKEN)),
                Arguments.of("alg none", Signer.withAlgorithm(KEY.proof(TOKEN), "none")),
                Arguments.of("a MAC", Signer.withAlgorithm(KEY.proof(TOKEN), "HS256")),
                Arguments.of("no jwk", KEY.proofWith(Map.of("jwk", ""), TOKEN)),
                Arguments.of(
                        "another's jwk",
                        KEY.proofWith(
                                Map.of("jwk", new Signer().key().toPublicJWK().toJSONObject()), TOKEN)),
                Arguments.of(
                        "a private key", KEY.proofWith(Map.of("jwk", KEY.key().toJSONObject()), TOKEN)),
                Arguments.of("no jti", KEY.proof(TOKEN, "jti", null)),
                Arguments.of("no htm", KEY.proof(TOKEN, "htm", null)),
                Arguments.of("another method", KEY.proof(TOKEN, "htm", "GET")),
                Arguments.of("no htu", KEY.proof(TOKEN, "htu", null)),
                Arguments.of("another path", KEY.proof(USERINFO)),
                Arguments.of("another host", KEY.proof(TOKEN, "htu", "https://other.test" + TOKEN)),
                Arguments.of("no iat", KEY.proof(TOKEN, "iat", null)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("badProofs")
    void aBadProofIsRefused(String fault, String proof) {
        assertError(forService(proof), 400, "invalid_dpop_proof");
    }

    @ParameterizedTest
    @ValueSource(longs = {-3600, 120, 3600})
    void theNonceDecidesWhateverTheClientsClockSays(long offset) {
        long iat = Instant.now().getEpochSecond() + offset;
        String proof = KEY.proof(TOKEN, "iat", iat);

        assertThat(forService(proof).statusCode()).isEqualTo(200);
        assertError(forService(proof), 400, "invalid_dpop_proof");
        assertError(forService(KEY.proof(TOKEN, "iat", iat, "nonce", "old")), 400, "use_dpop_nonce");
    }

    @Test
    void twoProofsAreRefused() {
        assertError(
                App.SERVICE
                        .request()
                        .header("DPoP", KEY.proof(TOKEN), KEY.proof(TOKEN))
                        .formParam("grant_type", "client_credentials")
                        .post(TOKEN),
                400,
                "invalid_dpop_proof");
    }

    @Test
    void aMissingOrMadeUpNonceIsAskedFor() {
        assertError(forService(KEY.proof(TOKEN, "nonce", "made-up")), 400, "use_dpop_nonce");
        Response asked = forService(KEY.proof(TOKEN, "nonce", null));
        assertError(asked, 400, "use_dpop_nonce");

        Tokens tokens = new Tokens(
                forService(KEY.proof(TOKEN, "nonce", asked.header("DPoP-Nonce"), "htu", Lintel.URL + TOKEN + "?a=b")));

        assertThat(tokens.reply().<String>path("token_type")).isEqualTo("DPoP");
        assertThat(tokens.accessClaims()).containsEntry("cnf", Map.of("jkt", KEY.thumbprint()));
    }

    @Test
    void aProofWorksOnceOnAllReplicas() {
        String proof = KEY.proof(TOKEN);
        assertThat(Concurrently.atOnce(4, _ -> forService(proof).statusCode()))
                .containsExactlyInAnyOrder(200, 400, 400, 400);
        assertError(
                App.SERVICE
                        .request()
                        .baseUri(Guarded.TOKEN)
                        .header("DPoP", proof)
                        .formParam("grant_type", "client_credentials")
                        .post(TOKEN),
                400,
                "invalid_dpop_proof");
    }

    @Test
    void aPublicClientsRefreshTokenNeedsTheKeyAndAThiefEndsNothing() {
        String token = signIn(App.NATIVE).refresh();

        Tokens.assertInvalidGrant(App.NATIVE.refresh(token));
        Tokens.assertInvalidGrant(refresh(App.NATIVE, new Signer(), token));

        String next = new Tokens(refresh(App.NATIVE, KEY, token)).refresh();
        Tokens.assertInvalidGrant(App.NATIVE.refresh(next));
    }

    @Test
    void bindingAStolenBearerTokenDoesNotHideTheTheft() {
        String stolen = App.NATIVE.signIn(User.ADA).refresh();
        String thiefs = new Tokens(refresh(App.NATIVE, KEY, stolen)).refresh();

        Tokens.assertInvalidGrant(App.NATIVE.refresh(stolen));

        Tokens.assertInvalidGrant(refresh(App.NATIVE, KEY, thiefs));
    }

    @Test
    void aClientThatTakesUpDpopMayRepeatItsRefresh() {
        String bearer = App.NATIVE.signIn(User.ADA).refresh();
        String bound = new Tokens(refresh(App.NATIVE, KEY, bearer)).refresh();

        assertThat(new Tokens(refresh(App.NATIVE, KEY, bearer)).refresh()).isEqualTo(bound);
        Tokens.assertInvalidGrant(App.NATIVE.refresh(bound));
        assertThat(refresh(App.NATIVE, KEY, bound).statusCode()).isEqualTo(200);
    }

    @Test
    void aConfidentialClientMayChangeItsKey() {
        App app = App.confidential();
        Signer next = new Signer();
        assertThat(new Tokens(refresh(app, next, signIn(app).refresh())).accessClaims())
                .containsEntry("cnf", Map.of("jkt", next.thumbprint()));
    }

    @Test
    void aCodeIsBoundByDpopJktOrByAProofAtTheStart() {
        String named = App.NATIVE
                .start("dpop_jkt", KEY.thumbprint())
                .password(User.ADA)
                .code();
        Response started = App.NATIVE
                .request()
                .header("DPoP", KEY.proof("/oauth2/authorize"))
                .formParams(App.NATIVE.authorizationRequest())
                .post("/oauth2/authorize");
        String proved =
                new Login(App.NATIVE, Lintel.URL, started).password(User.ADA).code();

        for (String code : List.of(named, proved)) {
            Tokens.assertInvalidGrant(App.NATIVE.redeem(code));
            Tokens.assertInvalidGrant(redeem(App.NATIVE, new Signer(), code));
            assertThat(redeem(App.NATIVE, KEY, code).statusCode()).isEqualTo(200);
        }
    }

    @Test
    void aClientThatRequiresItGetsNoBearerToken() {
        App app = App.with("dpop_bound_access_tokens: true");
        String code = app.start().password(User.ADA).code();

        assertError(app.redeem(code), 400, "invalid_dpop_proof");
        assertThat(redeem(app, KEY, code).<String>path("token_type")).isEqualTo("DPoP");
    }

    @ParameterizedTest
    @ValueSource(strings = {USERINFO, "/me"})
    void aBoundTokenOpensAResourceOnlyWithAFreshProofOfItsKey(String path) {
        String token = signIn(App.NATIVE).access();
        String proof = proofFor(KEY, path, token);
        assertThat(get(path, token, proof).statusCode()).isEqualTo(200);

        Map.of(
                        get(path, token, proof), "invalid_dpop_proof",
                        get(path, token, KEY.proof(path, "htm", "GET")), "invalid_dpop_proof",
                        get(path, token, proofFor(KEY, path, "another token")), "invalid_dpop_proof",
                        get(path, token, proofFor(new Signer(), path, token)), "invalid_token",
                        get(path, token, KEY.proof(path, "htm", "GET", "ath", Secrets.hash(token), "nonce", null)),
                                "use_dpop_nonce",
                        Lintel.http().header("Authorization", "DPoP " + token).get(path), "invalid_dpop_proof")
                .forEach((reply, error) -> {
                    assertThat(reply.statusCode()).isEqualTo(401);
                    assertThat(reply.header("WWW-Authenticate"))
                            .startsWith("DPoP error=\"" + error)
                            .contains("algs=");
                });
        assertThat(Lintel.http()
                        .header("Authorization", "Bearer " + token)
                        .header("DPoP", proofFor(KEY, path, token))
                        .get(path)
                        .statusCode())
                .isEqualTo(401);
    }

    @Test
    void aBearerTokenDoesNotPassAsBound() {
        String token = App.NATIVE.signIn(User.ADA).access();
        assertThat(get(USERINFO, token, proofFor(KEY, USERINFO, token)).statusCode())
                .isEqualTo(401);
    }

    @Test
    void introspectionNamesTheKey() {
        Response reply = App.SERVICE.introspect(signIn(App.NATIVE).access());
        assertThat(List.<Object>of(reply.path("token_type"), reply.path("cnf.jkt")))
                .containsExactly("DPoP", KEY.thumbprint());
    }
}
