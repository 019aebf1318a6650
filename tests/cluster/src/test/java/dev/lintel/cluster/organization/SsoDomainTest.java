package dev.lintel.cluster.organization;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.HeadlessReply;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Provider;
import dev.lintel.cluster.support.SoftwareAuthenticator;
import dev.lintel.cluster.support.StepReply;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.TestOrganization;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SsoDomainTest {
    private final Tab tab = new Tab();
    private final Provider provider = new Provider();
    private final String domain = Lintel.unique("corp-") + ".example";
    private final User user = new User("ann@" + domain, Lintel.unique("ann"), null, null);

    @AfterEach
    void close() {
        provider.close();
    }

    private TestOrganization sso() {
        provider.connect("");
        return TestOrganization.with(
                "sso: {connection: %s, domains: [%s]}".formatted(provider.name, domain.toUpperCase(Locale.ROOT)));
    }

    @Test
    void theDomainGoesToItsProviderBeforeAnyPasswordOrCode() {
        user.declare("");
        sso();
        HeadlessReply page = HeadlessReply.open(tab, HeadlessReply.APP);

        assertThat(Stream.of("identify", "password/login", "email-otp/start", "signup", "signup/email-otp/start")
                        .map(path -> page.act(path, "email", user.email(), "password", User.PASSWORD)
                                .redirect()))
                .allMatch(url -> url.startsWith(provider.issuer) && url.contains("login_hint=ann%40"));
        page.act("password/forgot", "email", user.email());
        App.NATIVE.start().password(user).offers(provider.authenticator());
        App.NATIVE
                .start("screen_hint", "reset_password")
                .answer(Login.EMAIL, "username", user.email())
                .offers(provider.authenticator());
        assertThat(tab.open(Tab.WEB).post("username", user.email()).redirect()).startsWith(provider.issuer);
        assertThat(StepReply.start(tab, StepReply.APP, user.email()).reply().<String>path("redirect_url"))
                .startsWith(provider.issuer);

        assertThat(Inbox.of(user.email())).isEmpty();
        page.password(User.ADA).tokens(HeadlessReply.APP);
    }

    @Test
    void aFirstLoginMakesAMemberButOnlyOfTheAddressThatWasTyped() {
        TestOrganization company = sso();
        String there = HeadlessReply.open(tab, HeadlessReply.APP)
                .act("identify", "email", user.email())
                .redirect();

        assertThat(tab.follow(provider.signInAt(there, Map.of("email", "ada@example.com", "email_verified", true))))
                .contains("error=");
        Tab other = new Tab();
        String unverified = provider.signInAt(
                HeadlessReply.open(other, HeadlessReply.APP)
                        .act("identify", "email", user.email())
                        .redirect(),
                Map.of("email", user.email(), "email_verified", false));
        HeadlessReply.at(other, other.follow(unverified)).is("email-otp");
        Tokens tokens =
                Tab.redeem(HeadlessReply.APP, tab.follow(provider.signInAt(there, Map.of("email", user.email()))));

        assertThat(tokens.idClaims()).containsEntry("org_name", company.name()).containsEntry("amr", List.of("fed"));
    }

    @Test
    void anExistingAccountIsLinkedOnceItsOwnerIsProved() {
        user.declare("");
        sso();
        String there = HeadlessReply.open(tab, HeadlessReply.APP)
                .act("identify", "email", user.email())
                .redirect();

        HeadlessReply prove =
                HeadlessReply.at(tab, tab.follow(provider.signInAt(there, Map.of("email", user.email()))));
        HeadlessReply reloaded = HeadlessReply.at(tab, "/login?view=password&request=" + prove.requestId())
                .is("password");

        assertThat(reloaded.<String>get("mfaToken")).isNotNull().isEqualTo(prove.get("mfaToken"));
        assertThat(reloaded.password(user).tokens(HeadlessReply.APP).subject()).isEqualTo(user.id());
    }

    @Test
    void noOtherFactorSessionOrRefreshGoesRoundIt() {
        user.declare("");
        SoftwareAuthenticator key = new SoftwareAuthenticator().enrolFor(user);
        String refresh = App.NATIVE.signIn(user).refresh();
        tab.signIn(Tab.WEB, user);

        sso();

        App.NATIVE.start().password(user.username(), User.PASSWORD).offers(provider.authenticator());
        key.signIn(App.CHOICE.start().answer(Login.PASSKEY)).offers(provider.authenticator());
        Tokens.assertInvalidGrant(App.NATIVE.refresh(refresh));
        assertThat(Tab.parametersOf(tab.authorize(Tab.WEB, "prompt", "none"))).containsEntry("error", "login_required");
    }
}
