package dev.lintel.cluster.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.HeadlessReply;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Provider;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.TestOrganization;
import dev.lintel.cluster.support.User;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A domain with ß and its spelling with ss are two domains, and accounts that IDNA2003 has spelled still sign in. */
class EmailDomainsTest {
    private static final App APP = HeadlessReply.app("login_steps: [[password, email_otp]]");

    private final String name = Lintel.unique("user");
    private final String typed = name + "@straße." + name + ".example";
    private final String ascii = name + "@xn--strae-oqa." + name + ".example";
    private final User doubleS = new User(name + "@strasse." + name + ".example", name, null, null);

    /** As the migration marks the accounts that it finds. */
    private void storeAsEarlierRelease() {
        doubleS.declare("");
        Sql.run("UPDATE authn.account SET idna2003_email = email WHERE email = ?", doubleS.email());
    }

    @Test
    void aNewAccountAnswersOnlyToItsOwnSpelling() {
        doubleS.declare("");

        APP.start().password(typed, User.PASSWORD).refusedWith("msg_invalid_un_pw");
        APP.start().answer(Login.EMAIL, "username", typed);
        assertThat(Driver.Kind.HEADLESS
                        .start(APP)
                        .signUpByEmail(typed)
                        .code(ascii)
                        .tokens()
                        .idClaims())
                .containsEntry("email", ascii);
        assertThat(Inbox.of(doubleS.email())).isEmpty();
    }

    @Test
    void anEarlierAccountSignsInByEitherSpellingAndGetsMailOnlyAtItsOwn() {
        storeAsEarlierRelease();

        assertThat(Stream.of(typed, doubleS.email())
                        .map(email -> Driver.Kind.HEADLESS
                                .start(APP)
                                .password(email, User.PASSWORD)
                                .tokens()
                                .subject()))
                .containsOnly(doubleS.id());
        assertThat(APP.start()
                        .answer(Login.EMAIL, "username", typed)
                        .emailCode(doubleS.email())
                        .tokens()
                        .subject())
                .isEqualTo(doubleS.id());
        APP.start().answer("PasswordReset", "username", typed);
        assertThat(Inbox.of(ascii)).isEmpty();
    }

    @Test
    void theOtherMailboxGetsAnAccountOfItsOwn() {
        storeAsEarlierRelease();

        assertThat(Driver.Kind.HEADLESS
                        .start(APP)
                        .signUpByEmail(typed)
                        .code(ascii)
                        .tokens()
                        .subject())
                .isNotEqualTo(doubleS.id());
        assertThat(APP.signIn(doubleS).subject()).isEqualTo(doubleS.id());
    }

    @Test
    void anInvitationIsNotForTheOtherSpelling() {
        storeAsEarlierRelease();
        String token =
                Tab.parametersOf(TestOrganization.with("").invite(ascii, APP)).get("token");

        APP.start("invitation", token)
                .answer("SignIn")
                .password(typed, User.PASSWORD)
                .refusedWith("msg_not_invited");
    }

    @Test
    void theFileStillMeansTheEarlierAccount() {
        storeAsEarlierRelease();

        User declared = new User(ascii, name, null, null).declare("name: Ann");
        TestOrganization company = TestOrganization.of(declared, "");

        assertThat(APP.signIn(doubleS).idClaims())
                .containsEntry("name", "Ann")
                .containsEntry("org_name", company.name());
    }

    @Test
    void anSsoDomainKeepsItsEarlierAccountsAndIsNotTheOtherSpellings() {
        try (Provider provider = new Provider()) {
            provider.connect("mode: native");
            String sso = "sso: {connection: " + provider.name + ", domains: [%s]}";
            String former = sso.formatted(doubleS.email().substring(name.length() + 1));
            storeAsEarlierRelease();
            TestOrganization company = TestOrganization.with(former);
            APP.start()
                    .answer("SignUp", "email", "b" + typed, "password", Driver.NEW_PASSWORD)
                    .offers(Login.EMAIL);

            company.declare(sso.formatted(ascii.substring(name.length() + 1)));

            APP.start().password(doubleS).offers(provider.authenticator());
            APP.start().password(typed, User.PASSWORD).offers(provider.authenticator());
        }
    }
}
