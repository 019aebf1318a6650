package dev.lintel.cluster.access;

import static dev.lintel.cluster.support.Tokens.assertError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import io.restassured.response.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** RFC 8693 */
class TokenExchangeTest {
    private static final String GRANT = "urn:ietf:params:oauth:grant-type:token-exchange";
    private static final String ACCESS_TOKEN = "urn:ietf:params:oauth:token-type:access_token";
    private static final Api FRONT =
            Api.with("token_lifetime: 600, scopes: [{value: read}, {value: write}, {value: order}]");
    private static final Api BACK = Api.with(
            "token_dialect: rfc9068_profile_authz, scopes: [{value: read}, {value: write}, {value: admin}, {value: ship}]");
    private static final User USER = BACK.role("read", "admin").newHolder();
    private static final String RULES = """
            token_exchange: [{from: %1$s, to: %2$s, scope: [read, write]},
              {from: %1$s, to: %2$s, scope: [ship], requires: [order]}]""".formatted(FRONT.id(), BACK.id());
    private static final App ACTOR = actor(RULES + ", client_grants: [{audience: " + FRONT.id() + "}]");

    private static App actor(String fields) {
        return Api.client("grant_types: [client_credentials, '" + GRANT + "'], " + fields);
    }

    private static Response exchange(App actor, String token, String... parameters) {
        Map<String, String> form = new HashMap<>(Map.of(
                "grant_type",
                GRANT,
                "subject_token",
                token,
                "subject_token_type",
                ACCESS_TOKEN,
                "audience",
                BACK.id()));
        form.putAll(Login.pairs(parameters));
        form.values().removeIf(Objects::isNull);
        return actor.request().formParams(form).post("/oauth2/token");
    }

    private static boolean isActive(App actor, Tokens tokens) {
        return actor.introspect(tokens.access()).<Boolean>path("active");
    }

    @Test
    void theNewTokenNamesItsActorIsNoWiderAndEndsWithTheLogin() {
        Tokens login = FRONT.signIn(App.NATIVE, USER, "openid read");

        Tokens exchanged = new Tokens(exchange(ACTOR, login.access()));

        assertThat(exchanged.reply().jsonPath().getMap("$"))
                .containsEntry("issued_token_type", ACCESS_TOKEN)
                .doesNotContainKeys("refresh_token", "id_token");
        assertThat(exchanged.accessClaims())
                .containsAllEntriesOf(Map.of(
                        "sub",
                        login.subject(),
                        "aud",
                        BACK.id(),
                        "client_id",
                        ACTOR.id(),
                        "act",
                        Map.of("sub", ACTOR.id()),
                        "scope",
                        "read",
                        "permissions",
                        List.of("read"),
                        "exp",
                        login.accessClaims().get("exp")))
                .doesNotContainKey("tenant_roles");
        assertThat(Stream.of("write", "admin", "ship", "openid"))
                .allSatisfy(
                        scope -> assertError(exchange(ACTOR, login.access(), "scope", scope), 400, "invalid_scope"));
        assertThat(Stream.of("/me", "/userinfo")
                        .map(path -> Lintel.http()
                                .header("Authorization", "Bearer " + exchanged.access())
                                .get(path)
                                .statusCode()))
                .containsOnly(403);
        assertThat(isActive(ACTOR, exchanged)).isTrue();

        Admin.expect(200, login.logout());
        assertThat(isActive(ACTOR, exchanged)).isFalse();
        assertError(exchange(ACTOR, login.access()), 400, "invalid_request");
    }

    @Test
    void everyRuleThatTheTokenMeetsCountsAndAChainGainsNothing() {
        App next = actor("token_exchange: [{from: %s, to: %s, scope: [read, order]}]".formatted(BACK.id(), FRONT.id()));
        String reading = new Tokens(
                        exchange(ACTOR, FRONT.signIn(App.NATIVE, USER, "read").access()))
                .access();

        assertThat(exchange(ACTOR, FRONT.signIn(App.NATIVE, USER, "read order").access())
                        .<String>path("scope"))
                .isEqualTo("read ship");
        assertThat(new Tokens(exchange(next, reading, "audience", FRONT.id())).accessClaims())
                .containsEntry("scope", "read")
                .containsEntry("act", Map.of("sub", next.id(), "act", Map.of("sub", ACTOR.id())));
    }

    @Test
    void theActorsAllowedApisLimitOnlyItsOwnLogins() {
        App actor = actor(RULES + ", allowed_apis: []");

        assertThat(exchange(actor, FRONT.signIn(App.NATIVE, USER, "read").access())
                        .<String>path("scope"))
                .isEqualTo("read");
    }

