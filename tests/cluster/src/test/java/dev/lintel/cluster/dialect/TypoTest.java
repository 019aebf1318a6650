package dev.lintel.cluster.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.ChallengeReply;
import dev.lintel.cluster.support.HeadlessReply;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.StepReply;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import io.restassured.response.Response;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A value that no account can have is an error on its field, in every dialect. */
class TypoTest {
    private static final String EMAIL = "ada@example,com";
    private static final String NUMBER = "(202) 555-0123";
    private static final App APP = HeadlessReply.app("login_steps: [[password, sms_otp]]");

    private static void assertTypo(Driver refused, String messageId, String field) {
        assertThat(List.of(refused.messageId(), refused.field())).containsExactly(messageId, field);
    }

    @ParameterizedTest
    @CsvSource({
        "NATIVE, username, username, phoneNumber",
        "CHALLENGE, username, username, phone_number",
        "HEADLESS, email, phoneNumber, phoneNumber"
    })
    void everyJourneyNamesTheFieldAndGoesOn(Driver.Kind dialect, String name, String recipient, String newPhone) {
        Driver login = dialect.start(APP);
        User user = User.create();

        assertTypo(login.password(EMAIL, "x"), "msg_invalid_email", name);
        assertTypo(login.password("ada lovelace", "x"), "msg_invalid_identifier", name);
        assertTypo(login.askForSms(NUMBER), "msg_invalid_phone", recipient);
        assertThat(login.password(user.username(), User.PASSWORD).tokens().subject())
                .isEqualTo(user.id());

        Driver other = dialect.start(APP);
        assertTypo(other.askForReset(EMAIL), "msg_invalid_email", name);
        assertTypo(other.signUpByEmail(EMAIL), "msg_invalid_email", "email");
        assertTypo(other.signUpByPhone("2025550123", null), "msg_invalid_phone", newPhone);
    }

    @Test
    void aTypoIsNoGuess() {
        Login login = APP.start();
        for (int count = 0; count < 7; count++) {
            assertThat(login.password(EMAIL, "x")
                            .refusedWith("msg_invalid_email")
                            .reply()
                            .asString())
                    .doesNotContain("remainingAttempts");
        }
    }

    @Test
    void anIdentifierStepDoesNotLeadOn() {
        HeadlessReply page = HeadlessReply.open(new Tab(), APP)
                .act("identify", "email", EMAIL)
                .fails("login", "msg_invalid_email");

        assertThat(page.<String>get("email")).isEqualTo(EMAIL);
        new Tab().open(App.NATIVE).post("username", EMAIL).refuses("username", "msg_invalid_email");
        App.withSteps("[[identifier], [password]]")
                .start()
                .answer("IdentifierExecutor", "username", EMAIL)
                .refusedWith("msg_invalid_email")
                .offers("IdentifierExecutor");
        Tokens.assertError(StepReply.start(new Tab(), StepReply.APP, EMAIL).reply(), 400, "invalid_request");
    }

    @Test
    void aTenantsCountryReadsNationalNumbersAndUsernamesComeFirst() {
        Admin admin = Admin.ofNewTenant();
        Admin.assertError(admin.send("PATCH", "/tenants/settings", "{default_country: 'USA'}"), 400, "default_country");
        assertThat(admin.patch("/tenants/settings", "{default_country: 'US'}").<String>path("default_country"))
                .isEqualTo("US");
        admin.create(
                "/clients",
                "{client_id: 'app', token_endpoint_auth_method: 'none', is_first_party: true, direct_login: true, allow_signup: true, callbacks: ['%s'], login_steps: [['password', 'sms_otp']]}",
                App.CALLBACK);
        String phone = User.unknown().phone();
        String digits = phone.substring(2);
        String spaced = "(" + digits.substring(0, 3) + ") " + digits.substring(3);

        Response sent = challenge(admin, "journey", "signup", "phone_number", digits, "password", Driver.NEW_PASSWORD);
        assertThat(enterCode(admin, sent, phone).statusCode()).isEqualTo(200);
        for (String typed : List.of(digits, spaced)) {
            assertThat(enterCode(admin, challenge(admin, "method", "sms_otp", "username", typed), phone)
                            .statusCode())
                    .isEqualTo(200);
            assertThat(challenge(admin, "username", typed, "password", Driver.NEW_PASSWORD)
                            .statusCode())
                    .isEqualTo(200);
        }

        admin.create(
                "/users",
                "{email: 'a@example.com', username: '%s', password: '%s', connection: 'Username-Password-Authentication'}",
                digits,
                User.PASSWORD);
        assertThat(Stream.of(User.PASSWORD, Driver.NEW_PASSWORD)
                        .map(password -> challenge(admin, "username", digits, "password", password)
                                .statusCode()))
                .containsExactly(200, 403);
        assertThat(admin.patch("/tenants/settings", "{default_country: ''}").<String>path("default_country"))
                .isNull();
    }

    private static Response challenge(Admin tenant, String... fields) {
        return Lintel.http()
                .header("Host", tenant.host())
                .formParams("client_id", "app", "response_type", "code", "scope", "openid")
                .formParams(Login.pairs(fields))
                .post(ChallengeReply.PATH);
    }

    private static Response enterCode(Admin tenant, Response asked, String phone) {
        assertThat(asked.<String>path("prompts[0].type")).as(asked.asString()).isEqualTo("otp");
        return challenge(tenant, "auth_session", asked.path("auth_session"), "otp", Inbox.lastCode(phone));
    }

    @Test
    void digitsThatDialNothingAreNoUsernameInAFieldForPhoneNumbers() {
        assertTypo(Driver.Kind.HEADLESS.start(APP).askForSms("202555012"), "msg_invalid_phone", "phoneNumber");
    }
}
