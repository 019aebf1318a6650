package dev.lintel.cluster.appnative;

import static dev.lintel.cluster.appnative.ConfiguredReplica.REPLICA;
import static dev.lintel.cluster.appnative.ConfiguredReplica.TWILIO;
import static dev.lintel.cluster.appnative.ConfiguredReplica.TWILIO_STATUS;
import static dev.lintel.cluster.appnative.ConfiguredReplica.newAddress;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.HeadlessReply;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.MockServer;
import dev.lintel.cluster.support.SoftwareAuthenticator;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.User;
import io.restassured.response.Response;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Runs against a second authn-flow replica with settings of its own. Flows start on the first, so they also cross replicas. */
class OperatorSettingsTest {
    private static final String MESSAGES = "/2010-04-01/Accounts/AC123/Messages.json";
    private static final String WHATSAPP = "whatsapp-otp-authenticator";
    /** Sent by the first replica, so that the code lasts, and answered at the second. */
    private static Login codeSentTo(User user, Login login) {
        return login.answer(Login.EMAIL, "username", user.email()).at(REPLICA);
    }

    private static Login enter(Login login, String code) {
        return login.answer(Login.EMAIL, Map.of("OTPCode", code), Map.of("X-Forwarded-For", newAddress()));
    }

    @BeforeEach
    void twilioWorks() {
        TWILIO_STATUS.set(201);
    }

    /** As the trusted proxy would pass it on. */
    private static Login passwordFrom(String address, String username, String password) {
        return App.NATIVE
                .start()
                .at(REPLICA)
                .answer(
                        Login.BASIC,
                        Map.of("username", username, "password", password),
                        Map.of("X-Forwarded-For", address));
    }

    @Test
    void wrongCodesOfEveryKindShareOneBudgetThatTheOwnersLoginsDoNotRefill() {
        User user = User.withPhone();
        Login twoLive = codeSentTo(
                user, App.NATIVE.start("screen_hint", "reset_password").answer(Login.EMAIL, "username", user.email()));
        assertThat(enter(twoLive, "wrong").context("remainingAttempts")).isEqualTo("2");
        assertThat(enter(twoLive, "wrong").context("remainingAttempts")).isEqualTo("1");

        // The owner's own mistake is given back, and the stranger's are not.
        Login owner = enter(codeSentTo(user, App.CHOICE.start()), "wrong");
        enter(owner, Inbox.lastCode(user.email())).code();

        Login bySms =
                App.CHOICE.start().answer(Login.SMS, "username", user.email()).at(REPLICA);
        assertThat(Stream.generate(() -> bySms.answer(
                                        Login.SMS, Map.of("OTPcode", "wrong"), Map.of("X-Forwarded-For", newAddress()))
                                .context("remainingAttempts"))
                        .limit(2))
                .containsExactly("1", "0");

        Login locked = enter(codeSentTo(user, App.CHOICE.start()), Inbox.lastCode(user.email()))
                .refusedWith("msg_locked");
        assertThat(Integer.parseInt(locked.context("retryAfterSeconds"))).isBetween(14_000, 14_400);
        Login byOtherName = App.CHOICE
                .start()
                .answer(Login.EMAIL, "username", user.username())
                .at(REPLICA);
        enter(byOtherName, Inbox.lastCode(user.email())).refusedWith("msg_invalid_code");
        passwordFrom(newAddress(), user.email(), User.PASSWORD).code();
    }

    @Test
    void anUnknownAccountHasTheSameBudgetOfCodes() {
        List<List<String>> replies = Stream.of(User.create(), User.unknown())
                .map(user -> codeSentTo(user, App.CHOICE.start().answer(Login.EMAIL, "username", user.email())))
                .map(twoLive -> Stream.generate(() -> enter(twoLive, "wrong"))
                        .limit(4)
                        .map(reply -> reply.messageId() + " " + reply.context("remainingAttempts"))
                        .toList())
                .toList();

        assertThat(replies)
                .containsOnly(
                        List.of("msg_invalid_code 2", "msg_invalid_code 1", "msg_invalid_code 0", "msg_locked 0"));
    }

    @Test
    void dpopProofsAreLimitedForEachIpAddress() {
        Function<String, Response> from = ip -> Lintel.http()
                .baseUri(REPLICA)
                .headers("Authorization", "DPoP token", "DPoP", "proof", "X-Forwarded-For", ip)
                .get("/me");
        String ip = newAddress();

        List<Response> replies = Stream.generate(() -> from.apply(ip)).limit(3).toList();

        assertThat(replies).map(Response::statusCode).containsExactly(401, 401, 429);
        assertThat(Integer.parseInt(replies.getLast().header("Retry-After"))).isBetween(1, 60);
        assertThat(from.apply(newAddress()).statusCode()).isEqualTo(401);
    }

