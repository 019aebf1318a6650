package dev.lintel.cluster.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.AuthenticatorApp;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.ScreenReply;
import dev.lintel.cluster.support.SoftwareAuthenticator;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.User;
import dev.lintel.oauth.Json;
import io.restassured.response.Response;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Isolated
class ScreensTest {
    private static final String NEW_PASSWORD = "velvet anchor mosaic";

    private final Tab tab = new Tab();

    @Test
    void theThreeRepliesHaveTheContractsShapes() {
        User user = User.create();
        ScreenReply password =
                tab.open(Tab.WEB).post("username", user.username()).is("enter-password");

        JsonNode reply = Json.read(password.reply().asString(), JsonNode.class);
        assertThat(reply.path("navigateUrl").asText()).isEqualTo("/u2/enter-password?state=" + password.state());
        assertThat(password.action()).isEqualTo("/u2/screen/enter-password?state=" + password.state());
        assertThat(reply.at("/screen/method").asText()).isEqualTo("POST");
        assertThat(reply.at("/screen/components")
                        .valueStream()
                        .map(part -> Stream.of("id", "type", "category", "order")
                                .map(name -> part.path(name).asText())
                                .collect(Collectors.joining(" "))))
                .containsExactly("password PASSWORD FIELD 0", "submit NEXT_BUTTON BLOCK 1");
        assertThat(password.link("forgot-password"))
                .isEqualTo(Lintel.URL + "/u2/reset-password/request?state=" + password.state());

        ScreenReply wrong = password.post()
                .refuses("password", "msg_incomplete")
                .post("password", "not-this-one")
                .refuses("password", "msg_invalid_un_pw");
        assertThat(wrong.reply().asString()).doesNotContain("not-this-one");
        assertThat(wrong.post("password", User.PASSWORD).reply().jsonPath().getMap("$"))
                .containsOnlyKeys("redirect");
    }

