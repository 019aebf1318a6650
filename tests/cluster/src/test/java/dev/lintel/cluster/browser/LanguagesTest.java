package dev.lintel.cluster.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.TestOrganization;
import dev.lintel.cluster.support.User;
import dev.lintel.oauth.Endpoint;
import io.restassured.response.Response;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The suite's Lintel has the texts in {@code src/test/resources/operator-texts}. */
class LanguagesTest {
    private static final App EMAIL_CODE = App.withSteps("[[password], [email_otp]]");
    private static final App SMS_CODE = App.withSteps("[[password], [sms_otp]]");

    private static String loginPage(Tab tab, App app, String uiLocales, String acceptLanguage) {
        tab.headers.put("Accept-Language", acceptLanguage);
        return tab.get(Tab.location(tab.authorize(app, "ui_locales", uiLocales)))
                .asString();
    }

    private static String devicePage(String acceptLanguage) {
        return Lintel.http()
                .header("Accept-Language", acceptLanguage)
                .get(Endpoint.DEVICE.path())
                .asString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fr-BE  | de                  | fr | Connexion
            sv     | en;q=0.1, es-MX     | es | Inicia sesión
                   | pt-BR,pt;q=0.9      | pt | Entrar
            sv ja  | fr                  | ja | ログイン
            <x> ;; | ;q=,*;q=9, de;q=0   | en | Sign in
            """)
    void aPageIsInTheBestLanguage(String uiLocales, String acceptLanguage, String language, String title) {
        assertThat(loginPage(new Tab(), Tab.WEB, uiLocales, acceptLanguage))
                .contains("<html lang=\"" + language + "\">", ">" + title + "</h1>");
    }

    @Test
    void discoveryListsTheBuiltInLanguagesAndTheOperators() {
        assertThat(Lintel.http().get("/.well-known/openid-configuration").<List<String>>path("ui_locales_supported"))
                .containsExactly("en", "de", "es", "fr", "ja", "pt", "ar", "fr-CA");
    }

    @Test
    void mailAndNativeMessagesFollowTheLogin() {
        User user = User.create();
        Login login = EMAIL_CODE.start("ui_locales", "ja").password(user);

        assertThat(login.reply().<String>path("nextStep.messages[0].message")).isEqualTo("コードをメールで送信しました。");
        assertThat(login.reply().<String>path("nextStep.authenticators[0].metadata.params[0].displayName"))
                .isEqualTo("コード");
        Map<String, String> mail = Inbox.of(user.email()).getFirst();
        assertThat(mail.get("subject")).endsWith("の確認コード");
        assertThat(mail.get("html")).contains("<html lang=\"ja\">", "次のコードを入力してください。");
        login.emailCode(user.email()).tokens();

        Admin.DEFAULT.patch("/users/" + user.id(), "{password: 'another %s'}", User.PASSWORD);
        Lintel.eventually()
                .untilAsserted(
                        () -> assertThat(Inbox.of(user.email()).getFirst().get("text"))
                                .contains("パスワードが変更されました。日時："));
    }

    @Test
    void anSmsFollowsTheLogin() {
        User user = User.withPhone();
        SMS_CODE.start("ui_locales", "pt-BR").password(user);

        assertThat(Inbox.of(user.phone()).getFirst().get("text")).matches("\\d{6} é seu código de .+");
    }

    @Test
    void anOperatorChangesATextAndAddsALanguage() {
        assertThat(devicePage("es")).contains("Vincula tu televisor", "Continuar");
        assertThat(devicePage("ar-EG")).contains("<html lang=\"ar\">", "dir=\"rtl\"", "توصيل جهاز", "Continue");
    }

    @Test
    void anOperatorsTextStaysText() {
        assertThat(loginPage(new Tab(), Tab.WEB, "fr-ca", "en"))
                .contains("<html lang=\"fr-CA\">", "&lt;b&gt;Bienvenue", "Courriel &lt;i&gt;", "Continuer")
                .doesNotContain("<b>", "<i>");

        User user = User.create();
        EMAIL_CODE.start("ui_locales", "fr-CA").password(user);
        Map<String, String> mail = Inbox.of(user.email()).getFirst();
        assertThat(mail).containsEntry("subject", "Votre code Bcc: other@example.com");
        assertThat(mail.get("html")).contains("&lt;b&gt;Voici").doesNotContain("<b>");
    }

    @ParameterizedTest
    @CsvSource({"ja, への招待", "en, Join "})
    void anInvitationIsInTheLanguageOfTheLastLoginAndTheReplyHidesThat(String lastLogin, String subject) {
        User user = User.create();
        App.NATIVE.signIn(user, "ui_locales", lastLogin);
        String unknown = User.unknown().email();
        String organization = TestOrganization.with("").id();

        String toUser = invite(Admin.DEFAULT, organization, App.NATIVE.id(), user.email(), "es-AR");
        String toUnknown = invite(Admin.DEFAULT, organization, App.NATIVE.id(), unknown, "es-AR");

        assertThat(subjectFor(user.email())).contains(subject);
        assertThat(subjectFor(unknown)).startsWith("Únete a ");
        assertThat(toUser).isEqualTo(toUnknown);
    }

    @Test
    void aDeclaredInvitationNamesItsLanguage() {
        String email = User.unknown().email();
        TestOrganization.with(
                "invitations: [{email: %s, client_id: %s, language: fr}]".formatted(email, App.NATIVE.id()));

        assertThat(subjectFor(email)).startsWith("Rejoignez ");
    }

    @Test
    void theTenantsLanguageIsTheLastChoice() {
        Admin admin = Admin.ofNewTenant();
        Admin.assertError(
                admin.send("PATCH", "/tenants/settings", "{default_language: 'sv'}"), 400, "must be one of en, de");
        assertThat(admin.patch("/tenants/settings", "{default_language: 'pt-BR'}")
                        .<String>path("default_language"))
                .isEqualTo("pt-BR");
        admin.create(
                "/clients",
                "{client_id: 'app', name: 'App', token_endpoint_auth_method: 'none', callbacks: ['%s']}",
                App.CALLBACK);
        String organization = admin.create("/organizations", "{name: 'acme'}").path("id");
        String email = User.unknown().email();

        invite(admin, organization, "app", email, "no language");

        assertThat(subjectFor(email)).isEqualTo("Participe de acme");
        assertThat(loginPage(Tab.at(admin.host()), new App("app", null), null, "sv"))
                .contains("<html lang=\"pt\">");
        assertThat(loginPage(Tab.at(admin.host()), new App("app", null), null, "en"))
                .contains("<html lang=\"en\">");
    }

    /** Invites as an admin who reads German, and returns the reply without what differs between any two. */
    private static String invite(Admin admin, String organization, String clientId, String email, String language) {
        Response reply = admin.http()
                .header("Accept-Language", "de")
                .contentType("application/json")
                .body(Admin.json(
                        "{inviter: {name: 'Lin'}, invitee: {email: '%s'}, client_id: '%s', user_metadata: {lang: '%s'}}",
                        email, clientId, language))
                .post("/organizations/" + organization + "/invitations");
        return Admin.expect(201, reply).asString().replace(email, "").replaceAll("[\\w-]{20,}|\\d{4}-[\\d:.T-]+Z", "");
    }

    private static String subjectFor(String email) {
        return Inbox.of(email).getFirst().get("subject");
    }
}
