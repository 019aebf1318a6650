package dev.lintel.cluster.provider;

import static dev.lintel.cluster.provider.Company.REFUSED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Concurrently;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Provider;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import io.restassured.response.Response;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Linking and unlinking at {@code /me}. */
class OwnIdentitiesTest {
    private final Company company = new Company();
    private final Provider provider = company.provider;
    private final User ann = company.ann;

    @AfterEach
    void close() {
        company.close();
    }

    @Test
    void anIdTokenLinksAndAnUnlinkEndsItsLogins() {
        User user = User.create();
        OwnAccount me = OwnAccount.byPassword(user);
        company.connect("create_users: false");

        Admin.expect(204, me.link(provider, "email", User.unknown().email(), "email_verified", true));
        assertThat(me.subjects()).containsExactly("someone");
        Tokens atProvider = company.signIn().tokens();
        assertThat(atProvider.idClaims()).containsEntry("sub", user.id()).containsEntry("email", user.email());

        Admin.expect(204, me.unlink(provider, "someone"));
        Admin.expect(404, me.unlink(provider, "someone"));
        Tokens.assertInvalidGrant(company.app.refresh(atProvider.refresh()));
        company.signIn().refusedWith("msg_no_account");
    }

    @Test
    void aRedirectComesBackThroughLintelToTheApp() {
        OwnAccount me = OwnAccount.byPassword(User.create());
        provider.connect("own_callback: true");
        Response begun = Admin.expect(
                202, me.call("POST", "/identities", "connection", provider.name, "redirect_uri", App.CALLBACK));
        String callback = provider.signInAt(begun.path("authorization_url"), Map.of());
        assertThat(callback).startsWith(Lintel.URL + "/login/callback/" + provider.name);

        String atApp = Tab.location(new Tab().get(callback));
        assertThat(atApp).startsWith(App.CALLBACK);
        assertThat(provider.server.requestsTo("/token")).isEmpty();

        String state = Tab.parametersOf(atApp).get("state");
        String[] response = {
            "code", "c", "state", state, "callback", Tab.parametersOf(atApp).get("callback")
        };
        Admin.expect(404, OwnAccount.byPassword(User.create()).finish(begun, response));
        assertRefused(me.finish(begun, "code", "c", "state", "another", "callback", provider.name), REFUSED);
        assertRefused(me.finish(begun, "error", "access_denied", "state", state), REFUSED);
        Admin.expect(204, me.finish(begun, response));
        Admin.expect(404, me.finish(begun, response));
        assertThat(me.subjects()).containsExactly("someone");
    }

    @Test
    void badInputLinksNothing() {
        OwnAccount me = OwnAccount.byPassword(User.create());
        company.connect("");

        Admin.expect(400, me.call("POST", "/identities"));
        Admin.expect(400, me.call("POST", "/identities", "connection", "unknown"));
        Admin.expect(
                400,
                me.call(
                        "POST",
                        "/identities",
                        "connection",
                        provider.name,
                        "redirect_uri",
                        "http://localhost:3000/unlisted"));
        assertRefused(me.link(provider, "nonce", "another"), REFUSED);
        assertThat(me.subjects()).isEmpty();
    }

    @Test
    void anotherUsersIdentityCanBeNeitherTakenNorRemoved() {
        String owner = company.connect("").signIn().tokens().subject();
        OwnAccount me = OwnAccount.byPassword(User.create());

        assertRefused(me.link(provider), "msg_identity_taken");
        Admin.expect(404, me.unlink(provider, "someone"));
        assertThat(company.signIn().tokens().subject()).isEqualTo(owner);
    }

    @Test
    void anOldLoginCanNeitherLinkNorUnlink() {
        User user = User.create();
        OwnAccount me = OwnAccount.byPassword(user);
        Admin.expect(204, me.link(company.connect("").provider));
        Sql.run(
                "UPDATE token.family SET granted = jsonb_set(granted, '{authentication,time}', to_jsonb(?::text)) WHERE user_id = ?",
                Instant.now().minusSeconds(301).toString(),
                user.id());

        Tokens.assertError(
                me.call("POST", "/identities", "connection", provider.name), 401, "insufficient_user_authentication");
        Tokens.assertError(me.unlink(provider, "someone"), 401, "insufficient_user_authentication");
    }

    @Test
    void theLastWayInStaysAlsoWhenTwoAreRemovedAtOnce() {
        OwnAccount me = new OwnAccount(company.connect("").signIn().tokens());
        Admin.expect(409, me.unlink(provider, "someone"));
        Admin.expect(204, me.link(provider, "sub", "second"));

        assertThat(Concurrently.atOnce(
                        2,
                        index -> me.unlink(provider, index == 0 ? "someone" : "second")
                                .statusCode()))
                .containsExactlyInAnyOrder(204, 409);
    }

