package dev.lintel.cluster.token;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.User;
import dev.lintel.crypto.Base64Url;
import dev.lintel.oauth.Urls;
import io.restassured.response.Response;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What browsers, curl and SDKs send, where that differs from the letter of a specification. */
class RealClientsTest {
    /** Sends the request target byte for byte, which an HTTP client would refuse to do. */
    private static String get(String target) throws IOException {
        URI server = URI.create(Lintel.URL);
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.getPort())) {
            socket.getOutputStream()
                    .write("GET %s HTTP/1.1\r\nHost: %s\r\nAuthorization: Bearer %s\r\nConnection: close\r\n\r\n"
                            .formatted(target, server.getAuthority(), Admin.DEFAULT.token())
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    @Test
    void unescapedCharactersInAUrlAreReadAsIfEscaped() throws IOException {
        User user = User.unknown().createWithId(Lintel.unique("id"));
        String id = user.id();
        assertThat(id).contains("|");
        String silent = Urls.withQuery("/authorize", Tab.request(Tab.WEB, "prompt", "none", "state", null));

        assertThat(get("/api/v2/users/" + id)).startsWith("HTTP/1.1 200").contains(user.email());
        assertThat(get(silent + "&state={a|é}")).startsWith("HTTP/1.1 30").contains("state=" + Urls.encode("{a|é}"));
        assertThat(get("/api/v2/users/100%")).startsWith("HTTP/1.1 400");
    }

    @Test
    void aSecretInBasicPassesFormEncodedOrAsItIs() {
        App app = new App(Lintel.unique("app-"), "a+secret/of+base64+characters=").declare("");
        Function<String, Integer> status = secret -> Lintel.http()
                .auth()
                .preemptive()
                .basic(app.id(), secret)
                .formParam("token", "any")
                .post("/oauth2/introspect")
                .statusCode();

        assertThat(Stream.of(
                                app.secret(),
                                Urls.encode(app.secret()),
                                app.secret().replace('+', ' '))
                        .map(status))
                .containsExactly(200, 200, 401);
    }

    @Test
    void aResourceWithATrailingSlashIsTheSameApi() {
        assertThat(App.NATIVE
                        .signIn(User.ADA, "resource", Lintel.API + "/")
                        .accessClaims()
                        .get("aud")
                        .toString())
                .contains(Lintel.API)
                .doesNotContain(Lintel.API + "/");
    }

    @ParameterizedTest
    @ValueSource(strings = {"capacitor://localhost", "tauri://localhost", "chrome-extension://abcdefghijklmnop"})
    void anAppsOwnSchemeIsAnOriginAndIsMatchedExactly(String origin) {
        App.with("web_origins: ['" + origin + "']");
        Function<String, String> allowed = sent -> Lintel.http()
                .header("Origin", sent)
                .formParam("grant_type", "refresh_token")
                .post("/oauth2/token")
                .header("Access-Control-Allow-Origin");

        assertThat(allowed.apply(origin)).isEqualTo(origin);
        assertThat(allowed.apply(origin + "x")).isNull();
    }

    @Test
    void aRequestObjectIsRefusedInItsOwnResponseModeAtACheckedRedirectUri() {
        Function<String, Response> authorize = callback -> {
            String claims = Admin.json("{response_mode: 'form_post', state: 'inside', redirect_uri: '%s'}", callback);
            return new Tab()
                    .authorize(
                            Tab.WEB,
                            "state",
                            null,
                            "redirect_uri",
                            null,
                            "request",
                            "e30." + Base64Url.encode(claims.getBytes(UTF_8)) + ".");
        };

        assertThat(authorize.apply(App.CALLBACK).asString())
                .contains(
                        "action=\"" + App.CALLBACK,
                        "request_not_supported",
                        "value=\"inside\"",
                        "type=\"text/javascript\"");
        assertThat(authorize.apply("https://other.test/cb").statusCode()).isEqualTo(400);
    }

    @Test
    void aLogoutUrlWithNoClientNamesWhatIsMissing() {
        Response page = new Tab().get("/oidc/logout?post_logout_redirect_uri=" + Urls.encode("http://localhost:3000/"));

        assertThat(page.statusCode()).isEqualTo(400);
        assertThat(page.asString()).contains("id_token_hint", "client_id");
    }

    @Test
    void aSearchFindsAMemberOfAListInTheMetadata() {
        String role = Lintel.unique("role");
        User user = User.unknown().declare("app_metadata: {roles: [other, " + role + "]}");

        assertThat(Admin.DEFAULT
                        .search("/users", "app_metadata.roles:\"" + role + "\"")
                        .<List<String>>path("email"))
                .containsExactly(user.email());
    }

    @Test
    void aSearchFindsAnEmailDomainThatIsNotAscii() {
        Admin admin = Admin.ofNewTenant();
        admin.create("/users", "{email: 'a@xn--strae-oqa.example'}");
        admin.create("/users", "{email: 'a@strasse.example'}");

        assertThat(admin.search("/users", "email.domain:\"straße.example\"").<List<String>>path("email"))
                .containsExactly("a@xn--strae-oqa.example");
    }
}
