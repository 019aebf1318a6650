package dev.lintel.cluster.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.ChallengeReply;
import dev.lintel.cluster.support.HeadlessReply;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.MockServer;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.TestOrganization;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import dev.lintel.crypto.Secrets;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Sign-up by SMS and WhatsApp, and the other journeys beside it, in the three dialects that apps render themselves. */
class PhoneSignUpTest {
    private static final App ALL = HeadlessReply.app("login_steps: [[password, sms_otp, whatsapp_otp]]");
    private static final App WHATSAPP = HeadlessReply.app("login_steps: [[whatsapp_otp]]");
    private static final App SECOND_STEP = HeadlessReply.app("login_steps: [[password], [sms_otp]]");

    private final User user = User.unknown();

    @ParameterizedTest
    @EnumSource
    void aPhoneSignsUpByEitherChannelAndThenIn(Driver.Kind dialect) {
        String other = User.unknown().phone();
        Tokens bySms = dialect.start(ALL, "scope", "openid phone")
                .signUpByPhone(user.phone(), null)
                .code(user.phone())
                .tokens();
        Tokens byWhatsApp =
                dialect.start(ALL).signUpByPhone(other, "whatsapp").code(other).tokens();

        assertThat(bySms.idClaims())
                .containsEntry("phone_number", user.phone())
                .containsEntry("amr", List.of("otp", "sms"));
        assertThat(byWhatsApp.idClaims()).containsEntry("amr", List.of("otp", "whatsapp"));
        assertThat(dialect.start(ALL)
                        .askForSms(user.phone())
                        .code(user.phone())
                        .tokens()
                        .subject())
                .isEqualTo(bySms.subject());
    }

    @ParameterizedTest
    @EnumSource
    void aClientWithOnlyWhatsAppNeedsNoChannel(Driver.Kind dialect) {
        assertThat(dialect.start(WHATSAPP, "prompt", "create")
                        .signUpByPhone(user.phone(), null)
                        .code(user.phone())
                        .tokens()
                        .idClaims())
                .containsEntry("amr", List.of("otp", "whatsapp"));
    }

    @Test
    void thePromptsDescribeEachForm() {
        Login form = ALL.start("prompt", "create").offers("SignUp");

        assertThat(form.data("channels")).isEqualTo("email sms whatsapp");
        assertThat(Stream.of(form, form.answer("SignUp", "channel", "whatsapp"), WHATSAPP.start("prompt", "create"))
                        .map(login -> login.json()
                                .at("/nextStep/authenticators/0/requiredParams")
                                .toString()))
                .containsExactly("[\"email\",\"password\"]", "[\"phoneNumber\"]", "[\"phoneNumber\"]");
        form.answer("SignUp", "channel", "fax").failsWith("ABA-60001");
        assertThat(ChallengeReply.start(ALL, "prompt", "create", "login_hint", user.email())
                        .asks("email_otp:signup", "sms_otp:signup", "whatsapp_otp:signup")
                        .reply()
                        .<List<String>>path("prompts[1].fields"))
                .containsExactly("phone_number");
        HeadlessReply.open(new Tab(), WHATSAPP, "prompt", "create").is("phone-otp-signup");
    }

    @Test
    void aUserWhoGaveANumberCanStillSignUpByEmail() {
        ChallengeReply sent = ChallengeReply.start(ALL, "journey", "signup", "phone_number", user.phone())
                .send("email", user.email(), "password", Driver.NEW_PASSWORD);

        assertThat(sent.send("otp", Inbox.lastCode(user.email())).tokens().idClaims())
                .containsEntry("email", user.email());
    }

    @Test
    void aTakenNumberIsToldOnlyToItsHolder() {
        String taken = User.withPhone().phone();
        Login sent = ALL.start().answer("SignUp", "phoneNumber", taken);

        assertThat(sent.shape().replaceAll("\\*\\d{4}", ""))
                .isEqualTo(ALL.start()
                        .answer("SignUp", "phoneNumber", user.phone())
                        .shape()
                        .replaceAll("\\*\\d{4}", ""));
        assertThat(sent.smsCode(taken).messageId()).isEqualTo("msg_account_exists");
    }

    @Test
    void aPhoneCannotSignUpWhereItCannotSignInOrSignUpIsOff() {
        SECOND_STEP.start().answer("SignUp", "phoneNumber", user.phone()).failsWith("ABA-60012");
        App.with("login_steps: [[sms_otp]]")
                .start()
                .answer("SignUp", "phoneNumber", user.phone())
                .failsWith("ABA-60012");

        assertThat(Inbox.of(user.phone())).isEmpty();
    }

    @Test
    void theSendLimitCountsBothChannels() {
        Login form = ALL.start();
        for (int count = 0; count < 10; count++) {
            form.answer("SignUp", "phoneNumber", user.phone(), "channel", count % 2 == 0 ? "sms" : "whatsapp");
        }

        form.answer("SignUp", "phoneNumber", user.phone()).refusedWith("msg_too_many_sends");
    }

    @Test
    void theSignUpHookIsAskedBeforeAnythingIsSent() {
        try (MockServer hook = new MockServer(_ -> new MockServer.Reply(422, "{}"))) {
            App app = HeadlessReply.app("login_steps: [[whatsapp_otp]]");
            Lintel.declare("signup_hooks: [{name: %1$s, url: '%2$s/hook', secret: 'whsec_%3$s', clients: [%1$s]}]"
                    .formatted(app.id(), hook.url(), Base64.getEncoder().encodeToString(Secrets.randomBytes(32))));

            for (Driver.Kind dialect : Driver.Kind.values()) {
                assertThat(dialect.start(app).signUpByPhone(user.phone(), null).messageId())
                        .isEqualTo("msg_signup_refused");
            }
            assertThat(hook.requestsTo("/hook"))
                    .hasSize(3)
                    .allMatch(sent -> sent.body().contains(user.phone()));
            assertThat(Inbox.of(user.phone())).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource
    void anInviteeSignsUpByEmailAndEnrolsAPhone(Driver.Kind dialect) {
        TestOrganization company = TestOrganization.with("");
        String token =
                Tab.parametersOf(company.invite(user.email(), SECOND_STEP)).get("token");

        Tokens tokens = dialect.start(SECOND_STEP, "invitation", token, "login_hint", user.email())
                .signUpByEmail(user.email())
                .enrolPhone(user.phone())
                .code(user.phone())
                .tokens();

        assertThat(tokens.idClaims()).containsEntry("org_name", company.name());
    }

    @ParameterizedTest
    @EnumSource
    void aClientThatAlsoNeedsMailSignsUpByEmailAndEnrolsThePhone(Driver.Kind dialect) {
        App app = HeadlessReply.app("login_steps: [[sms_otp], [email_otp]]");
        app.start().answer("SignUp", "phoneNumber", user.phone()).failsWith("ABA-60012");

        Tokens tokens = dialect.start(app, "prompt", "create", "scope", "openid email phone")
                .signUpByEmail(user.email())
                .code(user.email())
                .enrolPhone(user.phone())
                .code(user.phone())
                .tokens();

        assertThat(tokens.idClaims()).containsEntry("email", user.email()).containsEntry("phone_number", user.phone());
    }

    @Test
    void aRefusedActionDoesNotShowAFormThatNobodyCanUse() {
        HeadlessReply.open(new Tab(), SECOND_STEP)
                .act("signup/phone-otp/start", "phoneNumber", user.phone())
                .fails("login", "msg_not_offered");
    }
}
