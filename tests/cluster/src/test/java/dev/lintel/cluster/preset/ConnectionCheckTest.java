package dev.lintel.cluster.preset;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.local.proxy.LocalCertificate;
import dev.lintel.oauth.Json;
import io.restassured.response.Response;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The connection test, and the rules of the management API that keep a secret with its provider. */
class ConnectionCheckTest {
    private static final Admin ADMIN = Admin.DEFAULT;

    @ParameterizedTest
    @CsvSource({
        "google, passed, invalid_client",
        "apple, passed, invalid_client",
        "microsoft, passed, AADSTS7000215",
        "gitlab, passed, invalid_client",
        "linkedin, unknown, invalid_client",
        "github, passed, incorrect_client_credentials",
        "facebook, passed, Error validating client secret",
        "discord, passed, invalid_client",
        "okta, passed, invalid_client",
        "b2c, passed, AADB2C90081",
        "oauth2, passed, invalid_client"
    })
    void itTellsARightSecretFromAWrongOne(String provider, String whenRight, String said) {
        try (MockProvider right = Mocks.named(provider);
                MockProvider wrong = Mocks.misconfigured(provider)) {
            JsonNode result = test(right);
            assertThat(result.path("ok").asBoolean()).as(result.toString()).isTrue();
            assertThat(result.findValuesAsText("name"))
                    .isEqualTo(
                            right.claims.isEmpty()
                                    ? List.of("profile", "secret")
                                    : List.of("discovery", "issuer", "keys", "secret"));
            assertThat(result.findValuesAsText("status")).endsWith(whenRight);

            assertThat(failure(wrong, "secret"))
                    .contains("refuses the client id or the secret", said)
                    .doesNotContain("a-mistyped-secret");
        }
    }

    @Test
    void itNamesWhatIsWrongWithDiscoveryIssuerAndKeys() {
        try (MockProvider google = Mocks.named("google")) {
            google.routes.put("/oauth2/v3/certs", _ -> MockProvider.reply(200, "{keys: []}"));
            assertThat(failure(google, "keys")).contains("no public signing key");

            google.discovery("", "/elsewhere", "/keys", "token_endpoint: '/token'");
            assertThat(failure(google, "issuer")).contains(google.url + "/elsewhere");

            google.discovery("", "", "/keys", "scopes_supported: []");
            assertThat(failure(google, "discovery")).contains("token_endpoint is missing");

            google.routes.remove(MockProvider.DISCOVERY);
            assertThat(failure(google, "discovery")).contains("status 404");
        }
    }

    @Test
    void itNamesAMissingListOfDirectoriesAndAWrongProfileUrl() {
        try (MockProvider entra = Mocks.named("microsoft");
                MockProvider plain = Mocks.named("oauth2")) {
            entra.fields = entra.fields.replace(Mocks.DIRECTORY, "");
            plain.routes.remove("/profile");

            assertThat(failure(entra, "issuer")).contains("allowed_tenants");
            assertThat(failure(plain, "profile")).contains("status 404");
        }
    }

    @Test
    void itNamesACertificateThatIsNotTrusted(@TempDir Path folder) throws Exception {
        char[] password = "localhost".toCharArray();
        Path store =
                LocalCertificate.readOrCreate(folder.resolve("tls")).folder().resolve("localhost.p12");
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(store.toFile(), password), password);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        HttpsServer server = HttpsServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        server.start();
        try (MockProvider mock = new MockProvider()) {
            mock.fields = "issuer: 'https://127.0.0.1:" + server.getAddress().getPort() + "'";
            assertThat(failure(mock, "certificate")).contains("not trusted", "LINTEL_OUTBOUND_CA_FILE");
        } finally {
            server.stop(0);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "oauth2, token_endpoint",
        "oauth2, profile_url",
        "oauth2, authorization_endpoint",
        "okta, discovery_url",
        "github, issuer"
    })
    void aNewEndpointNeedsTheSecretAgain(String provider, String field) {
        try (MockProvider mock = Mocks.named(provider)) {
            mock.declare("");
            String path = "/connections/con_" + mock.name;
            String moved = field + ": '" + mock.url + "/moved'";

            Admin.assertError(ADMIN.send("PATCH", path, "{options: {%s}}", moved), 400, "must be sent again");

            ADMIN.patch(path, "{options: {own_callback: true}}");
            Response changed = ADMIN.patch(path, "{options: {%s, client_secret: 'a-new-secret'}}", moved);
            assertThat(changed.asString())
                    .contains("/moved", "/login/callback/" + mock.name)
                    .doesNotContain("a-new-secret");
        }
    }

    @Test
    void aNewEndpointNeedsApplesKeyAgain() {
        try (MockProvider apple = Mocks.named("apple")) {
            apple.declare("");
            Admin.assertError(
                    ADMIN.send(
                            "PATCH",
                            "/connections/con_" + apple.name,
                            "{options: {discovery_url: '%s/moved'}}",
                            apple.url),
                    400,
                    "must be sent again");
        }
    }

    @Test
    void keysFromAnotherSiteThanTheIssuersNeedTheScopeThatChangesUsers() {
        Admin limited = new Admin(
                null,
                new Tokens(App.SERVICE.clientCredentials("audience", Admin.AUDIENCE, "scope", "create:connections"))
                        .access());
        try (MockProvider issuer = new MockProvider();
                MockProvider other = new MockProvider()) {
            String body = "{name: '%s', options: {client_id: 'x', issuer: '%s', discovery_url: '%s/document'}}";

            Admin.assertError(
                    limited.send("POST", "/connections", body, issuer.name, issuer.url, other.url),
                    403,
                    "update:users");

            limited.create("/connections", body, issuer.name, issuer.url, issuer.url);
            Admin.expect(403, limited.http().post("/connections/con_" + issuer.name + "/test"));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "oauth2 | scopes: [] | token_endpoint",
                "github | mode: 'native' | only for an OpenID provider",
                "github | discovery_url: 'URL/d' | only for an OpenID provider",
                "oidc | profile_url: 'URL/me' | use oauth2",
                "oidc | mapping: {user_id: 'email'} | always sub",
                "oidc | mapping: {blocked: 'x'} | must be a field",
                "oidc | token_endpoint_auth_method: 'none' | client_secret_post",
                "microsoft | allowed_tenants: ['*'], unverified_email: 'trust' | cannot be trust"
            })
    void fieldsThatDoNotFitAreRefused(String strategy, String fields, String said) {
        try (MockProvider mock = new MockProvider()) {
            Admin.assertError(
                    ADMIN.send(
                            "POST",
                            "/connections",
                            "{name: '%s', strategy: '%s', options: {client_id: 'x', issuer: '%s', %s}}",
                            mock.name,
                            strategy,
                            mock.url,
                            fields.replace("URL", mock.url)),
                    400,
                    said);
        }
    }

    private static JsonNode test(MockProvider mock) {
        mock.declare("");
        return Json.read(
                Admin.expect(200, ADMIN.http().post("/connections/con_" + mock.name + "/test"))
                        .asString(),
                JsonNode.class);
    }

    /** The message of the one check that failed. */
    private static String failure(MockProvider mock, String check) {
        JsonNode result = test(mock);
        List<JsonNode> failed = result.path("checks")
                .valueStream()
                .filter(each -> each.path("status").asText().equals("failed"))
                .toList();
        assertThat(result.path("ok").asBoolean()).as(result.toString()).isFalse();
        assertThat(failed)
                .as(result.toString())
                .map(each -> each.path("name").asText())
                .containsExactly(check);
        return failed.getFirst().path("message").asText();
    }
}
