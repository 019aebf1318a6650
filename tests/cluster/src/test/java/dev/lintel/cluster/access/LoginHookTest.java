package dev.lintel.cluster.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.MockServer;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.TestOrganization;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Json;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LoginHookTest {
    private static final byte[] KEY = Secrets.randomBytes(32);
    private static final String CLAIMS =
            "{access_token_claims: {tier: 'gold', sub: 'other', scope: 'admin'}, id_token_claims: {badge: 7, client_id: 'x', email: 'other@example.com'}}";

    private final AtomicReference<MockServer.Reply> answer = new AtomicReference<>();
    private final MockServer hook = new MockServer(_ -> answer.get());
    private final App app = App.with("");
    private final User user = User.create();

    @AfterEach
    void close() {
        hook.close();
    }

    private void declare(boolean enabled) {
        Lintel.declare(
                "login_hooks: [{name: %1$s, url: '%2$s/hook', secret: 'whsec_%3$s', clients: [%1$s], enabled: %4$s}]"
                        .formatted(app.id(), hook.url(), Base64.getEncoder().encodeToString(KEY), enabled));
    }

    private void answers(int status, String body) {
        answer.set(new MockServer.Reply(status, Admin.json(body)));
    }

    @Test
    void aSignedRequestAddsClaimsThatLastForTheLoginsOrganizationAndApi() {
        declare(true);
        answers(200, CLAIMS);
        TestOrganization own = TestOrganization.of(user, "");
        TestOrganization other = TestOrganization.of(user, "");

        Tokens first = app.signIn(user, "organization", own.name());
        answers(500, "");
        Tokens second = new Tokens(app.refresh(first.refresh()));
        Tokens switched = new Tokens(app.refresh(second.refresh(), "organization", other.name()));
        Tokens account = new Tokens(app.refresh(switched.refresh(), "audience", Lintel.URL + "/me/"));

        assertThat(second.accessClaims())
                .containsAllEntriesOf(Map.of("tier", "gold", "sub", user.id(), "scope", "openid profile email"))
                .doesNotContainKey("badge");
        assertThat(second.idClaims())
                .containsEntry("badge", 7L)
                .containsEntry("email", user.email())
                .doesNotContainKeys("client_id", "tier");
        assertThat(first.userinfo().<Integer>path("badge")).isEqualTo(7);
        assertThat(List.of(switched.accessClaims(), switched.idClaims(), account.accessClaims()))
                .allSatisfy(claims -> assertThat(claims).doesNotContainKeys("tier", "badge"));
        assertThat(hook.requestsTo("/hook")).singleElement().satisfies(sent -> {
            String signed = sent.headers().getFirst("webhook-id") + "."
                    + sent.headers().getFirst("webhook-timestamp") + "." + sent.body();
            assertThat(sent.headers().getFirst("webhook-signature"))
                    .isEqualTo("v1,"
                            + Base64.getEncoder()
                                    .encodeToString(new HmacUtils(HmacAlgorithms.HMAC_SHA_256, KEY).hmac(signed)));
            JsonNode body = Json.read(sent.body(), JsonNode.class);
            assertThat(Stream.of("/type", "/data/user/id", "/data/user/email", "/data/organization/name", "/data/amr/0")
                            .map(at -> body.at(at).asText()))
                    .containsExactly("user.login", user.id(), user.email(), own.name(), "pwd");
        });
    }

    @Test
    void aRefusalHoldsAlsoForASessionUntilTheHookIsTurnedOff() {
        declare(true);
        answers(422, "{message: 'Unpaid.'}");
        Tab session = new Tab();
        session.signIn(Tab.WEB, user);

        Login refused = app.start().password(user);
        refused.failsWith("ABA-60002");
        assertThat(refused.reply().asString()).contains("Unpaid.");
        assertThat(Tab.parametersOf(new Tab().open(app).signIn(user).redirect()))
                .containsEntry("error", "access_denied")
                .containsEntry("error_description", "Unpaid.");
        answers(403, "");
        assertThat(Tab.parametersOf(session.authorize(app))).containsEntry("error", "access_denied");
        String id = user.id();
        Lintel.eventually()
                .untilAsserted(() -> assertThat(Sql.auditOf(id))
                        .filteredOn("dev.lintel.login.failed"::equals)
                        .hasSize(3));

        declare(false);
        assertThat(Tab.parametersOf(session.authorize(app))).containsKey("code");
    }

    @Test
    void anUnusableAnswerIsAnOutageAfterWhichTheSameLoginGoesOn() {
        declare(true);
        Login login = app.start();
        Tab session = new Tab();
        session.signIn(Tab.WEB, user);

        for (String claims : List.of("['a']", "{a: '\\u0000'}", "{a: '" + "x".repeat(5000) + "'}")) {
            answers(200, "{access_token_claims: " + claims + "}");
            assertThat(Tab.parametersOf(session.authorize(app))).containsEntry("error", "temporarily_unavailable");
        }
        answers(500, "");
        assertThat(Admin.expect(503, login.password(user).reply()).header("Retry-After"))
                .isNotNull();

        answers(200, CLAIMS);
        assertThat(login.password(user).tokens().accessClaims()).containsEntry("tier", "gold");
    }

    @Test
    void everyHookMustAcceptAndTheLastByNameWinsAClaim() {
        declare(true);
        answers(200, CLAIMS);
        try (MockServer later =
                new MockServer(_ -> new MockServer.Reply(200, Admin.json("{access_token_claims: {tier: 'silver'}}")))) {
            Lintel.declare("login_hooks: [{name: %1$s-later, url: '%2$s', secret: 'whsec_%3$s', clients: [%1$s]}]"
                    .formatted(app.id(), later.url(), Base64.getEncoder().encodeToString(KEY)));

            assertThat(app.signIn(user).accessClaims()).containsEntry("tier", "silver");
            answers(403, "");
            app.start().password(user).failsWith("ABA-60002");
        }
    }

    @Test
    void brokenJsonIsAnOutageButPlainTextAccepts() {
        declare(true);
        Tab session = new Tab();
        session.signIn(Tab.WEB, user);

        answer.set(new MockServer.Reply(200, "{\"access_token_claims\": {\"seats\": NaN}}"));
        assertThat(Tab.parametersOf(session.authorize(app))).containsEntry("error", "temporarily_unavailable");
        answer.set(new MockServer.Reply(200, "OK"));
        assertThat(Tab.parametersOf(session.authorize(app))).containsKey("code");
    }
}
