package dev.lintel.cluster.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.ChallengeReply;
import dev.lintel.cluster.support.HeadlessReply;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.ScreenReply;
import dev.lintel.cluster.support.StepReply;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Urls;
import io.restassured.response.Response;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class TemporaryPasswordTest {
    private static final String NEW = "a quite different phrase 81";
    private static final String UNCHANGED = "msg_password_unchanged";
    private static final Deque<User> USERS = new ConcurrentLinkedDeque<>();
    private static final User WITH_TOTP = User.unknown();

    @BeforeAll
    static void importUsers() {
        Stream.generate(User::unknown).limit(10).forEach(USERS::add);
        String rows = USERS.stream().map(user -> row(user, "")).collect(Collectors.joining());
        Import.run(Admin.DEFAULT, rows + row(WITH_TOTP, ", totp_secret: '" + WITH_TOTP.totpSecret() + "'"))
                .counts(11, 0, 0);
    }

    @Test
    void givesTokensOnlyOnceADifferentPasswordIsSet() {
        User user = USERS.pop();
        App.NATIVE.start().password(user).offers("NewPassword");

        // The first login has replaced the imported hash, and the password is still temporary.
        Login asked = App.NATIVE.start().password(user).offers("NewPassword");
        asked.answer("NewPassword", "password", User.PASSWORD).refusedWith(UNCHANGED);
        Tokens tokens = asked.answer("NewPassword", "password", NEW).tokens();

        assertThat(tokens.idClaims()).containsEntry("amr", List.of("pwd"));
        App.NATIVE.start().password(user).refusedWith("msg_invalid_un_pw");
        assertThat(App.NATIVE.start().password(user.email(), NEW).finished()).isTrue();
    }

    @Test
    void isReplacedAfterTheSecondFactor() {
        Login second = App.NATIVE.start().password(WITH_TOTP).offers(Login.TOTP);

        assertThat(second.totp(WITH_TOTP.totp())
                        .offers("NewPassword")
                        .answer("NewPassword", "password", NEW)
                        .finished())
                .isTrue();
    }

    @Test
    void enrolsNoFactorBeforeItIsReplaced() {
        Login next = App.MFA.start().password(USERS.pop()).offers("NewPassword").answer("NewPassword", "password", NEW);

        assertThat(next.reply().asString()).contains("otpauth://");
    }

    @Test
    void theHostedPagesStartNoSessionBeforeItIsReplaced() {
        Tab tab = new Tab();
        ScreenReply asked = tab.open(Tab.WEB).signIn(USERS.pop()).is("reset-password");

        assertThat(Tab.parametersOf(tab.authorize(Tab.WEB, "prompt", "none"))).containsEntry("error", "login_required");
        asked.post("password", User.PASSWORD, "confirm_password", User.PASSWORD).refuses("password", UNCHANGED);
        assertThat(asked.post("password", NEW, "confirm_password", NEW)
                        .tokens(Tab.WEB)
                        .access())
                .isNotBlank();
    }

    @Test
    void theHeadlessApiAsksForANewOne() {
        HeadlessReply asked = HeadlessReply.open(new Tab(), HeadlessReply.APP)
                .password(USERS.pop())
                .is("password-reset");

        assertThat(asked.act("password/reset", "token", asked.get("mfaToken"), "newPassword", NEW)
                        .tokens(HeadlessReply.APP)
                        .access())
                .isNotBlank();
    }

    @Test
    void theStepApiAsksForANewOne() {
        App app = StepReply.app("login_steps: [[password]]");
        StepReply asked = StepReply.start(new Tab(), app, USERS.pop().email()).password();

        assertThat(asked.reply().jsonPath().getMap("$"))
                .containsEntry("enrolling", true)
                .containsEntry("next_methods", List.of("password"));
        Tokens.assertError(asked.call("complete", Map.of()).reply(), 409, "steps_remaining");
        Tokens.assertError(asked.password().reply(), 400, "invalid_request");
        assertThat(asked.by("password", "password", NEW).finish()).contains("code=");
    }

    @Test
    void theChallengeEndpointAsksForANewOne() {
        ChallengeReply asked =
                ChallengeReply.start(App.NATIVE).password(USERS.pop()).asks("password:new_password");

        asked.send("new_password", User.PASSWORD).says(UNCHANGED);
        assertThat(asked.send("new_password", NEW).code()).isNotBlank();
    }

    @Test
    void confirmsNoChangeAtMe() {
        User user = USERS.pop();
        Tokens byCode = App.CHOICE
                .start()
                .answer(Login.EMAIL, "username", user.email())
                .emailCode(user.email())
                .tokens();

        assertThat(changePassword(byCode, Map.of("current_password", User.PASSWORD, "password", NEW))
                        .<String>path("code"))
                .isEqualTo("msg_invalid_un_pw");
        assertThat(changePassword(byCode, Map.of("password", User.PASSWORD)).<String>path("code"))
                .isEqualTo(UNCHANGED);
    }

    @Test
    void anOperatorsPasswordIsNotTemporary() {
        User byApi = USERS.pop();
        User byFile = USERS.pop();
        Admin.DEFAULT.patch("/users/" + Urls.encode(byApi.id()), "{password: '%s'}", NEW);
        Lintel.declare("users: [{email: %s, password: %s}]".formatted(byFile.email(), NEW));

        assertThat(App.NATIVE.start().password(byApi.email(), NEW).finished()).isTrue();
        assertThat(App.NATIVE.start().password(byFile.email(), NEW).finished()).isTrue();
    }

    @Test
    void aResetPasswordIsNotTemporary() {
        User user = USERS.pop();
        ChallengeReply.start(App.NATIVE, "journey", "reset_password", "username", user.email())
                .send("otp", Inbox.lastCode(user.email()))
                .send("new_password", NEW)
                .code();

        assertThat(App.NATIVE.start().password(user.email(), NEW).finished()).isTrue();
    }

    private static Response changePassword(Tokens tokens, Map<String, String> body) {
        return Lintel.http()
                .header("Authorization", "Bearer " + tokens.access())
                .contentType("application/json")
                .body(Json.write(body))
                .post("/me/password");
    }

    private static String row(User user, String more) {
        return Admin.json(
                "{email: '%s', email_verified: true, password_hash: '%s', password_temporary: true%s}%n",
                user.email(), Import.BCRYPT, more);
    }
}