    @Test
    void aLockEnds() {
        User user = User.create();
        String address = newAddress();
        IntStream.range(0, 5)
                .forEach(_ -> passwordFrom(address, user.email(), "wrong").refusedWith("msg_invalid_un_pw"));

        Lintel.eventually()
                .until(() -> passwordFrom(address, user.email(), User.PASSWORD).finished());
    }

    @Test
    void anAddressThatFailsTooOftenIsLockedForAllButKnownBrowsers() {
        String address = newAddress();
        IntStream.range(0, 7)
                .forEach(_ ->
                        passwordFrom(address, User.unknown().email(), "wrong").refusedWith("msg_invalid_un_pw"));
        User user = User.create();

        passwordFrom(address, user.email(), User.PASSWORD).refusedWith("msg_locked");
        Tab known = new Tab();
        HeadlessReply.open(known, HeadlessReply.APP).password(user).redirect();
        HeadlessReply again = HeadlessReply.open(known, HeadlessReply.APP, "prompt", "login");
        known.headers.put("X-Forwarded-For", address);
        Response inKnownBrowser = known.postJson(
                REPLICA + "/headless/password/login",
                Map.of("requestId", again.requestId(), "email", user.email(), "password", User.PASSWORD));
        assertThat(inKnownBrowser.<String>path("redirectUrl"))
                .as(inKnownBrowser.asString())
                .contains("code=");
        assertThat(passwordFrom(newAddress(), user.email(), User.PASSWORD).finished())
                .isTrue();
    }

    @Test
    void signUpFormsAndBadPasskeysAreLimitedForEachAddressToo() {
        Map<String, String> from = Map.of("X-Forwarded-For", newAddress());
        Login form = App.NATIVE.start("prompt", "create").at(REPLICA);
        Login passkey = App.CHOICE.start().at(REPLICA).answer(Login.PASSKEY);
        SoftwareAuthenticator stranger = new SoftwareAuthenticator();
        stranger.userHandle = "AAAA";
        List<Supplier<Login>> attempts = List.of(
                () -> form.answer("SignUp", Map.of("email", "a@example.com", "password", "short"), from),
                () -> passkey.answer(Login.PASSKEY, Map.of("tokenResponse", stranger.tokenResponse(passkey)), from));

        for (Supplier<Login> attempt : attempts) {
            assertThat(Stream.generate(attempt).limit(7).map(Login::messageId)).doesNotContain("msg_locked");
            attempt.get().refusedWith("msg_locked");
        }
    }

    @Test
    void aSendThatAUserMadeFailSaysNothingAboutOtherAccounts() {
        App.CHOICE
                .start()
                .at(REPLICA)
                .answer(Login.SMS, "username", User.withPhone().username());
        TWILIO_STATUS.set(400);
        App.withSteps("[[password], [sms_otp]]")
                .start()
                .password(User.create())
                .at(REPLICA)
                .answer(Login.SMS, "phoneNumber", User.unknown().phone())
                .refusedWith("msg_send_failed");

        Login unknown = App.CHOICE
                .start()
                .at(REPLICA)
                .answer(Login.SMS, "username", User.unknown().username());

        assertThat(unknown.messageId()).isEqualTo("SMSOTPSent");
    }

    @Test
    void aHashIsBroughtToTheCurrentCostAtLogin() {
        User user = User.create();
        String sql = "SELECT password_hash FROM authn.account WHERE email = ?";
        assertThat(Sql.run(sql, user.email()).getFirst())
                .startsWith("$argon2id$v=19$m=7168,t=" + Lintel.HASH_PASSES + ",p=1$");

        passwordFrom(newAddress(), user.email(), User.PASSWORD).code();

        assertThat(Sql.run(sql, user.email()).getFirst()).startsWith("$argon2id$v=19$m=7168,t=2,p=1$");
    }

    @Test
    void aCodeExpires() throws InterruptedException {
        User user = User.create();
        Login prompt = App.CHOICE.start().at(REPLICA).answer(Login.EMAIL, "username", user.email());

        Thread.sleep(3100);

        prompt.emailCode(user.email()).refusedWith("msg_expired_code");
    }