    @Test
    void aTokenNamesAtMostFiveActors() {
        App actor = actor("token_exchange: [{from: %1$s, to: %1$s}]".formatted(BACK.id()));
        String token = BACK.signIn(App.NATIVE, USER, "read").access();
        for (int actors = 0; actors < 5; actors++) {
            token = new Tokens(exchange(actor, token)).access();
        }

        assertError(exchange(actor, token), 400, "invalid_request");
    }

    @Test
    void theUsersRolesHoldAtTheTargetAndAtTheActor() {
        Api enforcing = Api.with("enforce_policies: true");
        Role role = enforcing.role("read");
        User user = role.newHolder();
        App actor = actor("required_roles: [%s], token_exchange: [{from: %s, to: %s, scope: [read, write]}]"
                .formatted(role.name(), FRONT.id(), enforcing.id()));
        String token = FRONT.signIn(App.NATIVE, user, "read write").access();

        Tokens exchanged = new Tokens(exchange(actor, token, "audience", enforcing.id()));
        assertThat(exchanged.accessClaims()).containsEntry("scope", "read");

        role.takeFrom(user);
        assertThat(isActive(actor, exchanged)).isFalse();
        assertError(exchange(actor, token, "audience", enforcing.id()), 400, "invalid_request");
    }

    @Test
    void theNewTokenEndsWithItsRuleOrWhenTheLoginsClientLosesItsApi() {
        App app = App.with("");
        App actor = actor(RULES);
        String token = FRONT.signIn(app, USER, "read write").access();
        Tokens own = new Tokens(exchange(actor, token));
        Tokens others = new Tokens(exchange(ACTOR, token));

        Admin.DEFAULT.patch(
                "/clients/" + actor.id(),
                "{token_exchange: [{from: '%s', to: '%s', scope: ['write']}]}",
                FRONT.id(),
                BACK.id());
        assertThat(actor.introspect(own.access()).<String>path("scope")).isEqualTo("write");
        Admin.DEFAULT.patch("/clients/" + actor.id(), "{token_exchange: []}");
        assertThat(List.of(isActive(actor, own), isActive(ACTOR, others))).containsExactly(false, true);

        Admin.DEFAULT.patch("/clients/" + app.id(), "{allowed_apis: []}");
        assertThat(isActive(ACTOR, others)).isFalse();
    }

    @Test
    void onlyAUsersAccessTokenIsExchangedAndOnlyByARule() {
        Tokens login = FRONT.signIn(App.NATIVE, USER, "openid read");
        String token = login.access();
        String actorsOwn = new Tokens(ACTOR.clientCredentials("audience", FRONT.id())).access();
        String anothers = new Tokens(App.SERVICE.clientCredentials()).access();

        assertThat(List.of(
                        exchange(ACTOR, login.id()),
                        exchange(ACTOR, login.refresh()),
                        exchange(ACTOR, actorsOwn),
                        exchange(ACTOR, App.NATIVE.signIn(USER).access()),
                        exchange(ACTOR, token, "audience", null),
                        exchange(ACTOR, token, "subject_token_type", "urn:ietf:params:oauth:token-type:id_token"),
                        exchange(
                                ACTOR, token, "requested_token_type", "urn:ietf:params:oauth:token-type:refresh_token"),
                        exchange(ACTOR, token, "actor_token", anothers, "actor_token_type", ACCESS_TOKEN)))
                .allSatisfy(reply -> assertError(reply, 400, "invalid_request"));
        assertThat(List.of(Lintel.API, Admin.AUDIENCE, Lintel.URL + "/me/", "nowhere"))
                .allSatisfy(api -> assertError(exchange(ACTOR, token, "audience", api), 400, "invalid_target"));
        assertError(exchange(App.SERVICE, token), 400, "unauthorized_client");
        Admin.expect(200, exchange(ACTOR, token, "actor_token", actorsOwn, "actor_token_type", ACCESS_TOKEN));
    }

    @Test
    void onlyAConfidentialFirstPartyCanHaveRulesAndOnlyForTheTenantsOwnApis() {
        String grant = "grant_types: ['" + GRANT + "']";

        assertThatThrownBy(() -> App.with(grant)).hasMessageContaining("only for a confidential first-party client");
        assertThatThrownBy(() -> actor("is_first_party: false"))
                .hasMessageContaining("only for a confidential first-party client");
        assertThatThrownBy(() -> Api.client(RULES)).hasMessageContaining("needs " + GRANT);
        assertThatThrownBy(() -> actor("token_exchange: [{from: %s, to: '%s', requires: [own]}]"
                        .formatted(FRONT.id(), Admin.AUDIENCE)))
                .hasMessageContainingAll("to names no resource server", "requires[0] is not a scope");
    }
}
