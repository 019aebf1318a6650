package dev.lintel.cluster.provider;

import static dev.lintel.cluster.provider.Company.REFUSED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Provider;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.TestOrganization;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Only an organization's own directory speaks for its domains. */
class SsoDirectoryTest {
    private static final String PERSONAL_ACCOUNTS = "9188040d-6c67-4c5b-b112-36a304b66dad";

    private final Company company = new Company();
    private final Provider provider = company.provider;
    private final User ann = company.ann;

    @AfterEach
    void close() {
        company.close();
    }

    @Test
    void ofAllMicrosoftsDirectoriesOnlyTheDomainsOwnerMakesAMember() {
        company.connectDirectories("['*']").withSso("");

        company.signInFrom("theirs").refusedWith(REFUSED);
        company.signInFrom("theirs", "xms_edov", false).refusedWith(REFUSED);
        company.signInFrom("theirs", "email_verified", true).refusedWith(REFUSED);
        company.signInFrom("theirs", "xms_edov", true, "idp", "https://sts.windows.net/ours/")
                .refusedWith(REFUSED);
        company.signInFrom(PERSONAL_ACCOUNTS, "xms_edov", true).refusedWith(REFUSED);
        company.signInFrom("theirs", "xms_edov", true, "email", "", "preferred_username", ann.email())
                .refusedWith(REFUSED);
        assertThat(Company.accountsOf(ann.email())).isEmpty();

        assertThat(company.signInFrom("ours", "xms_edov", "1").tokens().idClaims())
                .containsEntry("org_name", company.organization.name())
                .containsEntry("email_verified", true);
    }

    @Test
    void aPartnersDirectoryIsRefusedAtEveryLogin() {
        company.connectDirectories("[ours, partner]").withSso("");
        company.signInFrom("partner").refusedWith(REFUSED);

        company.withSso("directories: [OURS]");
        company.signInFrom("partner", "xms_edov", true).refusedWith(REFUSED);
        company.signInFrom("ours").code();

        company.withSso("directories: [partner]");
        company.signInFrom("ours").refusedWith(REFUSED);
    }

    @Test
    void theOnlyAllowedDirectoryIsTheOrganizations() {
        company.connectDirectories("[ours]").withSso("");

        assertThat(company.signInFrom("ours").tokens().idClaims()).containsEntry("email", ann.email());
    }

    @Test
    void aRefusedDirectoryDoesNotGetAnIdentityThatAnOperatorLinked() {
        ann.declare("");
        company.connectDirectories("['*']").withSso("directories: [ours]");
        Admin.DEFAULT.create(
                "/users/" + ann.id() + "/identities", "{provider: '%s', user_id: 'someone'}", provider.name);

        company.signInFrom("theirs").refusedWith(REFUSED);
        assertThat(company.signInFrom("ours").tokens().subject()).isEqualTo(ann.id());
    }

    @Test
    void googleMustNameTheWorkspaceOnTheHostedPages() {
        company.connect("strategy: google").withSso("");
        Tab tab = new Tab();
        String there = tab.open(Tab.WEB).post("username", ann.email()).redirect();
        Map<String, Object> claims = Company.claims("email", ann.email(), "email_verified", true);

        assertThat(tab.get(provider.signInAt(there, claims)).asString()).contains("that provider did not work");
        claims.put("hd", "elsewhere.example");
        assertThat(tab.get(provider.signInAt(there, claims)).asString()).contains("that provider did not work");
        claims.put("hd", company.domain);
        assertThat(Tab.redeem(Tab.WEB, tab.follow(provider.signInAt(there, claims)))
                        .idClaims())
                .containsEntry("org_name", company.organization.name());
    }

    @Test
    void aPrivateIdentityDoesNotPassAfterAChangeToTheWorkAddress() {
        company.connect("").withSso("");
        String home = User.unknown().email();
        new OwnAccount(company.signIn("email", home, "email_verified", true).tokens()).changeEmail(ann.email());

        company.signIn("email", home, "email_verified", true).refusedWith(REFUSED);
        company.signIn().refusedWith(REFUSED);
        company.signIn("email", ann.email(), "email_verified", false).refusedWith(REFUSED);
        assertThat(company.signIn("email", ann.email(), "email_verified", true).finished())
                .isTrue();
    }

    @Test
    void anOperatorsLinkDoesNotCoverAnAddressThatTheUserSetsLater() {
        company.connect("").withSso("");
        Admin.DEFAULT.create(
                "/users/" + User.create().id() + "/identities", "{provider: '%s', user_id: 'someone'}", provider.name);
        new OwnAccount(company.signIn().tokens()).changeEmail(ann.email());

        company.signIn().refusedWith(REFUSED);
    }

    @Test
    void theProviderStandsInForAPasswordOrASentCodeOnly() {
        company.connect("").withSso("");
        Tab tab = new Tab();
        try (Provider staff = new Provider()) {
            App stricter = App.withSteps("[[passkey, " + staff.connect("") + "]]");
            assertThat(tab.open(stricter).post("username", ann.email()).reply().asString())
                    .doesNotContain(provider.issuer);

            App byCode = App.withSteps("[[email_otp]]");
            String there = tab.open(byCode).post("username", ann.email()).redirect();
            Tab.redeem(byCode, tab.follow(provider.signInAt(there, Map.of("email", ann.email()))));

            assertThat(Tab.parametersOf(tab.authorize(Tab.WEB, "prompt", "none")))
                    .containsKey("code");
            assertThat(Tab.parametersOf(tab.authorize(stricter, "prompt", "none")))
                    .containsEntry("error", "login_required");
        }
    }

