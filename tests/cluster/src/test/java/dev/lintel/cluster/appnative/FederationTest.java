package dev.lintel.cluster.appnative;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.crypto.ECDSAVerifier;
import com.nimbusds.jwt.SignedJWT;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Concurrently;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.MockServer;
import dev.lintel.cluster.support.Provider;
import dev.lintel.cluster.support.SoftwareAuthenticator;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import dev.lintel.crypto.Base64Url;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Parameters;
import dev.lintel.oauth.Pkce;
import java.net.URI;
import java.security.KeyPair;
import java.security.interfaces.ECPublicKey;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FederationTest {
    private final Provider provider = new Provider();

    @AfterEach
    void stopProvider() {
        provider.close();
    }

    private App app(String fields) {
        return App.withSteps("[[" + provider.connect(fields) + "]]");
    }

    private static Map<String, Object> address(String email, Object verified) {
        return Map.of("email", email, "email_verified", verified);
    }

    private static Parameters redirectOf(Login prompt) {
        return Parameters.fromForm(URI.create(prompt.data("redirectUrl")).getRawQuery());
    }

    private Login comeBack(Login prompt) {
        provider.tokenEndpoint = _ -> new MockServer.Reply(
                200,
                Json.write(
                        Map.of("id_token", provider.idToken(redirectOf(prompt).required("nonce"), Map.of()))));
        return prompt.answer(provider.authenticator(), "code", "the-code", "state", prompt.data("state"));
    }

    static Stream<Map<String, Object>> wrongClaims() {
        return Stream.of(
                Map.of("iss", "https://elsewhere.example"),
                Map.of("aud", "another-app"),
                Map.of("aud", List.of(Provider.CLIENT_ID, "another-app")),
                Map.of("nonce", "another"),
                Map.of("exp", 1),
                Map.of("nbf", Integer.MAX_VALUE),
                Map.of("sub", ""));
    }

    @Test
    void flowFourMakesAUserAtTheFirstLoginAndFindsThemByAnyListedAudience() {
        App app = app("mode: native, audiences: [ios-app]");
        Login prompt = app.start();

        assertThat(prompt.json().at("/nextStep/authenticators/0"))
                .isEqualTo(Json.read(
                        """
                {"authenticatorId":"%s","authenticator":"openidconnect","idp":"%s",
                 "metadata":{"i18nKey":"authenticator.oidc","promptType":"INTERNAL_PROMPT",
                  "additionalData":{"clientId":"lintel-at-provider","nonce":"%s","scope":"openid profile email"}},
                 "requiredParams":["accessToken","idToken"]}""".formatted(Login.idOf(provider.authenticator()), provider.name, prompt.data("nonce")),
                        JsonNode.class));
        Tokens first =
                provider.signIn(prompt, Map.of("aud", "ios-app", "name", "Ann")).tokens();
        assertThat(first.idClaims())
                .containsEntry("amr", List.of("fed"))
                .containsEntry("name", "Ann")
                .doesNotContainKey("email");
        assertThat(provider.signIn(app.start(), Map.of()).tokens().subject()).isEqualTo(first.subject());
        assertThat(provider.server.requestsTo("/jwks")).hasSize(1);
        assertThat(provider.server.requestsTo("/.well-known/openid-configuration"))
                .hasSize(1);
    }

    @Test
    void flowFiveRedeemsTheCodeWithPkceAndTheAppsRedirectUri() {
        Login prompt = app("client_secret: 's:é'").start();

        Parameters sent = redirectOf(prompt);
        assertThat(prompt.json()
                        .at("/nextStep/authenticators/0/metadata/promptType")
                        .asText())
                .isEqualTo("REDIRECTION_PROMPT");
        assertThat(prompt.json().at("/nextStep/authenticators/0/requiredParams").toString())
                .isEqualTo("[\"code\",\"state\"]");
        assertThat(prompt.data("state")).matches("[0-9a-f-]{36},OIDC").isEqualTo(sent.required("state"));
        assertThat(Stream.of("response_type", "client_id", "redirect_uri", "scope")
                        .map(sent::required))
                .containsExactly("code", Provider.CLIENT_ID, App.CALLBACK, "openid profile email");
        prompt.answer(provider.authenticator(), "code", "the-code", "state", "another")
                .refusedWith("msg_provider_refused");
        prompt.answer(
                        provider.authenticator(),
                        "code",
                        "the-code",
                        "state",
                        prompt.data("state"),
                        "iss",
                        "https://elsewhere.example")
                .refusedWith("msg_provider_refused");
        prompt.answer(provider.authenticator(), "idToken", provider.idToken(sent.required("nonce"), Map.of()))
                .refusedWith("msg_incomplete");

        comeBack(prompt).code();

        assertThat(provider.server.requestsTo("/token")).singleElement().satisfies(request -> {
            assertThat(Pkce.challengeFor(request.form("code_verifier"))).isEqualTo(sent.required("code_challenge"));
            assertThat(request.form("redirect_uri")).isEqualTo(App.CALLBACK);
            assertThat(request.headers().getFirst("Authorization"))
                    .isEqualTo("Basic "
                            + Base64.getEncoder().encodeToString("lintel-at-provider:s%3A%C3%A9".getBytes(UTF_8)));
        });
    }

    @ParameterizedTest
    @MethodSource("wrongClaims")
    void anIdTokenWithAWrongClaimIsRefused(Map<String, Object> claim) {
        provider.signIn(app("mode: native").start(), claim).refusedWith("msg_provider_refused");
    }

    @Test
    void anIdTokenThatTheProviderDidNotSignIsRefused() {
        Login prompt = app("mode: native").start();
        String forged = provider.idToken(prompt.data("nonce"), Map.of(), Provider.newKey());
        String unsigned = Base64Url.encode("{\"alg\":\"none\"}".getBytes(UTF_8))
                + forged.substring(forged.indexOf('.'), forged.lastIndexOf('.') + 1);

        for (String idToken : List.of(forged, unsigned, "a.b.c", "nonsense")) {
            prompt.answer(provider.authenticator(), "idToken", idToken).refusedWith("msg_provider_refused");
        }
    }

    @Test
    void rotatedKeysAreFollowed() {
        App app = app("mode: native");
        provider.signIn(app.start(), Map.of()).code();

        provider.key = Provider.newKey();

        assertThat(provider.signIn(app.start(), Map.of()).finished()).isTrue();
    }

    @Test
    void eachProviderOfAStepHasItsOwnNonce() {
        try (Provider second = new Provider();
                Provider google = new Provider()) {
            String googleId = "GoogleOIDCAuthenticator:" + google.name;
            Login choice = App.withSteps("[[%s, %s, %s]]"
                            .formatted(
                                    provider.connect("mode: native"),
                                    second.connect("mode: native"),
                                    google.connect("mode: native, strategy: google")))
                    .start()
                    .offers(provider.authenticator(), second.authenticator(), googleId);
            Login first = choice.answer(provider.authenticator());
            String othersNonce =
                    choice.answer(second.authenticator()).answer(googleId).data("nonce");

            provider.signIn(first, Map.of("nonce", othersNonce)).refusedWith("msg_provider_refused");
            assertThat(provider.signIn(first, Map.of()).finished()).isTrue();
        }
    }

    @Test
    void onlyAVerifiedAddressIsKeptWithoutACode() {
        App app = app("mode: native");

        for (Object verified : List.of(true, "true", "false")) {
            String email = User.unknown().email();
            Login login =
                    provider.signIn(app.start(), Map.of("sub", email, "email", email, "email_verified", verified));
            Tokens tokens =
                    (verified.equals("false") ? login.offers(Login.EMAIL).emailCode(email) : login).tokens();

            assertThat(tokens.idClaims()).containsEntry("email", email);
        }
    }

    @Test
    void userinfoSuppliesTheAddressButOnlyForTheSameSubject() {
        Login prompt = app("mode: native").start();
        String email = User.unknown().email();

        provider.userinfo = Map.of("sub", "someone-else", "email", email, "email_verified", true);
        provider.signIn(prompt, Map.of()).refusedWith("msg_provider_refused");
        provider.userinfo = Map.of("sub", "someone", "email", email, "email_verified", true);
        assertThat(provider.signIn(prompt, Map.of()).tokens().idClaims()).containsEntry("email", email);
    }

    @Test
    void anExistingAccountIsLinkedOnlyAfterAllOfItsFactors() {
        User user = User.withTotp();
        App app = app("mode: native");

        Login prove = provider.signIn(app.start(), address(user.email(), true)).offers(Login.BASIC, Login.EMAIL);

        assertThat(prove.messageId()).isEqualTo("msg_prove_to_link");
        prove.password(User.ADA).refusedWith("msg_other_user");
        Login second = prove.password(user).offers(Login.TOTP);
        provider.signIn(app.start(), address(user.email(), true)).offers(Login.BASIC, Login.EMAIL);
        assertThat(second.totp(user.totp()).tokens().subject()).isEqualTo(user.id());
        assertThat(provider.signIn(app.start(), Map.of())
                        .totp(user.nextTotp())
                        .tokens()
                        .subject())
                .isEqualTo(user.id());
    }

    @Test
    void anUnverifiedAddressAloneNeverLeadsToAnExistingAccount() {
        User user = User.create();
        App app = app("mode: native");

        provider.signIn(app.start(), address(user.email(), false)).offers(Login.EMAIL);
        assertThat(provider.signIn(app.start(), Map.of()).tokens().subject()).isNotEqualTo(user.id());
    }

    @Test
    void parallelFirstLoginsMakeOneUser() {
        App app = app("mode: native");

        assertThat(Set.copyOf(Concurrently.atOnce(
                        4, _ -> provider.signIn(app.start(), Map.of()).tokens().subject())))
                .hasSize(1);
    }

    @Test
    void aConnectionCanBeClosedToNewUsers() {
        provider.signIn(app("mode: native, create_users: false").start(), Map.of())
                .refusedWith("msg_no_account");
    }

    @Test
    void aTemplateIssuerMustMatchAnAllowedTid() {
        String base = provider.server.url();
        provider.issuer = base + "/{tenantid}/v2.0";
        Login prompt = app("mode: native, strategy: microsoft, allowed_tenants: [ours], issuer: '" + base
                        + "/common/v2.0'")
                .start();

        provider.signIn(prompt, Map.of("tid", "theirs", "iss", base + "/theirs/v2.0"))
                .refusedWith("msg_provider_refused");
        provider.signIn(prompt, Map.of("tid", "ours", "iss", base + "/theirs/v2.0"))
                .refusedWith("msg_provider_refused");
        assertThat(provider.signIn(prompt, Map.of("tid", "ours", "iss", base + "/ours/v2.0"))
                        .finished())
                .isTrue();
    }

    @Test
    void appleIsSentASignedSecretAndAskedForAFormPost() throws Exception {
        KeyPair key = SoftwareAuthenticator.newKey();
        String pem = "-----BEGIN PRIVATE KEY-----\\n"
                + Base64.getEncoder().encodeToString(key.getPrivate().getEncoded()) + "\\n-----END PRIVATE KEY-----";
        Login prompt = app("strategy: apple, apple_key: {team_id: TEAM, key_id: KEY, private_key: \"" + pem + "\"}")
                .start();

        comeBack(prompt).code();

        assertThat(redirectOf(prompt).required("response_mode")).isEqualTo("form_post");
        SignedJWT secret =
                SignedJWT.parse(provider.server.requestsTo("/token").getFirst().form("client_secret"));
        assertThat(secret.verify(new ECDSAVerifier((ECPublicKey) key.getPublic())))
                .isTrue();
        assertThat(secret.getHeader().getKeyID()).isEqualTo("KEY");
        assertThat(secret.getJWTClaimsSet().toJSONObject())
                .containsEntry("iss", "TEAM")
                .containsEntry("sub", Provider.CLIENT_ID)
                .containsEntry("aud", provider.issuer);
    }

    @Test
    void aProviderThatHangsFloodsOrIsSomeoneElseIsUnavailable() {
        Login prompt = app("").start();
        Supplier<Login> answer =
                () -> prompt.answer(provider.authenticator(), "code", "the-code", "state", prompt.data("state"));
        provider.tokenEndpoint = _ -> {
            LockSupport.parkNanos(Duration.ofSeconds(30).toNanos());
            return new MockServer.Reply(400, "{}");
        };
        answer.get().refusedWith("msg_provider_unavailable");
        provider.tokenEndpoint = _ -> new MockServer.Reply(200, " ".repeat(600_000) + "{}");
        answer.get().refusedWith("msg_provider_unavailable");

        try (Provider other = new Provider()) {
            other.issuer = "https://elsewhere.example";
            App.withSteps("[[password, " + other.connect("") + "]]")
                    .start()
                    .answer(other.authenticator())
                    .refusedWith("msg_provider_unavailable")
                    .offers(Login.BASIC, other.authenticator());
        }
    }
}
