package dev.lintel.cluster.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Provider;
import dev.lintel.cluster.support.ScreenReply;
import dev.lintel.cluster.support.StepReply;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.TestOrganization;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a page of the step API gets when it posts a demand to {@code start} itself, and what a provider's login can lead to. */
class StepDemandsTest {
    private static final App APP = StepReply.app("allow_signup: true");

    private final Tab tab = new Tab();

    private String page(String handOverUrl) {
        return Tab.location(tab.get(handOverUrl));
    }

    @ParameterizedTest
    @CsvSource({
        "prompt, create, signup",
        "screen_hint, signup, signup",
        "screen_hint, reset_password, forgot-password",
        "login_ui, hosted, identifier"
    })
    void startHandsOverWhatItHasNoPlaceFor(String name, String value, String screen) {
        StepReply started = StepReply.start(tab, APP, "ann@example.com", name, value, "start_max_age", "60");
        String url = started.reply().path("redirect_url");

        assertThat(started.progress()).isEqualTo("pending 0 1 1");
        assertThat(Tab.parametersOf(url))
                .containsAllEntriesOf(Tab.request(APP, name, value, "max_age", "60", "login_hint", "ann@example.com"));
        ScreenReply.at(tab, page(url)).is(screen);
    }

    @Test
    void startHandsOverAnInviteeWithNoAccount() {
        String email = User.unknown().email();
        String token =
                Tab.parametersOf(TestOrganization.with("").invite(email, APP)).get("invitation");

        ScreenReply.at(
                        tab,
                        page(StepReply.start(tab, APP, email, "invitation", token)
                                .reply()
                                .path("redirect_url")))
                .is("accept-invitation");
    }

    @Test
    void startRefusesWhatNoLoginCanMeet() {
        Tokens.assertError(StepReply.start(tab, APP, "ada", "prompt", "none").reply(), 400, "login_required");
        Tokens.assertError(
                StepReply.start(tab, APP, "ada", "start_max_age", "soon").reply(), 400, "invalid_request");
        Tokens.assertError(
                StepReply.start(tab, APP, "ada", "connection", "unknown").reply(), 400, "invalid_request");
        Tokens.assertError(StepReply.start(tab, APP, null).reply(), 400, "invalid_request");
    }

    @Test
    void aCodeSignsUpWhereTheClientAllowsIt() {
        App app = StepReply.app("allow_signup: true, signup_by_code: true, login_steps: [[email_otp]]");
        String email = User.unknown().email();
        StepReply sent = StepReply.start(tab, app, email).by("email");

        assertThat(sent.otp(Inbox.lastCode(email)).progress()).isEqualTo("success 1 0 null");
        assertThat(Tab.redeem(app, sent.finish()).idClaims()).containsEntry("email", email);
    }

    @Test
    void theRequiredStepsRiseWithTheAccounts() {
        User user = User.withTotp();
        StepReply started = StepReply.start(tab, APP, user.email());

        assertThat(Stream.of(started, started.password(), started.by("totp", "otp", user.totp()))
                        .map(step -> step.reply().<Integer>path("required_steps")))
                .containsExactly(1, 2, 2);
    }

    @Test
    void aKnownEmailAddressIsToldWhyItMustSignInAndIsThenLinked() {
        try (Provider provider = new Provider()) {
            App app = StepReply.app("login_steps: [[password, " + provider.connect("") + "]]");
            User user = User.create();
            StepReply leaving = StepReply.start(
                    tab,
                    app,
                    user.email(),
                    "connection",
                    provider.name,
                    "prompt",
                    "consent",
                    "dpop_jkt",
                    "k".repeat(43));

            String page = tab.follow(provider.signInAt(
                    leaving.reply().path("redirect_url"), Map.of("email", user.email(), "email_verified", true)));

            assertThat(Tab.parametersOf(page))
                    .containsAllEntriesOf(leaving.request())
                    .doesNotContainKey("error");
            assertThat(Tab.parametersOf(page).get("info")).contains(provider.name);
            assertThat(leaving.status().reply().<String>path("linking.provider"))
                    .isEqualTo(provider.name);
            StepReply linked = leaving.password();
            assertThat(linked.progress()).isEqualTo("success 1 0 null");
            assertThat(linked.reply().asString()).doesNotContain("linking");
            assertThat(leaving.finish()).startsWith(App.CALLBACK).contains("code=");
        }
    }

    @Test
    void anEmailAddressThatTheProviderDoesNotVouchForIsProvedByACode() {
        try (Provider provider = new Provider()) {
            App app = StepReply.app("login_steps: [[" + provider.connect("") + "]]");
            String email = User.unknown().email();
            StepReply leaving = StepReply.start(tab, app, email);

            String page = tab.follow(provider.signInAt(leaving.reply().path("redirect_url"), Map.of("email", email)));

            assertThat(Tab.parametersOf(page)).containsKey("info");
            assertThat(leaving.status().reply().<List<String>>path("next_methods"))
                    .containsExactly("email");
            assertThat(leaving.by("email").otp(Inbox.lastCode(email)).progress())
                    .isEqualTo("success 1 0 null");
            assertThat(Tab.redeem(app, leaving.finish()).idClaims())
                    .containsEntry("email", email)
                    .containsEntry("email_verified", true);
        }
    }
}