    @Test
    void anOldLoginAtTheProviderDoesNotPassMaxAge() {
        company.connect("").withSso("");
        Login prompt = company.app.start("max_age", "0");
        long now = Instant.now().getEpochSecond();

        provider.signIn(
                        prompt,
                        Map.of(
                                "email",
                                ann.email(),
                                "auth_time",
                                now - Duration.ofDays(30).toSeconds()))
                .refusedWith(REFUSED);
        assertThat(provider.signIn(prompt, Map.of("email", ann.email(), "auth_time", now))
                        .finished())
                .isTrue();
    }

    @Test
    void anOrganizationCapsItsSessionsAndRefreshTokens() {
        company.connect("").withSso("login_lifetime: 3600");
        Tab tab = new Tab();
        String there = tab.open(Tab.WEB).post("username", ann.email()).redirect();
        Tab.redeem(Tab.WEB, tab.follow(provider.signInAt(there, Map.of("email", ann.email()))));
        String refresh = company.signIn("email", ann.email()).tokens().refresh();

        ageLogins(3000);
        refresh = new Tokens(company.app.refresh(refresh)).refresh();
        assertThat(Tab.parametersOf(tab.authorize(Tab.WEB, "prompt", "none"))).containsKey("code");

        ageLogins(3700);
        Tokens.assertInvalidGrant(company.app.refresh(refresh));
        assertThat(Tab.parametersOf(tab.authorize(Tab.WEB, "prompt", "none"))).containsEntry("error", "login_required");
    }

    @Test
    void theManagementApiChecksAndKeepsTheSettings() {
        company.connect("").withSso("directories: [ours], login_lifetime: 60");
        String path = "/organizations/" + company.organization.id();

        assertThat(Admin.DEFAULT.patch(path, "{display_name: 'Corp'}").<Map<String, Object>>path("sso"))
                .containsEntry("directories", List.of("ours"))
                .containsEntry("login_lifetime", 60);
        Map.of("login_lifetime", "0", "directories", "['']")
                .forEach((field, value) -> Admin.assertError(
                        Admin.DEFAULT.send(
                                "PATCH",
                                path,
                                "{sso: {connection: '%s', domains: ['%s'], %s: %s}}",
                                provider.name,
                                company.domain,
                                field,
                                value),
                        400,
                        field));
    }

    @Test
    void aRenamedUserKeepsTheAccountWhicheverAddressTheyType() {
        company.connect("").withSso("");
        String id =
                company.signIn("email", ann.email(), "name", "Ann Old").tokens().subject();
        String second = "second@" + company.domain;
        String third = "third@" + company.domain;

        assertThat(provider.signIn(App.NATIVE.start().password(ann), Map.of("email", second, "name", "Ann New"))
                        .tokens()
                        .idClaims())
                .containsEntry("sub", id)
                .containsEntry("email", second)
                .containsEntry("name", "Ann New");

        Tab tab = new Tab();
        String there = tab.open(Tab.WEB).post("username", third).redirect();
        assertThat(Tab.redeem(Tab.WEB, tab.follow(provider.signInAt(there, Map.of("email", third))))
                        .idClaims())
                .containsEntry("sub", id)
                .containsEntry("email", third);
    }

    @Test
    void aRenameTakesNobodysAddressAndNeverLeavesTheDomain() {
        ann.declare("");
        company.connect("").withSso("");
        String bob = "bob@" + company.domain;
        String id = company.signIn("email", bob).tokens().subject();

        company.signIn("email", ann.email()).refusedWith("msg_email_taken");
        company.signIn("email", User.unknown().email(), "email_verified", true).refusedWith(REFUSED);
        company.signIn("email", "new@" + company.domain, "email_verified", false)
                .refusedWith(REFUSED);
        assertThat(Company.accountsOf(bob)).containsExactly(id);
    }

    @Test
    void aWaitingIdentityWithNoAddressIsNoSsoLogin() {
        ann.declare("");
        company.connect("create_users: false").withSso("");
        App app = App.withSteps("[['connection:" + provider.name + "'], [totp]]");

        Login atProvider = provider.signIn(app.start(), Map.of())
                .password(ann.username(), User.PASSWORD)
                .offers(provider.authenticator());
        provider.signIn(atProvider, Map.of()).refusedWith("msg_other_user");
    }

    @Test
    void anAddressThatAHoldKeepsIsNoSsoLogin() {
        company.connect("").withSso("");
        User user = User.create();
        OwnAccount.byPassword(user).changeEmail(ann.email());

        Login atProvider =
                App.NATIVE.start().password(user.username(), User.PASSWORD).offers(provider.authenticator());
        provider.signIn(atProvider, Map.of("email", user.email(), "email_verified", true))
                .refusedWith("msg_other_user");
    }

    @Test
    void anInvitationAndACodeAreNoSsoLogin() {
        company.connect("").withSso("");
        App app = App.withSteps("[[password, 'connection:" + provider.name + "']]");
        String invitation = Tab.parametersOf(TestOrganization.with("").invite(ann.email(), app))
                .get("invitation");

        // Naming someone else leads away from the SSO domain's provider, to the client's own options.
        Login options = app.start("invitation", invitation)
                .answer(Login.BASIC, "username", User.unknown().email(), "password", "wrong");
        provider.signIn(options.answer(provider.authenticator()), Map.of()).refusedWith("msg_other_user");
    }

    private void ageLogins(int seconds) {
        String time = Instant.now().minusSeconds(seconds).toString();
        Sql.run(
                "UPDATE token.family SET granted = jsonb_set(granted, '{authentication,time}', to_jsonb(?::text)) WHERE user_id = ?",
                time,
                ann.id());
        Sql.run(
                "UPDATE authorize.session SET authentication = jsonb_set(authentication, '{time}', to_jsonb(?::text)) WHERE user_id = ?",
                time,
                ann.id());
    }
}
