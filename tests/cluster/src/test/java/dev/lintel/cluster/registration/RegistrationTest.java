package dev.lintel.cluster.registration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.api.catalog.AccountApi;
import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.ScreenReply;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RFC 7591, in the demo tenant, which has it on. */
class RegistrationTest {
    private static final User USER = User.create();

    private final Tab tab = new Tab();

    private Tokens signIn(App app) {
        return Tab.redeem(
                app,
                Agent.allow(tab.open(app, "resource", Agent.MCP, "scope", "mcp:tools")
                        .signIn(USER)));
    }

    @Test
    void aClientGetsTokensAtAnyLocalPortAndRefreshesUntilItIsDeleted() {
        App app = Agent.register(tab, "client_name: '<b>Agent\\u202e'");
        String callback = "http://localhost:49152/callback";
        ScreenReply consent = tab.open(app, "resource", Agent.MCP, "scope", "mcp:tools", "redirect_uri", callback)
                .signIn(USER);
        assertThat(consent.part("unverified", "config.content"))
                .contains("registered itself", "this device (localhost)");
        assertThat(consent.part("scopes", "config.content")).contains("Use tools", "offline_access");
        assertThat(consent.reply().<String>path("screen.title")).isEqualTo("Allow &lt;b&gt;Agent?");

        String returned = Agent.allow(consent);
        assertThat(returned).startsWith(callback + "?code=");
        Tokens tokens = new Tokens(app.redeem(
                Tab.parametersOf(returned).get("code"),
                "redirect_uri",
                callback,
                "code_verifier",
                Tab.VERIFIER,
                "resource",
                Agent.MCP));
        Tokens refreshed = new Tokens(app.refresh(tokens.refresh(), "resource", Agent.MCP));
        assertThat(refreshed.accessClaims())
                .containsEntry("aud", Agent.MCP)
                .containsEntry("scope", "mcp:tools offline_access");

        Admin.assertError(
                Admin.DEFAULT.send("PATCH", "/clients/" + app.id(), "{is_first_party: true}"),
                409,
                "registered itself");
        Admin.DEFAULT.delete("/clients/" + app.id());
        Tokens.assertError(app.refresh(refreshed.refresh()), 401, "invalid_client");
        assertThat(Sql.run("SELECT id FROM consent.user_grant WHERE client_id = ?", app.id()))
                .isEmpty();
    }

    @Test
    void aClientCannotGiveItselfMore() {
        App app = Agent.register(
                tab,
                "client_id: 'demo-web', is_first_party: true, direct_login: true, require_pkce: false, web_origins: ['https://agent.test'], "
                        + "token_endpoint_auth_method: null, grant_types: ['authorization_code', 'client_credentials']");
        assertThat(app.id()).startsWith("tpc_");
        assertThat(Admin.DEFAULT.get("/clients/" + app.id()).jsonPath().getMap("$"))
                .containsEntry("is_first_party", false)
                .containsEntry("direct_login", false)
                .containsEntry("web_origins", List.of())
                .containsEntry("grant_types", List.of("authorization_code"))
                .containsEntry("dynamic", "registration");
        assertThat(Tab.parametersOf(tab.authorize(app, "code_challenge", null, "code_challenge_method", null)))
                .containsEntry("error", "invalid_request");
        Tokens.assertError(app.clientCredentials(), 400, "unauthorized_client");
        Tokens.assertError(new App(app.id(), null).redeem("x"), 401, "invalid_client");
        assertThat(signIn(app).refresh()).isNull();
    }

    @Test
    void onlyAnApiThatAllowsItCanBeReached() {
        App app = Agent.register(tab, "");
        for (String api : List.of(Lintel.API, Admin.AUDIENCE, AccountApi.audience(Lintel.URL))) {
            assertThat(Tab.parametersOf(tab.authorize(app, "resource", api)).get("error"))
                    .as(api)
                    .isIn("invalid_target", "access_denied");
        }
        // Neither the default API nor the scopes that other third parties get without asking.
        ScreenReply consent = tab.open(app, "scope", "openid email read:posts").signIn(USER);
        assertThat(consent.part("scopes", "config.content")).contains("email").doesNotContain("read:posts");
        assertThat(Tab.redeem(app, Agent.allow(consent))
                        .accessClaims()
                        .get("aud")
                        .toString())
                .doesNotContain(Lintel.API);
    }

    @Test
    void aResourceWithASlashFindsItsApiUntilThatIsClosedAgain() {
        String api = "https://" + Lintel.unique("x") + ".test";
        String declared = "resource_servers: [{identifier: '%s', name: Notes, allow_dynamic_clients: %s}]";
        Lintel.declare(declared.formatted(api, true));
        App app = Agent.register(tab, "");
        String code = Tab.parametersOf(Agent.allow(
                        tab.open(app, "resource", api + "/", "scope", null).signIn(USER)))
                .get("code");
        Tokens tokens = new Tokens(app.redeem(code, "code_verifier", Tab.VERIFIER, "resource", api + "/"));
        assertThat(tokens.accessClaims()).containsEntry("aud", api);
        assertThat(tab.open(app, "resource", api).part("scopes", "config.content"))
                .contains("Notes");
        assertThat(Tab.parametersOf(tab.authorize(app, "resource", api + "/more")))
                .containsEntry("error", "invalid_target");

        Lintel.declare(declared.formatted(api, false));
        Tokens.assertInvalidGrant(app.refresh(tokens.refresh()));
    }

