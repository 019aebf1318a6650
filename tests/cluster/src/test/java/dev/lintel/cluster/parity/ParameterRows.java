package dev.lintel.cluster.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.api.catalog.AccountApi;
import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Provider;
import dev.lintel.cluster.support.Signer;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.TestOrganization;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import io.restassured.response.Response;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** What each of the other request parameters does. A visitor begins as a user with a password, at a client that asks for no more. */
final class ParameterRows implements AutoCloseable {
    private static final String REFUSED = "refused";

    private final Provider provider = new Provider();
    private final String connection = provider.connect("");
    private final User member = User.create();
    private final List<TestOrganization> companies =
            List.of(TestOrganization.of(member, ""), TestOrganization.of(member, ""));

    List<Row> all() {
        Predicate<Driver> headless = driver -> driver.dialect().equals("headless");
        return List.of(
                Row.of("`client_id`, `redirect_uri` and `response_type` are checked", ParameterRows::checksTheClient),
                Row.of(
                        "`code_challenge`, `code_challenge_method`",
                        visitor -> Tokens.assertInvalidGrant(
                                visitor.app.redeem(visitor.request().code(), "code_verifier", "w".repeat(43)))),
                Row.of("`dpop_jkt`", ParameterRows::bindsTheCode),
                Row.of("`scope`, `audience`, `nonce`, `claims`", ParameterRows::shapesTheTokens),
                Row.of(
                        "`resource`",
                        visitor -> assertThat(visitor.request("resource", "https://unknown.test")
                                        .error())
                                .isEqualTo("invalid_target")),
                Row.of(
                                "`state`",
                                visitor -> assertThat(
                                                visitor.request("state", "s 1").parameters())
                                        .containsKey("code")
                                        .containsEntry("state", "s 1"))
                        .onlyIn(driver -> !driver.dialect().equals("challenge")),
                Row.of(
                                "`response_mode`",
                                visitor -> assertThat(visitor.request("response_mode", "fragment")
                                                .url())
                                        .startsWith(App.CALLBACK + "#code="))
                        .onlyIn(Driver::inBrowser),
                new Row("`prompt=none`", ParameterRows::staysSilent),
                Row.of("`prompt=login`, `prompt=select_account`, `max_age`", ParameterRows::asksAgain),
                Row.of("The same, passed to an identity provider", this::asksAgainAtTheProvider),
                new Row("`prompt=consent`, at a third party", ParameterRows::asksForConsent),
                Row.of(
                        "`connection`",
                        visitor -> atProvider(
                                visitor.at("[[password, " + connection + "]]").request("connection", provider.name))),
                Row.of(
                        "`login_hint`",
                        visitor -> assertThat(atProvider(
                                        visitor.at("[[" + connection + "]]").request("login_hint", "hint@example.com")))
                                .containsEntry("login_hint", "hint@example.com")),
                Row.of("`id_token_hint`", this::acceptsOnlyTheHintedUser),
                Row.of("`organization`", this::choosesTheOrganization),
                Row.of(
                        "`invitationToken`, `invitation_token` and `token`, as `invitation`",
                        ParameterRows::readsAliases),
                Row.of("`ui_locales`", ParameterRows::speaksGerman),
                Row.of("`view`, `ui_context`", ParameterRows::opensTheView).onlyIn(headless),
                new Row("`request_uri`, from a pushed request", ParameterRows::usesThePushedRequest),
                new Row("`request`", visitor -> refused(visitor.request("request", "a.b.c"), "request_not_supported")));
    }

    @Override
    public void close() {
        provider.close();
    }

    private static void checksTheClient(Visitor visitor) {
        assertThat(visitor.request("client_id", "unknown").error()).isNotEmpty();
        Ending elsewhere = visitor.request("redirect_uri", App.CALLBACK + "/other");
        assertThat(elsewhere.error()).isNotEmpty();
        assertThat(elsewhere.url()).doesNotStartWith(App.CALLBACK);
        assertThat(visitor.request("response_type", "token").error()).isEqualTo("unsupported_response_type");
    }

    private static void bindsTheCode(Visitor visitor) {
        Response withoutProof = visitor.redeem(visitor.request("dpop_jkt", new Signer().thumbprint()));
        assertThat(Admin.expect(400, withoutProof).asString()).containsIgnoringCase("dpop");
    }

