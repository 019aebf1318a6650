package dev.lintel.cluster.browser;

import static dev.lintel.cluster.support.Tokens.assertError;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.RedisKeys;
import dev.lintel.cluster.support.ScreenReply;
import dev.lintel.cluster.support.Signer;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import dev.lintel.oauth.Urls;
import io.restassured.response.Response;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RFC 9126 */
@Isolated
class PushedRequestTest {
    private static final String PAR = "/oauth2/par";

    private static Response push(App app, String... parameters) {
        return app.request()
                .formParams(Tab.request(
                        app,
                        Stream.concat(Stream.of("client_id", null), Stream.of(parameters))
                                .toArray(String[]::new)))
                .post(PAR);
    }

    private static String uriOf(Response pushed) {
        return Admin.expect(201, pushed).path("request_uri");
    }

    private static Response open(Tab tab, App app, String uri, String... more) {
        Map<String, String> query = Login.pairs(more);
        query.putAll(Map.of("client_id", app.id(), "request_uri", uri));
        return tab.get(Urls.withQuery("/authorize", query));
    }

    @Test
    void onlyThePushedParametersCountAndOnlyOnce() {
        Response pushed = push(Tab.WEB, "state", "pushed");
        assertThat(pushed.header("Cache-Control")).contains("no-store");
        assertThat(pushed.<Integer>path("expires_in")).isEqualTo(90);
        Tab tab = new Tab();

        String callback = tab.follow(ScreenReply.at(
                        tab, Tab.location(open(tab, Tab.WEB, uriOf(pushed), "state", "added", "scope", "openid phone")))
                .signIn(User.ADA)
                .redirect());

        assertThat(Tab.parametersOf(callback)).containsEntry("state", "pushed");
        assertThat(Tab.redeem(Tab.WEB, callback).reply().<String>path("scope")).isEqualTo("openid profile email");
        assertThat(open(tab, Tab.WEB, uriOf(pushed)).statusCode()).isEqualTo(400);
    }

    @Test
    void loadingThePageUsesNothingUpAndOnlyTheFirstLoginGetsACode() {
        String uri = uriOf(push(Tab.WEB));
        Lintel.http().queryParams("client_id", Tab.WEB.id(), "request_uri", uri).head("/authorize");
        Tab first = new Tab();
        Tab second = new Tab();
        ScreenReply one = ScreenReply.at(first, Tab.location(open(first, Tab.WEB, uri)));
        ScreenReply other = ScreenReply.at(second, Tab.location(open(second, Tab.WEB, uri)));

        assertThat(one.signIn(User.ADA).tokens(Tab.WEB).subject()).isEqualTo(User.ADA.id());
        assertThat(Tab.parametersOf(second.follow(other.signIn(User.ADA).redirect())))
                .containsEntry("error", "invalid_request_uri")
                .doesNotContainKey("code");
    }

    @Test
    void aRequestUriIsItsClientsAloneAndExpires() {
        Set<String> before = RedisKeys.matching("lintel:authorize:default:pushed:*");
        String uri = uriOf(push(Tab.WEB));
        assertThat(open(new Tab(), Tab.PARTNER, uri).statusCode()).isEqualTo(400);

        RedisKeys.matching("lintel:authorize:default:pushed:*").stream()
                .filter(key -> !before.contains(key))
                .forEach(key -> RedisKeys.age(key, Duration.ofSeconds(90)));

        assertThat(open(new Tab(), Tab.WEB, uri).statusCode()).isEqualTo(400);
    }

    @ParameterizedTest
    @CsvSource({
        "redirect_uri, https://other.test/cb, invalid_request",
        "response_type, token, unsupported_response_type",
        "code_challenge, , invalid_request",
        "request_uri, urn:ietf:params:oauth:request_uri:a, invalid_request",
        "resource, https://unknown.test, invalid_target",
        "prompt, none login, invalid_request",
        "request, a.b.c, request_not_supported"
    })
    void itIsCheckedAsAnAuthorizationRequest(String name, String value, String error) {
        assertError(push(Tab.WEB, name, value), 400, error);
    }

    @Test
    void theClientAuthenticatesAndOnlyPosts() {
        App app = App.confidential();
        assertError(push(new App(app.id(), null)), 401, "invalid_client");
        assertThat(push(app).statusCode()).isEqualTo(201);
        assertThat(Lintel.http().get(PAR).statusCode()).isEqualTo(405);
    }

    @Test
    void thePolicyIsCheckedAgainWhenItIsUsed() {
        App app = App.with("");
        String uri = uriOf(push(app));
        app.declare("callbacks: ['https://moved.test/cb']");
        assertThat(open(new Tab(), app, uri).statusCode()).isEqualTo(400);
    }

    @Test
    void aClientThatRequiresItHasNoOtherWayToStart() {
        App app = App.with("require_pushed_authorization_requests: true");

        assertThat(Tab.parametersOf(new Tab().authorize(app))).containsEntry("error", "invalid_request");
        assertError(app.start().reply(), 400, "invalid_request");

        Response started = app.request()
                .formParams("response_mode", "direct", "request_uri", uriOf(push(app, "response_mode", "direct")))
                .post("/oauth2/authorize");
        assertThat(new Login(app, Lintel.URL, started).password(User.ADA).finished())
                .isTrue();
    }

    @Test
    void aDpopProofBindsTheCodeAndMustMatchDpopJkt() {
        Signer key = new Signer();
        assertError(
                Lintel.http()
                        .header("DPoP", key.proof(PAR))
                        .formParams(Tab.request(Tab.WEB, "dpop_jkt", new Signer().thumbprint()))
                        .post(PAR),
                400,
                "invalid_request");
        Tab tab = new Tab();
        String uri = uriOf(Lintel.http()
                .header("DPoP", key.proof(PAR))
                .formParams(Tab.request(Tab.WEB))
                .post(PAR));

        String callback = tab.follow(ScreenReply.at(tab, Tab.location(open(tab, Tab.WEB, uri)))
                .signIn(User.ADA)
                .redirect());

        Tokens.assertInvalidGrant(
                Tab.WEB.redeem(Tab.parametersOf(callback).get("code"), "code_verifier", Tab.VERIFIER));
    }
}
