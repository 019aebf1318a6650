package dev.lintel.cluster.token;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.api.consent.ConsentApi;
import dev.lintel.cli.Service;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Concurrently;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import dev.lintel.oauth.Json;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class RefreshTest {
    @Test
    void aRefreshRotatesAndKeepsTheLogin() {
        Tokens first = App.NATIVE.signIn(User.ADA, "nonce", "n-1");

        Tokens second = new Tokens(App.NATIVE.refresh(first.refresh()));

        assertThat(second.refresh()).isNotEqualTo(first.refresh());
        assertThat(second.idClaims()).doesNotContainKey("nonce");
        for (String claim : List.of("sub", "sid", "auth_time", "amr", "acr")) {
            assertThat(second.idClaims().get(claim)).isEqualTo(first.idClaims().get(claim));
        }
    }

    @Test
    void aRepeatWithinTheGracePeriodGetsTheSameSuccessor() {
        String first = App.NATIVE.signIn(User.ADA).refresh();
        String second = new Tokens(App.NATIVE.refresh(first)).refresh();
        String third = new Tokens(App.NATIVE.refresh(second)).refresh();

        assertThat(new Tokens(App.NATIVE.refresh(first)).refresh()).isEqualTo(second);
        assertThat(new Tokens(App.NATIVE.refresh(second)).refresh()).isEqualTo(third);
        assertThat(App.NATIVE.refresh(third).statusCode()).isEqualTo(200);
    }

    @Test
    void twoReplicasAtOnceGiveOneSuccessorSignedBySharedKeys() {
        List<String> urls = List.of(Lintel.URL, Guarded.TOKEN);
        String token = App.NATIVE.signIn(User.ADA).refresh();

        List<Tokens> replies = Concurrently.atOnce(
                10,
                index -> new Tokens(App.NATIVE
                        .request()
                        .baseUri(urls.get(index % 2))
                        .formParams("grant_type", "refresh_token", "refresh_token", token)
                        .post("/token")));

        assertThat(replies.stream().map(Tokens::refresh).distinct()).hasSize(1);
        assertThat(replies).extracting(Tokens::subject).containsOnly(User.ADA.id());
        assertThat(App.NATIVE.refresh(replies.getFirst().refresh()).statusCode())
                .isEqualTo(200);
    }

    @Test
    void aLaterRepeatRevokesTheFamily() {
        App strict = App.with("refresh_token: {leeway: 0}");
        String first = strict.signIn(User.ADA).refresh();
        Tokens second = new Tokens(strict.refresh(first));

        Tokens.assertInvalidGrant(strict.refresh(first));

        Tokens.assertInvalidGrant(strict.refresh(second.refresh()));
        assertThat(second.userinfo().statusCode()).isEqualTo(401);
    }

    @Test
    void aDamagedTokenAnotherClientOrAWiderScopeRevokesNothing() {
        App strict = App.with("refresh_token: {leeway: 0}");
        String token = strict.signIn(User.ADA).refresh();
        String damaged = token.substring(0, 40) + (token.charAt(40) == 'A' ? 'B' : 'A') + token.substring(41);

        Tokens.assertInvalidGrant(strict.refresh(damaged));
        Tokens.assertInvalidGrant(strict.refresh("nonsense"));
        Tokens.assertInvalidGrant(App.NATIVE.refresh(token));
        Tokens.assertError(strict.refresh(token, "scope", "openid write:posts"), 400, "invalid_scope");
        strict.revoke(damaged);
        assertThat(strict.refresh(token).statusCode()).isEqualTo(200);
    }

    @Test
    void aNarrowerScopeHoldsForOneResponse() {
        Tokens narrow =
                new Tokens(App.NATIVE.refresh(App.NATIVE.signIn(User.ADA).refresh(), "scope", "openid internal_login"));

        assertThat(narrow.accessClaims()).containsEntry("scope", "openid");
        assertThat(new Tokens(App.NATIVE.refresh(narrow.refresh())).accessClaims())
                .containsEntry("scope", "openid profile email");
    }

    @Test
    void aBlockedUserCannotRefresh() {
        User user = User.create();
        Tokens tokens = App.NATIVE.signIn(user);

        user.declare("blocked: true");

        Tokens.assertInvalidGrant(App.NATIVE.refresh(tokens.refresh()));
    }

    @Test
    void aThirdPartyClientRefreshesOnlyWhileItsGrantStands() {
        App app = App.with("");
        Tokens tokens = app.signIn(User.ADA, "scope", "openid read:posts write:posts");
        Consumer<String> grant = scope -> Lintel.internal(Service.CONSENT)
                .body(Json.write(new ConsentApi.Access(
                        "default", User.ADA.id(), app.id(), false, Lintel.API, List.of(scope), null, false)))
                .post("/internal/consent/grants")
                .then()
                .statusCode(204);

        app.declare("is_first_party: false");
        grant.accept("read:posts");
        Lintel.eventually().untilAsserted(() -> Tokens.assertInvalidGrant(app.refresh(tokens.refresh())));

        grant.accept("write:posts");
        assertThat(app.refresh(tokens.refresh()).statusCode()).isEqualTo(200);
    }
}
