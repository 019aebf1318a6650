package dev.lintel.cluster.management;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import io.restassured.response.Response;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardTest {
    private static final Admin ADMIN = Admin.DEFAULT;

    private static App service() {
        Response made = ADMIN.create("/clients", "{name: 'A service', app_type: 'non_interactive'}");
        return new App(made.path("client_id"), made.path("client_secret"));
    }

    @Test
    void onlyAClientWithAGrantGetsAToken() {
        Tokens.assertError(service().clientCredentials("audience", Admin.AUDIENCE), 400, "unauthorized_client");
        App.NATIVE.start("audience", Admin.AUDIENCE, "scope", "read:users").failsWith("ABA-60001");
        assertThat(App.NATIVE.signIn(User.ADA, "scope", "openid read:users").accessClaims())
                .containsEntry("scope", "openid");
    }

    @Test
    void otherTokensAreRefused() {
        for (String token : List.of(
                "",
                "junk",
                App.NATIVE.signIn(User.ADA).access(),
                App.NATIVE.signIn(User.ADA).id(),
                new Tokens(App.SERVICE.clientCredentials()).access())) {
            Admin.assertError(new Admin(null, token).get("/users"), 401, "access token");
        }
    }

    @Test
    void aTokenHasOnlyTheScopesThatItsGrantStillHas() {
        App app = service();
        String grant = "/client-grants/"
                + ADMIN.create(
                                "/client-grants",
                                "{client_id: '%s', audience: '%s', scope: ['read:users', 'read:clients']}",
                                app.id(),
                                Admin.AUDIENCE)
                        .path("id");
        Admin limited = new Admin(null, new Tokens(app.clientCredentials("audience", Admin.AUDIENCE)).access());
        Admin.expect(200, limited.get("/users"));
        Admin.assertError(limited.send("POST", "/users", "{}"), 403, "create:users");

        ADMIN.patch(grant, "{scope: ['read:clients']}");
        Admin.assertError(limited.get("/users"), 403, "read:users");

        ADMIN.delete(grant);
        Admin.assertError(limited.get("/clients"), 401, "access token");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "/clients | {callbacks: ['javascript:x']} | callbacks[0] must not use",
                "/clients | {is_first_party: 'yes'} | is_first_party has a type",
                "/clients | {name: 7} | name has a type",
                "/clients | {colour: 'red'} | colour is not a known field",
                "/clients | {callbacks: [null]} | callbacks[0] is empty",
                "/clients | {login_steps: [['connection:none']]} | login_steps names no connection",
                "/clients | [] | not a JSON object",
                "/users | {email: 'nobody'} | email must be an email address",
                "/users | {name: 'Ann'} | email is required",
                "/users | {email: 'a@example.com', password: 'password'} | password is refused",
                "/users | {email: 'a@example.com', user_metadata: {a: '\\u0000'}} | user_metadata is too large or is not text",
                "/resource-servers | {identifier: 'a b'} | identifier must be",
                "/client-grants | {client_id: 'demo-service', audience: 'none'} | audience names no",
                "/client-grants | {client_id: 'demo-web', subject_type: 'user'} | subject_type must be client",
                "/organizations | {name: 'No Good'} | name must be",
                "/webhooks | {events: ['*']} | url is required",
                "/webhooks | {url: 'ftp://localhost/', events: ['*']} | url must be",
                "/roles | {} | name is required",
                "/connections | {name: 'x', options: {issuer: 'http://remote.example'}} | issuer must be",
                "/tenants | {id: 'No Good', url: 'http://x.test'} | id must be"
            })
    void aMistakeNamesItsField(String path, String body, String message) {
        Response reply = ADMIN.send("POST", path, body);

        Admin.assertError(reply, 400, message);
        assertThat(reply.<String>path("errorCode")).isEqualTo("invalid_body");
    }

    @ParameterizedTest
    @CsvSource({
        "/nothing, 404",
        "/users/%00, 404",
        "/users?per_page=101, 400",
        "/users?from=!, 400",
        "/users?from=eA, 400",
        "/users?q=(a, 400",
        "/users?q=secret:x, 400",
        "/users?q=a%20OR, 400",
        "/users?q=name:%5Ba%20TO%20b%5D, 400",
        "/logs?q=date:never, 400",
        "/grants/1, 405"
    })
    void aBadPathOrQueryIsRefused(String path, int status) {
        Admin.assertError(ADMIN.get(path), status, "");
    }

    @Test
    void aRequestWithoutCredentialsIsChallengedWithoutAnError() {
        for (String path : List.of("/api/v2/users", "/me")) {
            assertThat(Lintel.http().get(path).headers().getValues("WWW-Authenticate"))
                    .containsExactly("Bearer realm=\"lintel\"");
            assertThat(Lintel.http()
                            .header("Authorization", "Bearer junk")
                            .get(path)
                            .header("WWW-Authenticate"))
                    .contains("error=\"invalid_token\"");
        }
    }

    @Test
    void aTokenCannotGiveMoreThanItHas() {
        Admin limited = adminWith("'create:client_grants', 'update:client_grants'");
        String body = "{client_id: '%s', audience: '%s', scope: ['%s']}";

        Admin.assertError(
                limited.send("POST", "/client-grants", body, service().id(), Admin.AUDIENCE, "*"), 403, "delete:users");
        String id = limited.create("/client-grants", body, service().id(), Admin.AUDIENCE, "update:client_grants")
                .path("id");
        Admin.assertError(limited.send("PATCH", "/client-grants/" + id, "{scope: ['read:users']}"), 403, "read:users");
        limited.create("/client-grants", body, service().id(), Lintel.API, "*");
    }

    @Test
    void aTokenCannotTakeOverAClientThatHasMore() {
        String strong = "/clients/" + serviceWith("'delete:users'").id();
        String secret = "{client_secret: 'a-secret-that-the-caller-knows'}";
        Admin keys = adminWith("'update:clients', 'update:client_keys'");

        Admin.assertError(
                adminWith("'update:clients'")
                        .send("PATCH", "/clients/" + service().id(), secret),
                403,
                "update:client_keys");
        Admin.assertError(keys.send("PATCH", strong, secret), 403, "delete:users");
        Admin.assertError(keys.send("POST", strong + "/rotate-secret", "{}"), 403, "delete:users");
        Admin.assertError(
                keys.send(
                        "PATCH",
                        strong,
                        "{token_endpoint_auth_method: 'private_key_jwt', jwks_uri: 'https://keys.example'}"),
                403,
                "delete:users");
        keys.patch("/clients/" + service().id(), secret);
    }

    private static App serviceWith(String scopes) {
        App app = service();
        ADMIN.create(
                "/client-grants", "{client_id: '%s', audience: '%s', scope: [%s]}", app.id(), Admin.AUDIENCE, scopes);
        return app;
    }

    private static Admin adminWith(String scopes) {
        return new Admin(null, new Tokens(serviceWith(scopes).clientCredentials("audience", Admin.AUDIENCE)).access());
    }
}