    @Test
    void aConsentForOneHostSendsNoCodeToAnother() {
        String other = "https://other.test/callback";
        App app = Agent.register(tab, "redirect_uris: ['%s', '%s']".formatted(Agent.SITE, other));
        ScreenReply consent = tab.open(app, "redirect_uri", Agent.SITE).signIn(USER);
        assertThat(consent.part("unverified", "config.content")).contains("goes to agent.test");
        assertThat(Agent.allow(consent)).startsWith(Agent.SITE + "?code=");

        assertThat(tab.open(app, "redirect_uri", other).is("consent").part("unverified", "config.content"))
                .contains("goes to other.test");
        Agent.assertErrorPage(tab.authorize(app, "redirect_uri", other, "prompt", "none"), 400, "consent_required");
    }

    @Test
    void noErrorRedirectsToASiteThatRegisteredItself() {
        App app = Agent.register(tab, "redirect_uris: ['%s']".formatted(Agent.SITE));
        for (String mode : List.of("query", "form_post", "web_message")) {
            Agent.assertErrorPage(
                    tab.authorize(app, "redirect_uri", Agent.SITE, "response_mode", mode, "response_type", "junk"),
                    400,
                    "Return to agent.test");
        }
        Agent.assertErrorPage(tab.authorize(app, "redirect_uri", Agent.SITE, "prompt", "none"), 400, "login_required");

        String denied = Tab.location(
                tab.get(tab.open(app, "redirect_uri", Agent.SITE).signIn(USER).link("deny")));
        assertThat(denied).startsWith(Lintel.URL);
        Agent.assertErrorPage(tab.get(denied), 400, "access_denied");
    }

    @Test
    void onlyThePortOfLocalhostIsFreeAndOnlyForSuchAClient() {
        App app = Agent.register(tab, "");
        for (String uri : List.of(
                "http://localhost:3000/other",
                "http://localhost:1@agent.test/callback",
                "http://localhost.agent.test/callback")) {
            Agent.assertErrorPage(tab.authorize(app, "redirect_uri", uri), 400, "redirect_uri");
        }
        Agent.assertErrorPage(
                tab.authorize(Tab.PARTNER, "redirect_uri", "http://localhost:3001/callback"), 400, "redirect_uri");
    }

    @Test
    void aClientExpiresUnlessAUserHasAllowedIt() {
        App unused = Agent.register(tab, "");
        App used = Agent.register(tab, "");
        signIn(used);
        Sql.run(
                "UPDATE authorize.dynamic_client SET expires_at = expires_at - interval '25 hours' WHERE id IN (?, ?)",
                unused.id(),
                used.id());

        Agent.assertErrorPage(tab.authorize(unused), 400, "not a client");
        Admin.expect(404, Admin.DEFAULT.get("/clients/" + unused.id()));
        Admin.expect(200, Admin.DEFAULT.get("/clients/" + used.id()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "redirect_uris: [] | invalid_redirect_uri",
                "redirect_uris: ['http://agent.test/callback'] | invalid_redirect_uri",
                "redirect_uris: ['javascript:x'] | invalid_redirect_uri",
                "redirect_uris: ['https://agent.test/#x'] | invalid_redirect_uri",
                "redirect_uris: ['https://*.agent.test/'] | invalid_redirect_uri",
                "redirect_uris: [7] | invalid_client_metadata",
                "grant_types: ['client_credentials'] | invalid_client_metadata",
                "response_types: ['token'] | invalid_client_metadata",
                "token_endpoint_auth_method: 'tls_client_auth' | invalid_client_metadata",
                "token_endpoint_auth_method: 'private_key_jwt' | invalid_client_metadata",
                "token_endpoint_auth_method: 'private_key_jwt', jwks: {keys: [null]} | invalid_client_metadata",
                "token_endpoint_auth_method: 'private_key_jwt', jwks: {} | invalid_client_metadata",
                "id_token_signed_response_alg: 'none' | invalid_client_metadata"
            })
    void badMetadataIsRefused(String members, String error) {
        Tokens.assertError(Agent.post(tab, members), 400, error);
    }

    @Test
    void sizesAreLimited() {
        Tokens.assertError(tab.postJson("/oidc/register", List.of()), 400, "invalid_client_metadata");
        for (String uris :
                List.of(String.join("', '", Collections.nCopies(11, Agent.SITE)), Agent.SITE + "x".repeat(1000))) {
            Tokens.assertError(Agent.post(tab, "redirect_uris: ['" + uris + "']"), 400, "invalid_redirect_uri");
        }
        assertThat(Agent.post(tab, "client_name: '\\u0000" + "x".repeat(500) + "'")
                        .<String>path("client_name"))
                .hasSizeLessThanOrEqualTo(64);
    }
}
