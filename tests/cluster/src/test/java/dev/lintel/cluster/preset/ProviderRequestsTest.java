package dev.lintel.cluster.preset;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.HeadlessReply;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.Tab;
import dev.lintel.oauth.Urls;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a provider is asked, and what its answer is held to. */
class ProviderRequestsTest {
    @ParameterizedTest
    @CsvSource({
        "google, select_account, select_account, login_hint",
        "google, login, , login_hint",
        "microsoft, select_account, select_account, ",
        "microsoft, login select_account, login, login_hint",
        "github, select_account, select_account, login",
        "gitlab, select_account, , login_hint"
    })
    void aProviderGetsOnlyThePromptAndHintThatItTakes(String provider, String asked, String sent, String hintName) {
        try (MockProvider mock = Mocks.named(provider)) {
            mock.signIn(mock.connect("").start("prompt", asked, "login_hint", mock.user.email()))
                    .code();

            assertThat(mock.asked().get("prompt")).isEqualTo(sent);
            assertThat(mock.asked().keySet().stream()
                            .filter(name ->
                                    mock.user.email().equals(mock.asked().get(name)))
                            .findFirst()
                            .orElse(null))
                    .isEqualTo(hintName);
        }
    }

    @Test
    void aProviderThatRefusesSelectAccountIsAskedForALoginInstead() {
        try (MockProvider okta = Mocks.named("okta")) {
            App app = okta.connect("");
            Tab tab = new Tab();
            String first =
                    tab.follow(Tab.location(tab.authorize(app, "connection", okta.name, "prompt", "select_account")));
            assertThat(Tab.parametersOf(first)).containsEntry("prompt", "select_account");

            String second = tab.follow(okta.returnUrl(first));

            assertThat(Tab.parametersOf(second)).containsEntry("prompt", "login");
            Tab.redeem(app, tab.follow(okta.returnUrl(second)));

            okta.takes = _ -> false;
            okta.signIn(okta.signIn(app.start("prompt", "select_account"))).refusedWith("msg_provider_refused");
            MockProvider.answer(
                            app.start("prompt", "select_account"),
                            Map.of("error", "invalid_request", "state", "another"))
                    .refusedWith("msg_provider_refused");
        }
    }

    @Test
    void theHeadlessEmailIsTheHint() {
        try (MockProvider github = Mocks.named("github");
                MockProvider google = Mocks.named("google")) {
            github.declare("");
            google.declare("");
            App app = HeadlessReply.app(
                    "login_steps: [['connection:%s', 'connection:%s']]".formatted(github.name, google.name));
            HeadlessReply page = HeadlessReply.open(new Tab(), app);
            assertThat(page.<List<String>>get("providers.providerType")).containsExactly("GitHub", "Google");

            String there = page.tab()
                    .follow(page.act("provider/start", "connectionId", google.name, "email", "a+b@example.com")
                            .redirect());

            assertThat(Tab.parametersOf(there)).containsEntry("login_hint", "a+b@example.com");
            Tab.redeem(app, page.tab().follow(google.returnUrl(there)));
        }
    }

    @Test
    void aLoginAtTheProviderMustBeAsRecentAsWasAsked() {
        try (MockProvider okta = Mocks.named("okta")) {
            App app = okta.connect("");
            okta.claims.put("auth_time", Instant.now().getEpochSecond() - 3600);

            okta.signIn(app.start("max_age", "0")).refusedWith("msg_provider_refused");
            okta.signIn(app.start("prompt", "login")).refusedWith("msg_provider_refused");
            okta.signIn(app.start("max_age", "7200")).code();

            assertThat(okta.asked()).containsEntry("max_age", "7200");
        }
    }

    @Test
    void aTokenWithoutANonceNeedsTheOptInAndWorksOnce() {
        try (MockProvider google = Mocks.named("google")) {
            App app = google.connect("mode: native");
            Map<String, String> wrongNonce = Map.of("idToken", google.idToken("another"));
            google.returnsNonce = false;
            Map<String, String> noNonce = Map.of("idToken", google.idToken(""));
            MockProvider.answer(app.start(), noNonce).refusedWith("msg_provider_refused");

            google.declare("mode: native, require_nonce: false");

            MockProvider.answer(app.start(), wrongNonce).refusedWith("msg_provider_refused");
            MockProvider.answer(app.start(), noNonce).code();
            MockProvider.answer(app.start(), noNonce).refusedWith("msg_provider_refused");
        }
    }

