package dev.lintel.cluster.headless;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.HeadlessReply;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.User;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The headless API shows only views that lead somewhere, and takes what SqlOS's client package sends. */
class HeadlessViewsTest {
    private final Tab tab = new Tab();

    @Test
    void identifyLeadsToThePhoneAtAClientWithOnlyWhatsApp() {
        HeadlessReply.open(tab, HeadlessReply.app("login_steps: [[whatsapp_otp]]"))
                .act("identify", "email", User.unknown().phone())
                .is("phone-otp");
    }

    @ParameterizedTest
    @ValueSource(strings = {"signup", "phone-otp-signup", "forgot-password"})
    void aFormThatNobodyCanUseIsNotShown(String view) {
        App closed = App.with("login_ui: headless, login_url: 'http://localhost:3000/login', login_steps: [[sms_otp]]");
        Map<String, String> page = Tab.parametersOf(tab.authorize(closed, "view", view));

        assertThat(page).containsEntry("view", "login");
        HeadlessReply.at(tab, "?view=" + view + "&request=" + page.get("request"))
                .is("login");
    }

    @Test
    void withoutCookiesASentCodeNeedsOnlyItsChallengeToken() {
        App app = HeadlessReply.app("login_steps: [[password], [email_otp]]");
        User user = User.create();
        HeadlessReply second = HeadlessReply.open(tab, app)
                .in(Tab.onAnotherSite())
                .password(user)
                .is("mfa");
        second.act("email-otp/start", "mfaToken", null, "email", user.email()).isRefused();
        HeadlessReply sent = second.act("email-otp/start").is("email-otp-verify");
        String token = sent.get("challengeToken");
        String code = Inbox.lastCode(user.email());

        sent.act("email-otp/verify", "mfaToken", null, "code", code, "challengeToken", "x" + token)
                .isRefused();
        assertThat(sent.act("email-otp/verify", "mfaToken", null, "code", code)
                        .in(tab)
                        .tokens(app)
                        .subject())
                .isEqualTo(user.id());
    }
}
