package dev.lintel.cluster.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Provider;
import dev.lintel.cluster.support.ScreenReply;
import dev.lintel.cluster.support.SoftwareAuthenticator;
import dev.lintel.cluster.support.StepReply;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import io.restassured.response.Response;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StepsApiTest {
    private final Tab tab = new Tab();

    @Test
    void authorizeLeadsToThePageWithItsQuery() {
        String start = Tab.location(tab.authorize(StepReply.APP, "nonce", "n", "prompt", "login"));
        String page = Tab.location(tab.get(start));

        assertThat(start).startsWith(Lintel.URL + "/authentication/start?");
        assertThat(page).startsWith("http://localhost:3000/steps?");
        assertThat(Tab.parametersOf(page)).isEqualTo(Tab.request(StepReply.APP, "nonce", "n", "start_prompt", "login"));
        assertThat(tab.get(start.replace("demo-steps", "demo-web")).statusCode())
                .isEqualTo(400);
    }

    @Test
    void aPasswordAndACodeEndInASessionAndThenACode() {
        User user = User.withPhone();
        StepReply started = StepReply.start(tab, StepReply.APP, user.email());
        assertThat(started.reply().jsonPath().getMap("$"))
                .containsEntry("available_methods", List.of("password", "email", "sms", "whatsapp"))
                .containsEntry("required_steps", 2)
                .containsEntry("next_step", 1);

        assertThat(started.by("password", "username", user.username(), "password", User.PASSWORD)
                        .progress())
                .isEqualTo("success 1 1 2");
        Tokens.assertError(started.call("complete", Map.of()).reply(), 409, "steps_remaining");
        assertThat(started.by("sms", "phone_number", user.phone()).progress()).isEqualTo("pending 1 1 2");
        Tokens.assertError(
                started.otp(Inbox.otherThan(Inbox.lastCode(user.phone()))).reply(), 401, "invalid_credentials");
        assertThat(started.otp(Inbox.lastCode(user.phone())).progress()).isEqualTo("success 2 0 null");
        assertThat(started.status().progress()).isEqualTo("pending 2 0 null");
        assertThat(tab.cookies).doesNotContainKey("default-auth-token");

        assertThat(Tab.redeem(StepReply.APP, started.finish()).idClaims())
                .containsEntry("amr", List.of("pwd", "otp", "sms", "mfa"));
        assertThat(started.status().progress()).isEqualTo("completed 2 0 null");
        assertThat(started.finish()).as("a repeated complete").contains("code=");
        Tab other = new Tab();
        StepReply.start(other, StepReply.APP, user.email());
        StepReply foreign = new StepReply(other, started.request(), started.sessionId(), null);
        Tokens.assertError(foreign.status().reply(), 401, "invalid_session");
        Tokens.assertError(foreign.call("complete", Map.of()).reply(), 401, "invalid_session");
    }

    @Test
    void aCodeIsSentOnlyWhenAskedAndOnlyToTheUsersOwnAddress() {
        User user = User.create();
        User other = User.create();
        StepReply second = StepReply.start(tab, StepReply.APP, user.email()).password();

        StepReply elsewhere = second.by("email", "email", other.email());
        assertThat(List.of(Inbox.of(user.email()), Inbox.of(other.email()))).allMatch(List::isEmpty);

        assertThat(second.by("email", "email", user.email()).reply().asString())
                .isEqualTo(elsewhere.reply().asString());
        assertThat(Inbox.of(user.email())).hasSize(1);
    }

    @Test
    void anUnknownUserAndAnotherUsersPasswordLookLikeAWrongPassword() {
        StepReply known = StepReply.start(tab, StepReply.APP, User.create().email());
        StepReply unknown = StepReply.start(tab, StepReply.APP, User.unknown().email());

        assertThat(unknown.reply().asString().replace(unknown.sessionId(), ""))
                .isEqualTo(known.reply().asString().replace(known.sessionId(), ""));
        Response wrong = known.by("password", "password", "wrong").reply();
        Tokens.assertError(wrong, 401, "invalid_credentials");
        assertThat(List.of(unknown.password(), known.by("password", "username", "ada", "password", User.PASSWORD)))
                .allMatch(other -> other.reply().asString().equals(wrong.asString()));
    }

    @Test
    void theSessionIdNeedsItsCookieAndTheRequestCannotChange() {
        StepReply started = StepReply.start(tab, StepReply.APP, "ada");

        Tokens.assertError(
                new StepReply(new Tab(), started.request(), started.sessionId(), null)
                        .password()
                        .reply(),
                401,
                "invalid_session");
        Tokens.assertError(
                started.by("password", "password", User.PASSWORD, "scope", "other")
                        .reply(),
                400,
                "invalid_request");
        Tokens.assertError(started.by("telepathy").reply(), 400, "unsupported_method");
        Tokens.assertError(started.by("email", "email", User.ADA.email()).reply(), 400, "unsupported_method");
        Tokens.assertError(
                StepReply.start(tab, StepReply.APP, "ada", "redirect_uri", "https://elsewhere.example/")
                        .reply(),
                400,
                "invalid_request");
    }

    @Test
    void aLockIs429() {
        StepReply started = StepReply.start(tab, StepReply.APP, User.create().email());
        IntStream.range(0, 5).forEach(_ -> started.by("password", "password", "wrong"));

        Response locked = started.password().reply();

        Tokens.assertError(locked, 429, "too_many_requests");
        assertThat(Integer.parseInt(locked.header("Retry-After"))).isPositive();
    }

    @Test
    void aWeakerClientsSessionDoesNotPassTheFinalAuthorize() {
        StepReply.start(tab, StepReply.app(""), User.create().email())
                .password()
                .finish();

        assertThat(Tab.location(tab.authorize(StepReply.APP))).contains("/authentication/start?");
    }

    @Test
    void onlyTheServersLatestPasskeyChallengeIsTaken() {
        User user = User.create();
        SoftwareAuthenticator key = new SoftwareAuthenticator().enrolFor(user);
        App app = StepReply.app("login_steps: [[password, passkey]]");
        StepReply started = StepReply.start(tab, app, user.email());
        Function<String, StepReply> sign = challenge -> started.call(
                "authenticate", Map.of("method", "passkey", "challenge", challenge, "response", key.get(challenge)));
        String first = started.reply().path("passkey_options.challenge");

        String renewed = started.status().reply().path("passkey_options.challenge");

        Tokens.assertError(sign.apply(first).reply(), 401, "invalid_credentials");
        assertThat(sign.apply(renewed).progress()).isEqualTo("success 1 0 null");
        Tab.redeem(app, started.finish());
    }

    @Test
    void aProviderReturnsToThePageWhichReadsTheStatus() {
        try (Provider provider = new Provider()) {
            App app = StepReply.app("login_steps: [[password, " + provider.connect("") + "]]");
            String email = User.unknown().email();
            StepReply leaving = StepReply.start(tab, app, email).by("sso", "provider", provider.name);
            assertThat(leaving.progress()).isEqualTo("pending 0 1 1");

            String page = tab.follow(provider.signInAt(
                    leaving.reply().path("redirect_url"), Map.of("email", email, "email_verified", true)));

            assertThat(Tab.parametersOf(page))
                    .containsEntry("session_id", leaving.sessionId())
                    .containsEntry("state", "app-state");
            assertThat(leaving.status().progress()).isEqualTo("pending 1 0 null");
            Tab.redeem(app, leaving.finish());
        }
    }

    @Test
    void aThirdPartyStillMeetsConsent() {
        App app = new App(Lintel.unique("app-"), null)
                .declare("is_first_party: false, login_ui: steps, login_url: 'http://localhost:3000/steps'");

        ScreenReply.at(
                        tab,
                        StepReply.start(tab, app, User.create().email(), "scope", "read:posts")
                                .password()
                                .finish())
                .is("consent")
                .post()
                .tokens(app);
    }

    @Test
    void aThirdPartysOwnPageIsPassedOver() {
        App app = new App(Lintel.unique("app-"), null)
                .declare("is_first_party: false, login_ui: steps, login_url: 'https://partner.test/steps'");

        assertThat(Tab.location(tab.authorize(app))).startsWith(Lintel.URL + "/u2/");
    }

    @Test
    void enrolmentIsLeftToTheHostedPagesWithOrWithoutASession() {
        App app = StepReply.app("");
        assertThat(Tab.location(tab.authorize(app, "enroll", "totp"))).startsWith(Lintel.URL + "/u2/");

        StepReply.start(tab, app, User.create().email()).password().finish();

        tab.open(app, "enroll", "totp").is("mfa-totp-enrollment");
    }

    @Test
    void whatThePageDidNotPassOnIsAskedByTheHostedPages() {
        App app = StepReply.app("");
        StepReply.start(tab, app, User.create().email()).password().finish();

        tab.open(app, "acr_values", "mfa").is("mfa-totp-enrollment");
    }
}