    @Test
    void templatesCanBeReplacedAndNamesStayText() {
        User user = User.create();
        App.with("name: '<i>Shop</i> {code}', login_steps: [[email_otp]]")
                .start()
                .at(REPLICA)
                .answer(Login.EMAIL, "username", user.email());

        Map<String, String> mail = Inbox.of(user.email()).getFirst();

        assertThat(mail.get("subject")).isEqualTo("Welcome to <i>Shop</i> {code}");
        assertThat(mail.get("html").strip())
                .isEqualTo("<b>" + Inbox.lastCode(user.email()) + "</b> for &lt;i&gt;Shop&lt;/i&gt; {code}");
    }

    @Test
    void twilioIsSentAnSms() {
        User user = User.withPhone();
        Login prompt = App.CHOICE.start().at(REPLICA).answer(Login.SMS, "username", user.phone());

        MockServer.Request sent = TWILIO.requestsTo(MESSAGES).getLast();

        assertThat(sent.headers().getFirst("Authorization")).isEqualTo("Basic QUMxMjM6dG9rZW4=");
        assertThat(List.of(sent.form("To"), sent.form("From"))).containsExactly(user.phone(), "+12025550100");
        assertThat(sent.form("Body")).matches("\\d{6} is your Lintel demo code.*");
        assertThat(prompt.messageId()).isEqualTo("SMSOTPSent");
    }

    @Test
    void twilioIsSentAWhatsAppTemplate() {
        User user = User.withPhone();
        App.withSteps("[[whatsapp_otp]]").start().at(REPLICA).answer(WHATSAPP, "username", user.phone());

        MockServer.Request sent = TWILIO.requestsTo(MESSAGES).getLast();

        assertThat(List.of(sent.form("To"), sent.form("From"), sent.form("ContentSid")))
                .containsExactly("whatsapp:" + user.phone(), "whatsapp:+12025550101", "HX456");
        assertThat(sent.form("ContentVariables")).matches("\\{\"1\":\"\\d{6}\"}");
        assertThat(sent.form("Body")).isNull();
    }

    @Test
    void aFailedSendIsReportedAlikeForUnknownUsersAndCanBeRetried() {
        TWILIO_STATUS.set(500);
        Login failed = App.CHOICE
                .start()
                .at(REPLICA)
                .answer(Login.SMS, "username", User.withPhone().username())
                .refusedWith("msg_send_failed");
        Login unknown = App.CHOICE
                .start()
                .at(REPLICA)
                .answer(Login.SMS, "username", User.unknown().username());

        assertThat(unknown.shape()).isEqualTo(failed.shape());
        TWILIO_STATUS.set(201);
        assertThat(failed.answer(Login.SMS, "resendCode", "true").messageId()).isEqualTo("SMSOTPSent");
        Lintel.eventually().until(() -> Sql.auditOf("sms").contains("dev.lintel.message.failed"));
    }

    @Test
    void theEventOfAFailedSendHasTwiliosErrorButNoCodeOrNumber() {
        User user = User.withPhone();
        TWILIO_STATUS.set(400);
        App.CHOICE
                .start()
                .at(REPLICA)
                .answer(Login.SMS, "username", user.phone())
                .refusedWith("msg_send_failed");

        String detail = "error 21408: No permission for " + user.phone().replaceFirst(".{7}$", "***")
                + " at 127.0.0.1: *** is your";
        Lintel.eventually()
                .until(() -> Sql.run("SELECT data->>'detail' FROM consent.audit_entry WHERE subject = 'sms'")
                        .toString()
                        .contains(detail));
    }

    @Test
    void aTestMessageGoesToNoCountryThatIsNotListed() {
        Admin.assertError(
                Admin.DEFAULT
                        .http()
                        .baseUri(REPLICA)
                        .body("{\"to\": \"+442079460958\"}")
                        .post("/senders/sms/test"),
                400,
                "LINTEL_PHONE_COUNTRIES");
    }

    @Test
    void nothingIsSentToACountryThatIsNotListed() {
        User user = User.unknown().declare("phone_number: '+44 20 7946 0958', phone_verified: true");
        int before = TWILIO.requestsTo(MESSAGES).size();

        App.CHOICE
                .start()
                .at(REPLICA)
                .answer(Login.SMS, "username", "+442079460958")
                .refusedWith("msg_country_not_allowed");
        App.CHOICE
                .start()
                .at(REPLICA)
                .answer(Login.SMS, "username", user.username())
                .offers(Login.SMS);

        assertThat(TWILIO.requestsTo(MESSAGES)).hasSize(before);
    }
}