    @Test
    void anUnknownUserGetsTheSameScreens() {
        Function<User, String> replies = user -> {
            ScreenReply wrong = tab.open(Tab.WEB).post("username", user.email()).post("password", "wrong");
            return wrong.reply().asString().replace(wrong.state(), "").replace(user.email(), "");
        };

        assertThat(replies.apply(User.unknown())).isEqualTo(replies.apply(User.create()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[]",
                "{\"data\":[]}",
                "{\"data\":{\"username\":\"\\u0000\"}}",
                "{\"data\":{\"username\":[\"a\",\"b\"]}}",
                "{"
            })
    void aBrokenBodyGetsAnError(String body) {
        Response reply = tab.http()
                .contentType("application/json")
                .body(body)
                .post(tab.open(Tab.WEB).action());

        assertThat(reply.statusCode()).isEqualTo(400);
        assertThat(reply.<String>path("code")).isEqualTo("invalid_request");
    }

    @Test
    void unknownLoginsScreensAndBodyTypesAreRefused() {
        ScreenReply first = tab.open(Tab.WEB);

        assertThat(tab.get("/u2/screen/identifier?state=unknown").statusCode()).isEqualTo(400);
        assertThat(tab.get("/u2/screen/unknown?state=" + first.state()).statusCode())
                .isEqualTo(404);
        assertThat(tab.get("/u2/unknown?state=" + first.state()).statusCode()).isEqualTo(404);
        assertThat(tab.http()
                        .contentType("text/plain")
                        .body("{\"data\":{}}")
                        .post(first.action())
                        .<String>path("code"))
                .isEqualTo("invalid_request");
    }

    @Test
    void aScreenOutOfTurnLeadsToTheRightOne() {
        User user = User.withTotp();
        ScreenReply first = tab.open(Tab.WEB);
        assertThat(Tab.location(tab.get("/u2/mfa/totp-challenge?state=" + first.state())))
                .contains("/u2/login/identifier?");

        first.signIn(user);

        assertThat(Tab.location(tab.get("/u2/signup?state=" + first.state()))).contains("/u2/mfa/totp-challenge?");
        first.post("username", "ada")
                .is("mfa-totp-challenge")
                .post("code", user.totp())
                .tokens(Tab.WEB);
    }

    @Test
    void lookingAtAnotherScreenLosesNothing() {
        ScreenReply password = tab.open(Tab.WEB).post("username", "ada");

        assertThat(password.click("back").part("username", "config.default_value"))
                .isEqualTo("ada");
        password.click("forgot-password").is("forgot-password");

        password.post("password", User.PASSWORD).tokens(Tab.WEB);
    }

    @Test
    void pagesTakeFormsAndAreLockedDown() {
        String state = tab.open(Tab.WEB).state();

        Response wrong = tab.postForm("/u2/login?state=" + state, "username", "<i>nobody", "password", "x");
        assertThat(wrong.statusCode()).isEqualTo(400);
        assertThat(wrong.asString()).contains("Enter a valid email address, username", "value=\"&lt;i&gt;nobody\"");
        assertThat(tab.postForm(
                                "/u2/login?state=" + state,
                                "username",
                                User.unknown().username(),
                                "password",
                                "x")
                        .asString())
                .contains("Invalid username or password.");
        assertThat(wrong.header("Content-Security-Policy"))
                .startsWith("default-src 'none'")
                .contains("frame-ancestors 'none'")
                .doesNotContain("unsafe");
        assertThat(tab.get("/u2/identifier?error=x&error_description=%3Cb%3EOops&state=" + state)
                        .asString())
                .contains("&lt;b&gt;Oops");

        assertThat(Tab.location(tab.postForm("/u2/login/identifier?state=" + state, "username", "ada")))
                .endsWith("/u2/enter-password?state=" + state);
        Tab.redeem(Tab.WEB, Tab.location(tab.postForm("/u2/enter-password?state=" + state, "password", User.PASSWORD)));
    }

    @Test
    void aBlockedUserIsToldAndCanGoBack() {
        ScreenReply end = tab.open(Tab.WEB).signIn(User.unknown().declare("blocked: true"));

        assertThat(end.reply().<String>path("screen.messages[0].text")).isEqualTo("This account is blocked.");
        assertThat(end.link("back")).startsWith(App.CALLBACK + "?error=");
    }

    @Test
    void signUpVerifiesTheAddress() {
        String email = User.unknown().email();
        ScreenReply form = tab.open(Tab.WEB).click("signup");
        form.post("email", email, "password", NEW_PASSWORD, "re_password", "other")
                .refuses("re_password", "msg_passwords_differ");
        form.post("email", email, "password", "short", "re_password", "short")
                .refuses("password", "msg_password_too_short");
        form.post("email", "nobody", "password", NEW_PASSWORD, "re_password", NEW_PASSWORD)
                .refuses("email", "msg_invalid_email");

        ScreenReply code = form.post("email", email, "password", NEW_PASSWORD, "re_password", NEW_PASSWORD)
                .is("email-otp-challenge");

        assertThat(code.post("code", Inbox.lastCode(email)).tokens(Tab.WEB).idClaims())
                .containsEntry("email", email)
                .containsEntry("email_verified", true);
        assertThat(new Tab().open(Tab.PARTNER).link("signup")).isNull();
    }

    @Test
    void aResetTakesTheCodeAndThePasswordAtOnceButNotPastASecondFactor() {
        Function<User, ScreenReply> reset = user -> new Tab()
                .open(Tab.WEB)
                .post("username", user.email())
                .click("forgot-password")
                .post("email", user.email())
                .is("reset-password-code")
                .post("code", Inbox.lastCode(user.email()), "password", NEW_PASSWORD, "confirm_password", NEW_PASSWORD);
        User plain = User.create();
        User guarded = User.withTotp();

        reset.apply(plain).tokens(Tab.WEB);
        ScreenReply second = reset.apply(guarded).is("mfa-totp-challenge");

        assertThat(App.NATIVE.start().password(plain.email(), NEW_PASSWORD).finished())
                .isTrue();
        App.NATIVE.start().password(guarded.email(), NEW_PASSWORD).refusedWith("msg_invalid_un_pw");
        second.post("code", guarded.totp())
                .is("reset-password")
                .post("password", NEW_PASSWORD, "confirm_password", NEW_PASSWORD)
                .tokens(Tab.WEB);
    }

    @Test
    void anAuthenticatorIsEnrolledAndARecoveryCodeStandsInForIt() {
        User user = User.create();
        ScreenReply enrol = tab.open(App.MFA).signIn(user).is("mfa-totp-enrollment");
        assertThat(enrol.part("qr_code", "config.src")).startsWith("data:image/png");
        String secret = enrol.part("secret", "config.content").replaceAll("<[^>]+>", "");
        ScreenReply codes = enrol.post("code", AuthenticatorApp.code(secret, 0)).is("mfa-recovery-code-enrollment");
        codes.post().tokens(App.MFA);

        ScreenReply recovery = new Tab()
                .open(App.MFA)
                .signIn(user)
                .is("mfa-totp-challenge")
                .click("options")
                .post("method", "recovery_code")
                .is("mfa-recovery-code-challenge");

        recovery.post("code", codes.part("codes", "config.content").replaceAll("<br>.*|<[^>]+>", ""))
                .tokens(App.MFA);
    }

    @ParameterizedTest
    @CsvSource({
        "sms_otp, mfa-phone-enrollment, mfa-phone-challenge",
        "whatsapp_otp, mfa-whatsapp-enrollment, whatsapp-otp-challenge"
    })
    void aPhoneIsEnrolled(String method, String form, String challenge) {
        User user = User.create();
        App app = App.withSteps("[[password], [totp, sms_otp, whatsapp_otp]]");
        ScreenReply number = tab.open(app)
                .signIn(user)
                .is("mfa-login-options")
                .post("method", method)
                .is(form);

        number.post("phone_number", "12")
                .refuses("phone_number", "msg_invalid_phone")
                .post("phone_number", user.phone())
                .is(challenge)
                .post("code", Inbox.lastCode(user.phone()))
                .tokens(app);
    }

    @Test
    void aCodeCanBeChosenAndSentAgainInTheLoginsLanguage() {
        User user = User.create();
        ScreenReply code = tab.open(App.CHOICE, "ui_locales", "de")
                .post("username", user.email())
                .click("options")
                .post("method", "email_otp")
                .is("email-otp-challenge");

        assertThat(tab.http().post(code.action() + "&action=resend").statusCode())
                .isEqualTo(200);
        assertThat(tab.get(code.link("resend")).asString()).contains("Code per E-Mail gesendet");

        assertThat(Inbox.of(user.email()))
                .hasSize(3)
                .allMatch(mail -> mail.get("subject").startsWith("Ihr Code"));
        code.post("code", Inbox.lastCode(user.email())).tokens(App.CHOICE);
    }

    @Test
    void thePasswordlessScreenPicksTheChannelThatFitsTheName() {
        User user = User.withPhone();
        ScreenReply form = ScreenReply.at(
                tab,
                "/u2/login/login-passwordless-identifier?state="
                        + tab.open(App.CHOICE).state());

        form.post("username", user.email()).is("email-otp-challenge");
        form.post("username", user.phone())
                .is("sms-otp-challenge")
                .post("code", Inbox.lastCode(user.phone()))
                .tokens(App.CHOICE);
    }

    @Test
    void aPasskeySignsInFromTheFirstScreenEvenOfAnIdentifierFirstClient() {
        User user = User.create();
        SoftwareAuthenticator key = new SoftwareAuthenticator().enrolFor(user);
        App app = App.withSteps("[[identifier], [password, passkey]]");
        ScreenReply ceremony = tab.open(app).click("passkey").post().is("passkey-challenge");

        ScreenReply end =
                ceremony.post("credential", Json.write(key.get(ceremony.reply().path("ceremony.options.challenge"))));

        assertThat(end.tokens(app).subject()).isEqualTo(user.id());
    }

    @Test
    void brandingIsCheckedAndReachesPagesAndTheApi() {
        assertThatThrownBy(() -> Lintel.declare("branding: {colors: {primary: 'red}body{'}}"))
                .hasMessageContaining("primary");
        Lintel.declare("branding: {logo_url: 'https://cdn.example/logo.svg', colors: {primary: '#0a5'}}");
        try {
            Lintel.eventually()
                    .untilAsserted(() -> assertThat(tab.open(Tab.WEB).reply().<String>path("branding.colors.primary"))
                            .isEqualTo("#00aa55"));

            Response page = tab.get(Tab.location(tab.authorize(Tab.WEB)));
            assertThat(page.asString()).contains("--primary:#00aa55", "src=\"https://cdn.example/logo.svg\"");
            assertThat(page.header("Content-Security-Policy")).contains("img-src 'self' data: https://cdn.example;");
        } finally {
            Lintel.declare("branding: {}");
        }
    }
}