    /** RFC 9700 §4.4.2.2: a code that came back for one connection never goes to another's token endpoint. */
    @ParameterizedTest
    @CsvSource({"true, ''", "true, /another", "false, /another"})
    void aCodeCountsOnlyAtItsConnectionsCallback(boolean own, String wrongSuffix) {
        try (MockProvider google = Mocks.named("google")) {
            App app = google.connect("own_callback: " + own);
            String shared = Lintel.URL + "/login/callback";
            Tab tab = new Tab();
            String there = tab.follow(Tab.location(tab.authorize(app, "connection", google.name)));
            assertThat(Tab.parametersOf(there)).containsEntry("redirect_uri", shared + (own ? "/" + google.name : ""));
            Map<String, String> response = google.visit(there);

            assertThat(tab.get(Urls.withQuery(shared + wrongSuffix, response)).asString())
                    .contains("that provider did not work");
            assertThat(google.server.requestsTo("/token")).isEmpty();

            Tab.redeem(
                    app,
                    tab.follow(
                            google.returnUrl(tab.follow(Tab.location(tab.authorize(app, "connection", google.name))))));
        }
    }

    @Test
    void aConnectionThatAnEarlierReleaseStoredWorksAndIsUnchanged() {
        try (MockProvider google = Mocks.named("google")) {
            App app = google.connect("");
            String stored = Admin.json(
                    "{name: '%s', strategy: 'google', display_name: '%1$s', issuer: '%s', client_id: '%s', audiences: [], scope: 'openid profile email', allowed_tenants: [], native_sdk: false, create_users: true}",
                    google.name, google.url, MockProvider.CLIENT_ID);
            assertThat(Sql.run(
                            "UPDATE authn.connection SET settings = ?::jsonb WHERE name = ? RETURNING name",
                            stored,
                            google.name))
                    .hasSize(1);

            google.signIn(app.start()).code();

            assertThat(google.declare("")).isZero();
            assertThat(Admin.DEFAULT.get("/connections/con_" + google.name).<String>path("callback_url"))
                    .isEqualTo(Lintel.URL + "/login/callback");
        }
    }

    @Test
    void aProvidersErrorIsInTheLogAndTheEventWithoutASecret() {
        try (MockProvider entra = Mocks.named("microsoft");
                MockProvider github = Mocks.misconfigured("github");
                MockProvider facebook = Mocks.misconfigured("facebook");
                MockProvider echo = Mocks.named("okta")) {
            Login prompt = entra.connect("").start();
            Login refused = MockProvider.answer(
                            prompt,
                            Map.of(
                                    "state",
                                    prompt.data("state"),
                                    "error",
                                    "invalid_request",
                                    "error_description",
                                    "AADSTS50194: Not multi-tenant.\r\nTrace ID: 1"))
                    .refusedWith("msg_provider_refused");
            assertThat(refused.reply().asString()).doesNotContain("AADSTS");
            echo.routes.put(
                    "/oauth2/v1/token",
                    request -> MockProvider.reply(
                            401,
                            "{error: 'invalid_client', error_description: '%s'}",
                            String.join(
                                    " ",
                                    MockProvider.SECRET,
                                    request.headers().getFirst("Authorization"),
                                    request.form("code"),
                                    request.form("code_verifier"))));
            Stream.of(github, facebook, echo)
                    .forEach(mock -> mock.signIn(mock.connect("").start()).refusedWith("msg_provider_refused"));

            Map.of(
                            entra,
                            "invalid_request: AADSTS50194",
                            github,
                            "status 200: incorrect_client_credentials: The client_id",
                            facebook,
                            "OAuthException: 1: Error validating client secret.",
                            echo,
                            "status 401: invalid_client: *** Basic *** *** ***")
                    .forEach((mock, said) -> Lintel.eventually().untilAsserted(() -> {
                        assertThat(Sql.run(
                                        "SELECT data->>'detail' FROM consent.audit_entry WHERE type = 'dev.lintel.login.failed' AND data->>'detail' LIKE ?",
                                        "%" + mock.name + "%"))
                                .singleElement()
                                .asString()
                                .contains(said);
                        assertThat(logged(mock.name)).singleElement().asString().contains(said);
                    }));
            assertThat(logged(entra.name)).singleElement().asString().contains("Trace ID");
        }
    }

    private static List<String> logged(String connection) {
        try (Stream<Path> logs = Files.list(Lintel.CLUSTER.logs())) {
            List<String> lines = new ArrayList<>();
            for (Path log : logs.toList()) {
                lines.addAll(Files.readAllLines(log, StandardCharsets.ISO_8859_1));
            }
            return lines.stream()
                    .filter(line -> line.contains("Connection " + connection))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
