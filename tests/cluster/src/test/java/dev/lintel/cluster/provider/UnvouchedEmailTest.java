package dev.lintel.cluster.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.ChallengeReply;
import dev.lintel.cluster.support.HeadlessReply;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Provider;
import dev.lintel.cluster.support.ScreenReply;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** First logins with an email address that the provider does not vouch for, or with none. */
class UnvouchedEmailTest {
    private final Company company = new Company();
    private final Provider provider = company.provider;

    @AfterEach
    void close() {
        company.close();
    }

    @Test
    void anExistingAccountIsLinkedByACodeAndItsSecondFactor() {
        User user = User.withTotp();
        Login asked = company.connect("").signIn("email", user.email()).offers(Login.EMAIL);

        assertThat(asked.messageId()).isEqualTo("msg_confirm_email");
        asked.password(user).failsWith("ABA-60012");
        asked.answer(Login.EMAIL, "username", User.unknown().email()).refusedWith("msg_other_user");
        asked.answer(Login.EMAIL, "OTPCode", Inbox.otherThan(Inbox.lastCode(user.email())))
                .refusedWith("msg_invalid_code");

        assertThat(asked.emailCode(user.email()).totp(user.totp()).tokens().subject())
                .isEqualTo(user.id());
        company.signIn("email", user.email()).offers(Login.TOTP);
    }

    @Test
    void aNewAccountExistsOnlyAfterTheCode() {
        String email = User.unknown().email();
        Login asked = company.connect("").signIn("email", email, "email_verified", false, "name", "Ann");
        assertThat(Company.accountsOf(email)).isEmpty();

        Tokens tokens = asked.emailCode(email).tokens();
        assertThat(tokens.idClaims())
                .containsEntry("email", email)
                .containsEntry("email_verified", true)
                .containsEntry("name", "Ann");
        assertThat(company.signIn().tokens().subject()).isEqualTo(tokens.subject());
    }

    @Test
    void aClosedConnectionLinksAccountsButMakesAndRevealsNone() {
        User user = User.create();
        String stranger = User.unknown().email();
        company.connect("create_users: false");

        Login unknown = company.signIn("email", stranger);
        Login known = company.signIn("email", user.email());
        assertThat(unknown.json().at("/nextStep/messages"))
                .isEqualTo(known.json().at("/nextStep/messages"));
        assertThat(Inbox.of(stranger)).isEmpty();
        assertThat(known.emailCode(user.email()).tokens().subject()).isEqualTo(user.id());
    }

    @Test
    void trustBelievesAMissingFlagButNotAFalseOneAndOpensNoAccount() {
        String email = User.unknown().email();
        company.connect("unverified_email: trust");

        company.signIn("email", email, "email_verified", false).offers(Login.EMAIL);
        company.signIn("email", User.create().email()).offers(Login.BASIC, Login.EMAIL);
        assertThat(company.signIn("email", email).tokens().idClaims()).containsEntry("email", email);
    }

    @Test
    void ignoreLeavesTheAddressOut() {
        User user = User.create();
        Tokens tokens = company.connect("unverified_email: ignore")
                .signIn("email", user.email())
                .tokens();

        assertThat(tokens.idClaims()).doesNotContainKey("email").doesNotContainEntry("sub", user.id());
    }

    @Test
    void theHostedPagesAskForTheCode() {
        App app = App.withSteps("[[password, " + provider.connect("display_name: Corp") + "]]");

        for (User user : List.of(User.create(), User.unknown())) {
            Tab tab = new Tab();
            ScreenReply first = tab.open(app);
            String there = tab.follow(first.part("social", "config.provider_details[0].href"));
            assertThat(tab.get(provider.signInAt(there, Map.of("sub", user.username(), "email", user.email())))
                            .asString())
                    .contains("data-screen=\"email-otp-challenge\"", "Corp has not confirmed");

            Tokens tokens = ScreenReply.at(tab, "/u2/login/email-otp-challenge?state=" + first.state())
                    .post("code", Inbox.lastCode(user.email()))
                    .tokens(app);
            assertThat(tokens.subject()).isEqualTo(user.id());
            assertThat(new OwnAccount(tokens).subjects()).containsExactly(user.username());
        }
    }

    @Test
    void aHeadlessPageAsksForTheCode() {
        App app = HeadlessReply.app("login_steps: [[password, " + provider.connect("") + "]]");
        String email = User.unknown().email();
        Tab tab = new Tab();
        String there = HeadlessReply.open(tab, app)
                .act("provider/start", "connectionId", provider.name)
                .redirect();

        Tokens tokens = HeadlessReply.at(tab, tab.follow(provider.signInAt(there, Map.of("email", email))))
                .is("email-otp")
                .act("email-otp/start", "email", email)
                .is("email-otp-verify")
                .act("email-otp/verify", "code", Inbox.lastCode(email))
                .tokens(app);
        assertThat(tokens.idClaims()).containsEntry("email", email);
        assertThat(new OwnAccount(tokens).subjects()).containsExactly("someone");
    }

    @Test
    void theChallengeEndpointAsksForTheCode() {
        User user = User.create();
        ChallengeReply prompt = ChallengeReply.start(company.connect("").app);
        String idToken = provider.idToken(prompt.prompt().path("nonce").asText(), Map.of("email", user.email()));

        assertThat(prompt.send("id_token", idToken)
                        .says("msg_confirm_email")
                        .send("otp", Inbox.lastCode(user.email()))
                        .tokens()
                        .subject())
                .isEqualTo(user.id());
    }

    @Test
    void anIdentityWithNoAddressIsLinkedToTheAccountThatTheLoginProves() {
        User user = User.create();
        Login asked = company.connect("create_users: false").signIn().refusedWith("msg_no_account");

        asked.password(user.email(), "wrong").refusedWith("msg_invalid_un_pw");
        assertThat(asked.password(user).tokens().subject()).isEqualTo(user.id());
        assertThat(company.signIn().tokens().subject()).isEqualTo(user.id());
    }

    @Test
    void theHostedPagesLinkAnIdentityWithNoAddress() {
        User user = User.create();
        App app = App.withSteps("[[password, " + provider.connect("create_users: false, display_name: Corp") + "]]");
        Tab tab = new Tab();
        ScreenReply first = tab.open(app);
        String there = tab.follow(first.part("social", "config.provider_details[0].href"));

        assertThat(tab.get(provider.signInAt(there, Map.of())).asString()).contains("once to connect Corp");
        Tokens tokens = first.signIn(user).tokens(app);
        assertThat(tokens.subject()).isEqualTo(user.id());
        assertThat(new OwnAccount(tokens).subjects()).containsExactly("someone");
    }

    @Test
    void anInviteeWithNoAddressProvesTheInvitedOne() {
        String email = User.unknown().email();
        company.connect("");
        String invitation = Tab.parametersOf(company.organization.invite(email, company.app))
                .get("invitation");

        Login asked =
                provider.signIn(company.app.start("invitation", invitation).answer("SignIn"), Map.of());
        assertThat(asked.emailCode(email).tokens().idClaims())
                .containsEntry("email", email)
                .containsEntry("org_name", company.organization.name());
    }
}