    @Test
    void aMailboxIsAWayInOnlyWhereTheAppOffersACode() {
        Tokens tokens = company.connect("")
                .signIn("email", User.unknown().email(), "email_verified", true)
                .tokens();
        Admin.expect(409, new OwnAccount(tokens).unlink(provider, "someone"));

        App withCodes = App.withSteps("[[email_otp, 'connection:" + provider.name + "']]");
        tokens = provider.signIn(withCodes.start().answer(provider.authenticator()), Map.of())
                .tokens();
        Admin.expect(204, new OwnAccount(tokens).unlink(provider, "someone"));
    }

    @Test
    void aPhoneThatIsASecondFactorIsNoWayIn() {
        String id = company.connect("").signIn().tokens().subject();
        String phone = User.unknown().phone();
        Admin.DEFAULT.patch("/users/" + id, "{phone_number: '%s', phone_verified: true, phone_factor: true}", phone);
        App app = App.withSteps("[[sms_otp, 'connection:" + provider.name + "']]");
        Tokens tokens = provider.signIn(app.start().answer(provider.authenticator()), Map.of())
                .answer(Login.SMS)
                .smsCode(phone)
                .tokens();

        Admin.expect(409, new OwnAccount(tokens).unlink(provider, "someone"));
    }

    @Test
    void noLinkGoesAroundSso() {
        company.connect("").withSso("");
        assertRefused(OwnAccount.byPassword(User.create()).link(provider, "email", ann.email()), "msg_other_user");

        OwnAccount me = new OwnAccount(company.signIn("email", ann.email()).tokens());
        assertRefused(me.link(provider, "sub", "private"), "msg_other_user");
        assertRefused(me.link(provider, "sub", "colleague", "email", "bob@" + company.domain), "msg_other_user");
        assertRefused(
                me.link(provider, "sub", "unproved", "email", ann.email(), "email_verified", false), "msg_other_user");

        try (Company social = new Company()) {
            Admin.expect(204, me.link(social.connect("").provider));
            social.signIn().offers(provider.authenticator());
            Admin.expect(409, me.unlink(provider, "someone"));
        }
    }

    @Test
    void aPasswordAloneCannotSupplyTheIdentityOfASecondStep() {
        User user = User.create();
        OwnAccount me = OwnAccount.byPassword(user);
        company.connect("");
        App second = App.withSteps("[[password], ['connection:" + provider.name + "']]");
        App first = App.withSteps("[['connection:" + provider.name + "'], [password]]");
        Admin.expect(204, me.link(provider));
        Admin.expect(204, me.link(provider, "sub", "vouched", "email", user.email(), "email_verified", true));

        provider.signIn(second.start().password(user), Map.of()).refusedWith("msg_no_usable_factor");
        provider.signIn(first.start(), Map.of()).password(user).refusedWith("msg_no_usable_factor");
        provider.signIn(second.start().password(user), Map.of("sub", "vouched")).code();

        Sql.run("UPDATE authn.identity SET held_until = now() WHERE user_id = ?", user.id());
        assertThat(provider.signIn(second.start().password(user), Map.of()).finished())
                .isTrue();
    }

    @Test
    void anIdentityThatALoginLinksIsOnHoldToo() {
        User user = User.create();
        App app = App.withSteps("[[" + provider.connect("mode: native, create_users: false") + "], [password]]");

        provider.signIn(app.start(), Map.of()).password(user).refusedWith("msg_no_usable_factor");
    }

    @Test
    void aHeldIdentityAndThePasswordEachSignInButAreOneFactor() {
        User user = User.create();
        Admin.expect(204, OwnAccount.byPassword(user).link(company.connect("").provider));
        Tab tab = new Tab();
        tab.signIn(Tab.WEB, user);

        String there = tab.follow(Tab.location(tab.authorize(company.app, "connection", provider.name)));
        assertThat(Tab.redeem(company.app, tab.follow(provider.signInAt(there, Map.of())))
                        .idClaims())
                .containsEntry("amr", List.of("fed"));
        assertThat(tab.open(Tab.WEB)
                        .post("password", User.PASSWORD)
                        .tokens(Tab.WEB)
                        .idClaims())
                .containsEntry("amr", List.of("pwd"));
    }

    private static void assertRefused(Response reply, String messageId) {
        assertThat(Admin.expect(400, reply).<String>path("code")).isEqualTo(messageId);
    }
}
