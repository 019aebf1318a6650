package dev.lintel.cluster.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.ScreenReply;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.User;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.Urls;
import io.restassured.response.Response;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Where the button of a notice page leads. */
class ReturnToAppTest {
    private static final String BACK = "/authorize/resume?back=1";
    private static final String HOME = "http://localhost:3000/";

    private final Tab tab = new Tab();

    private static App newApp() {
        String id = Lintel.unique("app-");
        Lintel.declare("clients: [{client_id: %s, callbacks: ['%s']}]".formatted(id, App.CALLBACK));
        return new App(id, null);
    }

    @Test
    void onlyTheBrowserThatBeganALoginIsGivenItsState() {
        App app = newApp();
        ScreenReply first = tab.open(app);
        String link = BACK + "&state=" + first.state();
        Tab stranger = new Tab();
        stranger.open(app);
        assertThat(Tab.location(stranger.get(link))).isEqualTo(HOME);

        first.signIn(User.create()).tokens(app);
        assertThat(tab.get("/u2/enter-password?state=" + first.state()).asString())
                .contains(link.replace("&", "&amp;"));
        assertThat(Tab.location(tab.get(link))).isEqualTo(HOME);
        Response elsewhere = stranger.get(link);
        assertThat(Tab.location(elsewhere)).isEqualTo(HOME);
        assertThat(elsewhere.cookies()).isEmpty();

        tab.cookies.remove("default-auth-token");
        assertThat(Tab.parametersOf(tab.get(link)))
                .containsEntry("error", "login_required")
                .containsEntry("state", "app-state")
                .doesNotContainKey("code");
        assertThat(tab.cookies).doesNotContainKey("default-auth-token");
    }

    @Test
    void aLinkOrCookieCanNameOnlyAFirstParty() {
        assertThat(Tab.location(tab.get(BACK + "&client_id=" + newApp().id()))).isEqualTo(HOME);
        for (String client : List.of("demo-partner", "https://elsewhere.example/")) {
            assertThat(new Tab().get(BACK + "&client_id=" + Urls.encode(client)).asString())
                    .contains("Open the app again");
            tab.cookies.put("default-last-app", client);
            assertThat(tab.get(BACK).asString()).contains("Open the app again");
        }
    }

    @Test
    void anAppThatCanStartALoginIsAskedTo() {
        String id = Lintel.unique("app-");
        Lintel.declare("clients: [{client_id: %s, callbacks: ['%s'], initiate_login_uri: 'https://app.example/login'}]"
                .formatted(id, App.CALLBACK));
        tab.open(new App(id, null));
        assertThat(Tab.location(tab.get(BACK + "&state=forgotten"))).startsWith("https://app.example/login?iss=");
    }

    @Test
    void everyNoticeHasAButton() {
        for (String path : List.of(
                "/authorize",
                "/authorize/resume?state=x",
                "/u2/nowhere",
                "/u2/login?state=x",
                "/u2/accept-invitation?invitation=x",
                "/u2/undo-email-change?token=x",
                "/login/callback?state=x",
                "/oidc/logout")) {
            assertThat(tab.get(path).asString()).as(path).contains(BACK);
        }
        assertThat(tab.get(Endpoint.DEVICE_DONE.path()).asString()).contains("Enter another code");
    }
}
