package dev.lintel.cluster.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.User;
import org.junit.jupiter.api.Test;

/** When a passkey is offered after a password. The browser tests create one. */
class PasskeyOfferTest {
    private static final String OFFER = "/u2/passkey/enrollment";

    private final User user = User.create();
    private Tab tab = new Tab();

    private static App client(String settings) {
        String id = Lintel.unique("app-");
        Lintel.declare("clients: [{client_id: %s, callbacks: ['%s'], %s}]".formatted(id, App.CALLBACK, settings));
        return new App(id, null);
    }

    private static App offering() {
        return client("offer_passkey: true, login_steps: [[password, passkey]]");
    }

    /** Where the hosted pages lead a new browser after the password. */
    private String afterPassword(App app, String... parameters) {
        tab = new Tab();
        String state = tab.open(app, parameters).state();
        return Tab.location(
                tab.postForm("/u2/login?state=" + state, "username", user.email(), "password", User.PASSWORD));
    }

    @Test
    void onlyAClientThatAsksAndTakesPasskeysMakesTheOffer() {
        assertThat(afterPassword(client("login_steps: [[password, passkey]]"))).contains("code=");
        assertThat(afterPassword(client("offer_passkey: true"))).contains("code=");
    }

    @Test
    void aDismissalHoldsForThirtyDays() {
        App app = offering();
        String offer = afterPassword(app);
        assertThat(offer).contains(OFFER);
        assertThat(new Tab().get(offer + "&action=skip").statusCode()).isEqualTo(403);
        Tab.redeem(app, Tab.location(tab.get(offer + "&action=skip")));
        assertThat(afterPassword(app)).contains("code=");

        Sql.run(
                "UPDATE authn.dismissed_passkey_offer SET dismissed_at = now() - interval '31 days' WHERE user_id = ? RETURNING user_id",
                user.id());
        assertThat(afterPassword(app)).contains(OFFER);
    }

    @Test
    void theScreenApiSkipsTheOfferWithoutDismissingIt() {
        App app = offering();
        tab.signIn(app, user);
        assertThat(Tab.location(tab.authorize(app))).contains("code=");
        assertThat(afterPassword(app)).contains(OFFER);
    }

    @Test
    void aStepThatIsDemandedCannotBeSkipped() {
        String page = afterPassword(offering(), "enroll", "passkey");
        assertThat(page).contains(OFFER);
        assertThat(tab.get(page).asString()).doesNotContain("Not now");
        assertThat(tab.get(page + "&action=skip").statusCode()).isEqualTo(400);

        String second = afterPassword(client("offer_passkey: true, login_steps: [[password, passkey], [totp]]"));
        assertThat(second).contains("/u2/mfa/totp-enrollment");
        assertThat(tab.get(second + "&action=skip").statusCode()).isEqualTo(400);
    }
}
