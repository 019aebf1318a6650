package dev.lintel.cluster.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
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

class ClaimsTest {
    private static final Api API = Api.with("""
            token_dialect: access_token_authz, claims: {customer_id: app_metadata.customer.id, none: app_metadata.a.b,
              note: user_metadata.note, plan: organization.metadata.plan, company: organization.display_name, email: email}""");
    private static final Role ROLE = API.role("read", "admin");
    private static final User USER = ROLE.newHolder();
    private static final App APP = Api.client(
            "direct_login: true, claims: {theme: user_metadata.theme}, grant_types: [authorization_code, refresh_token, client_credentials], client_grants: [{audience: %s, scope: [write]}]"
                    .formatted(API.id()));

    private static Map<String, Object> plainClaims(Tokens tokens) {
        return Tokens.verify(tokens.access(), "JWT", Tokens.jwks());
    }

    @ParameterizedTest
    @CsvSource({
        "rfc9068_profile, at+jwt, false",
        "rfc9068_profile_authz, at+jwt, true",
        "access_token, JWT, false",
        "access_token_authz, JWT, true"
    })
    void theDialectDecidesTheTypeAndWhetherPermissionsAreListed(String dialect, String type, boolean listed) {
        Api api = Api.with("token_dialect: " + dialect);

        Tokens tokens = api.signIn(APP, USER, "openid");

        assertThat(Tokens.verify(tokens.access(), type, Tokens.jwks()).containsKey("permissions"))
                .isEqualTo(listed);
        assertThat(APP.introspect(tokens.access()).<Boolean>path("active")).isTrue();
        Admin.expect(200, tokens.userinfo());
    }

    @Test
    void anIdTokenAndAnAccessTokenOfTheSameTypeAreNotConfused() {
        Tokens tokens = API.signIn(APP, USER, "openid");

        assertThat(Tab.parametersOf(new Tab().authorize(APP, "id_token_hint", tokens.access())))
                .containsEntry("error", "invalid_request");
        Admin.expect(
                400,
                Lintel.http()
                        .formParams("response_mode", "direct", "id_token_hint", tokens.access())
                        .post("/oidc/logout"));
        assertThat(Stream.of("/userinfo", "/me", "/api/v2/users")
                        .map(path -> Lintel.http()
                                .header("Authorization", "Bearer " + tokens.id())
                                .get(path)
                                .statusCode()))
                .containsOnly(401);
        assertThat(APP.introspect(tokens.id()).<Boolean>path("active")).isFalse();
        // A token that was read as an access token would be refused as another client's.
        Admin.expect(200, APP.revoke(tokens.id()));
        Admin.expect(200, tokens.userinfo());
    }

    @Test
    void aClientsOwnTokenHasItsGrantAsPermissionsAndNothingOfAUser() {
        assertThat(plainClaims(new Tokens(APP.clientCredentials("audience", API.id()))))
                .containsEntry("permissions", List.of("write"))
                .containsEntry("sub", APP.id())
                .containsEntry("client_id", APP.id())
                .doesNotContainKeys("sid", "auth_time", "tenant_roles");
    }

    @Test
    void aThirdPartysTokenShowsOnlyWhatWasConsented() {
        Tokens own = API.signIn(APP, USER, "openid read");
        Tokens partners = API.consent(Tab.PARTNER, USER, "openid read");

        assertThat(plainClaims(own))
                .containsEntry("permissions", List.of("admin", "read"))
                .containsEntry("email", USER.email());
        assertThat(List.of(plainClaims(own), own.idClaims()))
                .allSatisfy(claims -> assertThat(claims).containsEntry("tenant_roles", List.of(ROLE.name())));
        assertThat(plainClaims(partners))
                .containsEntry("permissions", List.of("read"))
                .doesNotContainKeys("tenant_roles", "email");
        assertThat(partners.idClaims()).doesNotContainKey("tenant_roles");
    }

    @Test
    void customClaimsGoToTheirOwnTokensAndAreReadAnew() {
        User user =
                User.unknown().declare("app_metadata: {customer: {id: 42}}, user_metadata: {theme: dark, note: hi}");
        TestOrganization.of(user, "display_name: Own, metadata: {plan: pro}");
        Tokens tokens = API.signIn(APP, user, "openid");

        assertThat(plainClaims(tokens))
                .containsAllEntriesOf(Map.of("customer_id", 42L, "note", "hi", "plan", "pro", "company", "Own"))
                .doesNotContainKeys("none", "theme");
        assertThat(tokens.idClaims()).containsEntry("theme", "dark").doesNotContainKey("customer_id");

        Admin.DEFAULT.patch("/users/" + user.id(), "{user_metadata: {theme: 'light', note: '%s'}}", "x".repeat(3000));
        user.declare("app_metadata: {customer: {id: 43}}, user_metadata: {theme: dark}");
        TestOrganization other = TestOrganization.of(user, "");

        assertThat(tokens.userinfo().<String>path("theme")).isEqualTo("light");
        assertThat(plainClaims(new Tokens(APP.refresh(tokens.refresh(), "organization", other.name()))))
                .containsEntry("customer_id", 43L)
                .doesNotContainKeys("note", "plan");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sub: 'email'                  | claims.sub is a reserved claim
            client_id: 'email'            | claims.client_id is a reserved claim
            Permissions: 'app_metadata'   | claims.Permissions is a reserved claim
            email: 'user_metadata.email'  | claims.email is a reserved claim
            'a b': 'email'                | must be a name
            hash: 'password_hash'         | claims.hash must be a field of the profile
            empty: null                   | claims.empty is empty
            """)
    void aReservedNameOrAnUnknownSourceIsRefused(String claim, String message) {
        for (String path : List.of("/clients/" + APP.id(), "/resource-servers/" + API.id())) {
            Admin.assertError(Admin.DEFAULT.send("PATCH", path, "{claims: {%s}}", claim), 400, message);
        }
    }

    @Test
    void anApiWhoseTokensHaveAnIdTokensTypeCannotShareAClientsId() {
        String client = App.with("").id();
        String api = Api.with("token_dialect: access_token").id();

        Admin.assertError(
                Admin.DEFAULT.send(
                        "POST", "/resource-servers", "{identifier: '%s', token_dialect: 'access_token'}", client),
                400,
                "ID tokens");
        Admin.DEFAULT.create("/resource-servers", "{identifier: '%s'}", client);
        Admin.assertError(
                Admin.DEFAULT.send("PATCH", "/resource-servers/" + client, "{token_dialect: 'access_token_authz'}"),
                400,
                "ID tokens");
        assertThatThrownBy(() -> new Api(client).declare("token_dialect: access_token"))
                .hasMessageContaining("identifier is a client's id");
        assertThatThrownBy(() -> Lintel.declare("clients: [{client_id: " + api + "}]"))
                .hasMessageContaining("client_id is the identifier of an API");
    }
}