    private static void shapesTheTokens(Visitor visitor) {
        String account = AccountApi.audience(Lintel.URL);
        Tokens tokens = visitor.signIn(
                "scope", "openid", "audience", account, "nonce", "n-1", "claims", "{\"id_token\":{\"email\":null}}");
        assertThat(tokens.idClaims()).containsEntry("nonce", "n-1").containsEntry("email", visitor.person.name());
        assertThat(tokens.accessClaims()).containsEntry("scope", "openid");
        assertThat(tokens.accessClaims().get("aud").toString()).contains(account);
    }

    private static String staysSilent(Visitor visitor) {
        assertThat(visitor.request("prompt", "none").error()).isEqualTo("login_required");
        visitor.request().code();
        Ending again = visitor.request("prompt", "none");
        assertThat(visitor.passwordsTyped).isZero();
        if (!visitor.driver.inBrowser()) {
            return refused(again, "login_required");
        }
        again.code();
        return visitor.route;
    }

    private static void asksAgain(Visitor visitor) {
        visitor.request().code();
        for (String demand : List.of("prompt=login", "prompt=select_account", "max_age=0")) {
            visitor.request(demand.split("=", 2)).code();
            assertThat(visitor.passwordsTyped).as(demand).isOne();
        }
    }

    private void asksAgainAtTheProvider(Visitor visitor) {
        visitor.at("[[" + connection + "]]");
        for (String demand : List.of("prompt=login", "prompt=select_account", "max_age=60")) {
            String[] pair = demand.split("=", 2);
            assertThat(atProvider(visitor.request(pair))).containsEntry(pair[0], pair[1]);
        }
    }

    /** An app with no browser must be a first party, which is never asked. */
    private static String asksForConsent(Visitor visitor) {
        Ending first = visitor.atClient("is_first_party: false").request();
        if (!visitor.driver.inBrowser()) {
            assertThat(first.error()).isIn("unauthorized_client", "invalid_request");
            return REFUSED;
        }
        first.code();
        visitor.request("prompt", "login consent").code();
        assertThat(visitor.passwordsTyped).isOne();
        assertThat(visitor.replies).anyMatch(reply -> reply.contains("\"consent\""));
        return visitor.route;
    }

    private void acceptsOnlyTheHintedUser(Visitor visitor) {
        String hint = visitor.signIn().id();
        Visitor other = new Visitor(visitor.driver)
                .at(Row.PASSWORD)
                .as(Person.of(member).in(companies.getFirst().name()));
        assertThat(other.request("id_token_hint", hint).error()).isNotEmpty();
        assertThat(other.passwordsTyped).isOne();
        other.as(visitor.person).request("id_token_hint", hint).code();
    }

    private void choosesTheOrganization(Visitor visitor) {
        String name = companies.getLast().name();
        assertThat(visitor.as(Person.of(member).in(companies.getFirst().name()))
                        .signIn("organization", name)
                        .idClaims())
                .containsEntry("org_name", name);
    }

    private static void readsAliases(Visitor visitor) {
        for (String alias : List.of("invitationToken", "invitation_token", "token")) {
            visitor.request(alias, "unknown").error();
            assertThat(visitor.replies.getLast()).as(alias).contains("invitation");
        }
    }

    private static void speaksGerman(Visitor visitor) {
        visitor.mistypesOnce = true;
        visitor.as(Person.of(User.create())).request("ui_locales", "de").code();
        assertThat(visitor.replies).anyMatch(reply -> reply.contains("Benutzername oder Passwort ist falsch."));
    }

    private static void opensTheView(Visitor visitor) {
        CapabilityRows.signsUpByEmail(visitor, "view", "signup", "ui_context", "{\"theme\":\"dark\"}");
        assertThat(visitor.replies).anyMatch(reply -> reply.contains("\"uiContext\":{\"theme\":\"dark\"}"));
    }

    private static String usesThePushedRequest(Visitor visitor) {
        Map<String, String> pushed = Tab.request(
                visitor.app, "nonce", "pushed", "response_mode", visitor.driver.inBrowser() ? null : "direct");
        String uri = Admin.expect(201, Lintel.http().formParams(pushed).post("/oauth/par"))
                .path("request_uri");
        Ending ending = visitor.request("request_uri", uri);
        if (ending.parameters().containsKey("error")) {
            return refused(ending, "request_uri_not_supported");
        }
        assertThat(new Tokens(visitor.redeem(ending)).idClaims()).containsEntry("nonce", "pushed");
        return visitor.route;
    }

    private Map<String, String> atProvider(Ending ending) {
        assertThat(ending.url()).as(ending.toString()).startsWith(provider.server.url() + "/auth?");
        return ending.parameters();
    }

    private static String refused(Ending ending, String error) {
        assertThat(ending.error()).isEqualTo(error);
        return REFUSED;
    }
}
