package dev.lintel.cluster.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.ScreenReply;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import io.restassured.response.Response;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AuthorizeTest {
    private final Tab tab = new Tab();

    @Test
    void aLoginEndsAtTheCallbackWithCodeStateAndIssuer() {
        Response started = tab.authorize(Tab.WEB, "state", "a b&c=<d>", "nonce", "n-1");
        assertThat(Tab.location(started)).startsWith(Lintel.URL + "/u2/login/identifier?state=");

        ScreenReply end = ScreenReply.at(tab, Tab.location(started)).signIn(User.ADA);

        assertThat(Tab.parametersOf(end.redirect()))
                .containsEntry("state", "a b&c=<d>")
                .containsEntry("iss", Lintel.URL + "/");
        assertThat(end.reply().header("Set-Cookie")).contains("default-auth-token=", "HttpOnly", "SameSite=Lax");
        Tokens tokens = end.tokens(Tab.WEB);
        assertThat(tokens.idClaims()).containsEntry("nonce", "n-1").containsEntry("amr", List.of("pwd"));
        assertThat(tokens.refresh()).isNull();
    }

    @Test
    void theRequestCanBePostedAndOfflineAccessBringsARefreshToken() {
        String[] form = Tab.request(Tab.WEB, "scope", "openid offline_access").entrySet().stream()
                .flatMap(field -> Stream.of(field.getKey(), field.getValue()))
                .toArray(String[]::new);

        Tokens tokens = ScreenReply.at(tab, Tab.location(tab.postForm("/authorize", form)))
                .signIn(User.ADA)
                .tokens(Tab.WEB);

        assertThat(Tab.WEB.refresh(tokens.refresh()).statusCode()).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({
        "client_id, nobody",
        "client_id,",
        "redirect_uri, http://localhost:3000/other",
        "redirect_uri,",
        "redirect_uri, javascript:alert(1)"
    })
    void aBadClientOrRedirectUriGetsAPageAndNoRedirect(String name, String value) {
        Response page = tab.authorize(Tab.WEB, name, value);

        assertThat(page.statusCode()).isEqualTo(400);
        assertThat(page.contentType()).startsWith("text/html");
        assertThat(page.header("Location")).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "code_challenge,, invalid_request",
        "code_challenge_method, plain, invalid_request",
        "response_type, token, unsupported_response_type",
        "prompt, none login, invalid_request",
        "prompt, none, login_required",
        "max_age, -1, invalid_request",
        "response_mode, carrier_pigeon, invalid_request",
        "connection, nobody, invalid_request",
        "id_token_hint, junk, invalid_request",
        "audience, https://unknown.example, access_denied"
    })
    void anyOtherMistakeGoesBackToTheClient(String name, String value, String error) {
        Response reply = tab.authorize(Tab.WEB, name, value);

        assertThat(Tab.location(reply)).startsWith(App.CALLBACK);
        assertThat(Tab.parametersOf(reply))
                .containsEntry("error", error)
                .containsEntry("state", "app-state")
                .containsKey("iss");
    }

    @Test
    void theResponseCanComeInTheFragment() {
        assertThat(tab.open(Tab.WEB, "response_mode", "fragment")
                        .signIn(User.ADA)
                        .redirect())
                .startsWith(App.CALLBACK + "#code=");
    }

    @Test
    void theResponseCanComeAsAFormWhoseValuesStayText() {
        Response page = tab.get(tab.open(Tab.WEB, "response_mode", "form_post", "state", "\"><b>")
                .signIn(User.ADA)
                .redirect());

        assertThat(page.asString())
                .contains("action=\"" + App.CALLBACK + "\"", "name=\"code\"", "value=\"&quot;&gt;&lt;b&gt;\"");
        assertThat(page.header("Content-Security-Policy")).contains("frame-ancestors 'none'");
    }

    @Test
    void onlyAWebMessageCanBeFramedAndNoOtherOriginCanReadIt() {
        tab.signIn(Tab.WEB, User.ADA);
        tab.headers.put("Origin", "http://localhost:3000");

        Response page = tab.authorize(Tab.WEB, "response_mode", "web_message", "prompt", "none", "state", "</script>");

        assertThat(page.asString())
                .contains("authorization_response", "\"origin\":\"http://localhost:3000\"", "\\u003c/script>");
        assertThat(page.header("Content-Security-Policy")).endsWith("frame-ancestors http://localhost:3000");
        assertThat(page.header("X-Frame-Options")).isNull();
        assertThat(page.header("Access-Control-Allow-Origin")).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"com.example.app:/cb", "exp://127.0.0.1:8081", "https://app.example/cb?tab=a%20b"})
    void aCallbackComesBackAsItWasSent(String callback) {
        App app = App.with("callbacks: ['" + callback + "']");

        assertThat(tab.open(app, "redirect_uri", callback).signIn(User.ADA).redirect())
                .startsWith(callback + (callback.contains("?") ? "&" : "?") + "code=");
    }

    @Test
    void severalLoginsCanBeUnderWayInOneBrowser() {
        List<ScreenReply> logins = Stream.of("one", "two", "three")
                .map(state -> tab.open(Tab.WEB, "state", state))
                .toList();

        assertThat(logins.reversed().stream()
                        .map(login -> Tab.parametersOf(login.signIn(User.ADA).redirect())
                                .get("state")))
                .containsExactly("three", "two", "one");
    }

    @Test
    void hintsAndLanguageShapeTheFirstScreen() {
        ScreenReply first = tab.open(Tab.WEB, "login_hint", "ada@example.com", "ui_locales", "sv de-AT");

        assertThat(first.part("username", "config.default_value")).isEqualTo("ada@example.com");
        assertThat(first.reply().<String>path("screen.title")).isEqualTo("Anmelden");
        tab.open(Tab.WEB, "prompt", "create").is("signup");
    }

    @Test
    void anIdTokenHintAdmitsOnlyItsUser() {
        String hint = new Tab().signIn(Tab.WEB, User.create()).id();
        tab.signIn(Tab.WEB, User.ADA);

        assertThat(Tab.parametersOf(tab.authorize(Tab.WEB, "prompt", "none", "id_token_hint", hint)))
                .containsEntry("error", "login_required");
        assertThat(tab.open(Tab.WEB, "id_token_hint", hint).signIn(User.ADA).redirect())
                .contains("error=login_required");
    }

    @Test
    void cancellingAPopupTellsItsOpener() {
        String cancel = tab.open(Tab.WEB, "response_mode", "web_message")
                .signIn(User.withTotp())
                .link("cancel");

        assertThat(new Tab().get(cancel).statusCode()).isEqualTo(403);
        assertThat(tab.get(cancel).asString()).contains("authorization_response", "login_required");
    }
}
