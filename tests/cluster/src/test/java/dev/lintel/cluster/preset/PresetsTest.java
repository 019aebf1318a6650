package dev.lintel.cluster.preset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.crypto.Base64Url;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each provider, as its mock behaves. */
class PresetsTest {
    @ParameterizedTest
    @CsvSource({
        "google, openid profile email",
        "apple, openid name email",
        "microsoft, openid profile email",
        "gitlab, openid profile email",
        "linkedin, openid profile email",
        "github, read:user user:email",
        "discord, identify email",
        "okta, openid profile email",
        "oauth2, account"
    })
    void aFirstLoginMakesAUserWithTheVerifiedEmailAddressAndTheName(String provider, String scope) {
        try (MockProvider mock = Mocks.named(provider)) {
            App app = mock.connect("");

            Map<String, Object> first = mock.signIn(app.start()).tokens().idClaims();

            assertThat(mock.asked()).containsEntry("scope", scope);
            assertThat(mock.asked().containsKey("code_challenge")).isEqualTo(!provider.equals("linkedin"));
            assertThat(first)
                    .containsEntry("email", mock.user.email())
                    .containsEntry("email_verified", true)
                    .containsEntry("name", "Ada Lovelace");
            assertThat(mock.signIn(app.start()).tokens().subject()).isEqualTo(first.get("sub"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"facebook", "b2c"})
    void anEmailAddressWithoutAFlagIsProvedByACode(String provider) {
        try (MockProvider mock = Mocks.named(provider)) {
            assertThat(proveByCode(mock).idClaims())
                    .containsEntry("email", mock.user.email())
                    .containsEntry("name", "Ada Lovelace");
        }
    }

    @Test
    void entrasUserNameLeadsToTheExistingAccountAfterACode() {
        try (MockProvider entra = Mocks.named("microsoft")) {
            entra.claims.remove("email");
            entra.user.declare("");

            // The flag stays in the token, and says nothing about a user name.
            assertThat(proveByCode(entra).subject()).isEqualTo(entra.user.id());
        }
    }

    @Test
    void entrasFlagCanSayNo() {
        try (MockProvider entra = Mocks.named("microsoft")) {
            entra.claims.put("xms_edov", "0");
            assertNeedsCode(entra.signIn(entra.connect("").start()));
        }
    }

    @Test
    void userinfoCountsOnlyForTheSameUserAndEmailAddress() {
        try (MockProvider okta = Mocks.named("okta")) {
            App app = okta.connect("");
            String userinfo = "{sub: '%s', email: '%s', email_verified: true}";

            okta.api("/oauth2/v1/userinfo", userinfo, "another", okta.user.email());
            okta.signIn(app.start()).refusedWith("msg_provider_refused");

            okta.api("/oauth2/v1/userinfo", userinfo, okta.name, "another@example.com");
            assertNeedsCode(okta.signIn(app.start()));

            okta.routes.put("/oauth2/v1/userinfo", _ -> MockProvider.reply(503, "{}"));
            assertNeedsCode(okta.signIn(app.start()));

            okta.user.declare("");
            okta.api("/oauth2/v1/userinfo", userinfo, okta.name, okta.user.email());
            assertThat(okta.signIn(app.start()).messageId()).isEqualTo("msg_prove_to_link");
        }
    }

    @Test
    void gitHubsPublicEmailAddressIsNotVerifiedWithoutTheList() {
        try (MockProvider github = Mocks.named("github")) {
            github.api("/api/v3/user", "{id: 1, login: 'ada', email: '%s'}", github.user.email());
            github.routes.remove("/api/v3/user/emails");
            assertNeedsCode(github.signIn(github.connect("").start()));
        }
    }

    @Test
    void aPlainProviderMustGiveAnIdAndBeTheOneThatWasAsked() {
        try (MockProvider mock = Mocks.named("oauth2");
                MockProvider other = new MockProvider()) {
            App app = mock.connect("");
            mock.response.put("iss", other.url);
            mock.signIn(app.start()).refusedWith("msg_provider_refused");
            assertThat(mock.server.requestsTo("/token")).isEmpty();

            mock.response.clear();
            for (String profile : List.of("{data: {label: 'Nobody'}}", "{data: {uid: {}}}", "[]")) {
                mock.api("/profile", profile);
                mock.signIn(app.start()).refusedWith("msg_provider_refused");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void applesPostedNameIsStoredAndIsInNoUrl(boolean ownCallback) {
        try (MockProvider apple = Mocks.named("apple")) {
            App app = apple.connect("own_callback: " + ownCallback);
            Tab tab = new Tab();

            String again = post(apple, tab, app);

            assertThat(again).doesNotContain("Lovelace", "unsigned");
            assertThat(new String(
                            Base64Url.decode(Tab.parametersOf(again).get("profile"))
                                    .orElseThrow(),
                            UTF_8))
                    .doesNotContain("Lovelace");
            assertThat(Tab.redeem(app, tab.follow(again)).idClaims())
                    .containsEntry("given_name", "Ada")
                    .containsEntry("family_name", "Lovelace")
                    .containsEntry("email", apple.user.email());
        }
    }

    @Test
    void theNameOfAnotherLoginIsLeftOut() {
        try (MockProvider apple = Mocks.named("apple")) {
            App app = apple.connect("");
            Tab tab = new Tab();
            String foreign = Tab.parametersOf(post(apple, new Tab(), app)).get("profile");

            String again = post(apple, tab, app).replaceFirst("profile=[^&]+", "profile=" + foreign);

            assertThat(Tab.redeem(app, tab.follow(again)).idClaims()).doesNotContainKey("given_name");
        }
    }

    @Test
    void anAppPassesApplesNameBesideTheToken() {
        try (MockProvider apple = Mocks.named("apple")) {
            Login prompt = apple.connect("mode: native").start();

            Login done = MockProvider.answer(
                    prompt, Map.of("idToken", apple.idToken(prompt.data("nonce")), "user", apple.response.get("user")));

            assertThat(done.tokens().idClaims())
                    .containsEntry("name", "Ada Lovelace")
                    .containsEntry("email", apple.user.email());
        }
    }

    /** Apple's form comes without cookies. Returns the URL that repeats it. */
    private static String post(MockProvider apple, Tab tab, App app) {
        Map<String, String> form = apple.visit(tab.follow(Tab.location(tab.authorize(app, "connection", apple.name))));
        return Tab.location(new Tab()
                .postForm(
                        apple.asked().get("redirect_uri"),
                        "code",
                        form.get("code"),
                        "state",
                        form.get("state"),
                        "user",
                        form.get("user")));
    }

    private static Login assertNeedsCode(Login login) {
        assertThat(login.messageId()).as(login.reply().asString()).isEqualTo("msg_confirm_email");
        return login;
    }

    private static Tokens proveByCode(MockProvider mock) {
        return assertNeedsCode(mock.signIn(mock.connect("").start()))
                .answer(Login.EMAIL)
                .emailCode(mock.user.email())
                .tokens();
    }
}
