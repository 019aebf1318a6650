package dev.lintel.cluster.token;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import io.restassured.response.Response;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DiscoveryTest {
    private static Response preflight(String origin) {
        return Lintel.http()
                .headers(
                        "Origin",
                        origin,
                        "Access-Control-Request-Method",
                        "POST",
                        "Access-Control-Request-Headers",
                        "auth0-client")
                .options("/oauth/token");
    }

    @Test
    void everyPathGivesOneDocumentWhoseEndpointsAnswer() {
        Response reply = Lintel.http().get("/.well-known/openid-configuration");
        Map<String, Object> metadata = reply.path("$");

        assertThat(metadata)
                .containsEntry("issuer", Lintel.URL + "/")
                .containsEntry(
                        "grant_types_supported",
                        List.of(
                                "authorization_code",
                                "refresh_token",
                                "client_credentials",
                                "urn:ietf:params:oauth:grant-type:device_code",
                                "urn:ietf:params:oauth:grant-type:token-exchange"))
                .containsEntry(
                        "token_endpoint_auth_methods_supported",
                        List.of("none", "client_secret_basic", "client_secret_post", "private_key_jwt"));
        assertThat(Lintel.http().get("/.well-known/oauth-authorization-server").asString())
                .isEqualTo(reply.asString());
        assertThat(Lintel.http()
                        .get("/oauth2/token/.well-known/openid-configuration")
                        .asString())
                .isEqualTo(reply.asString());
        assertThat(metadata.keySet())
                .filteredOn(name -> name.endsWith("_endpoint"))
                .hasSize(11)
                .allSatisfy(name -> assertThat(
                                Lintel.http().post((String) metadata.get(name)).statusCode())
                        .isIn(name.equals("end_session_endpoint") ? List.of(200) : List.of(400, 401)));
    }

    @Test
    void aForgedHostChangesNoUrl() {
        assertThat(Lintel.http()
                        .headers("Host", "forged.test", "X-Forwarded-Host", "forged.test")
                        .get("/.well-known/openid-configuration")
                        .asString())
                .contains(Lintel.URL)
                .doesNotContain("forged");
    }

    @Test
    void aTenantHasItsOwnHostUrlsKeysAndUsers() {
        Lintel.apply("""
                tenants:
                  - id: acme
                    url: https://auth.test/id
                    clients: [{client_id: demo-native, direct_login: true, callbacks: ['%s']}]
                """.formatted(App.CALLBACK));
        Tokens tokens = App.NATIVE.signIn(User.ADA);

        assertThat(Lintel.http()
                        .header("Host", "auth.test")
                        .get("/.well-known/openid-configuration")
                        .<Map<String, Object>>path("$"))
                .containsEntry("issuer", "https://auth.test/id/")
                .containsEntry("token_endpoint", "https://auth.test/id/oauth2/token");
        Login prompt = new Login(
                App.NATIVE,
                Lintel.URL,
                App.NATIVE
                        .request()
                        .header("Host", "auth.test")
                        .formParams(App.NATIVE.authorizationRequest())
                        .post("/authorize"));
        assertThat(prompt.reply().<String>path("links[0].href")).isEqualTo("https://auth.test/id/oauth2/authn");
        prompt.password(User.ADA).failsWith("ABA-60009");
        prompt.answer(Login.BASIC, Map.of("username", "ada", "password", User.PASSWORD), Map.of("Host", "auth.test"))
                .refusedWith("msg_invalid_un_pw");
        Tokens.assertInvalidGrant(App.NATIVE
                .request()
                .header("Host", "auth.test")
                .formParams("grant_type", "refresh_token", "refresh_token", tokens.refresh())
                .post("/token"));
        Tokens.assertError(
                Lintel.http()
                        .headers("Host", "auth.test", "Authorization", "Bearer " + tokens.access())
                        .get("/userinfo"),
                401,
                "invalid_token");
    }

    @Test
    void corsIsForTheClientsOriginsAlone() {
        Response allowed = preflight("http://localhost:3000");

        assertThat(allowed.header("Access-Control-Allow-Origin")).isEqualTo("http://localhost:3000");
        assertThat(allowed.header("Access-Control-Allow-Credentials")).isEqualTo("true");
        assertThat(allowed.header("Access-Control-Allow-Headers")).isEqualTo("auth0-client");
        assertThat(Stream.of("http://localhost:3001", "null")
                        .map(origin -> preflight(origin).header("Access-Control-Allow-Origin")))
                .containsOnlyNulls();
        for (String path : List.of("/oauth2/token", "/oauth2/authn", "/oauth2/authorize")) {
            Response error = Lintel.http()
                    .header("Origin", "http://localhost:3000")
                    .formParam("response_mode", "direct")
                    .post(path);
            assertThat(error.header("Access-Control-Allow-Origin")).isEqualTo("http://localhost:3000");
            assertThat(error.header("Vary")).isEqualTo("Origin");
        }
    }

    @Test
    void anyOriginMayReadDiscoveryAndKeysAndRegisterButWithoutCookies() {
        for (String path : List.of(
                "/.well-known/openid-configuration",
                "/.well-known/oauth-authorization-server",
                "/.well-known/jwks.json",
                "/oauth2/jwks",
                "/oidc/register")) {
            String method = path.endsWith("register") ? "POST" : "GET";
            Response preflight = Lintel.http()
                    .headers(
                            "Origin",
                            "http://localhost:3001",
                            "Access-Control-Request-Method",
                            method,
                            "Access-Control-Request-Headers",
                            "mcp-protocol-version")
                    .options(path);
            assertThat(preflight.statusCode()).as(path).isEqualTo(204);
            assertThat(preflight.header("Access-Control-Allow-Headers")).isEqualTo("mcp-protocol-version");
            assertThat(List.of(
                            preflight,
                            Lintel.http()
                                    .header("Origin", "http://localhost:3001")
                                    .request(method, path)))
                    .allSatisfy(reply -> {
                        assertThat(reply.header("Access-Control-Allow-Origin"))
                                .as(path)
                                .isEqualTo("*");
                        assertThat(reply.header("Access-Control-Allow-Credentials"))
                                .isNull();
                    });
        }
    }
}
