package dev.lintel.cluster.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.oauth.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Restores what a release stored, installs today's code on it, and uses what that release gave to its users. */
@Tag("install")
class StoredDataTest {
    /** Makes the dump look as if it had just been taken, since its tokens and session would otherwise have expired. */
    private static final String MOVE_TIMES_TO_NOW = """
            UPDATE token.family SET expires_at = now() + '2 days',
              refresh_chain = refresh_chain || jsonb_build_object('issuedAt', '%s', 'endsAt', '%s');
            UPDATE authorize.session SET expires_at = now() + '1 day', idle_until = now() + '1 day', ends_at = now() + '1 day',
              authentication = authentication || jsonb_build_object('time', '%1$s')""";

    @ParameterizedTest
    @CsvSource({"0.1.0, cluster", "0.1.0, single"})
    void usersSignInAndTokensRefresh(String version, String topology) throws Exception {
        Path folder = Path.of("src/test/resources/releases", version);
        JsonNode held = Json.read(Files.readString(folder.resolve("held.json")), JsonNode.class);
        Map<String, String> secret =
                Chart.render("publicUrl: https://id.example.com").secret("lintel");
        secret.put("master-key", held.path("masterKey").asText());
        Chart chart = Chart.render("""
                publicUrl: https://id.example.com
                existingSecret: lintel
                topology: %s
                settings: {LINTEL_HTTP_DRAIN_DELAY: 0s}
                defaults: {javaOptions: "-XX:TieredStopAtLevel=1"}""".formatted(topology)).withSecret("lintel", secret);

        try (TestHost host = new TestHost("restored-" + topology, chart)) {
            host.sql(Files.readString(folder.resolve("dump.sql")));
            host.sql(MOVE_TIMES_TO_NOW.formatted(Instant.now(), Instant.now().plus(Duration.ofDays(1))));
            try (Release release = new Release(host, chart)) {
                IngressApp app = new IngressApp(release::to, "demo-native");
                Function<Tokens, Map<String, Object>> claims = tokens -> Tokens.verify(tokens.id(), "JWT", app.jwks());

                assertThat(claims.apply(app.signIn("ada", null, 0)))
                        .containsEntry(
                                "sub",
                                claims.apply(app.refresh(held.path("rotated").asText()))
                                        .get("sub"));
                assertThat(claims.apply(app.signIn("grace@example.com", "JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP", 0)))
                        .containsEntry("email", "grace@example.com");
                assertThat(claims.apply(app.refresh(held.path("inOrganization").asText())))
                        .containsEntry("roles", List.of("admin"));
                assertThat(new IngressApp(release::to, "demo-partner")
                                .refresh(held.path("consented").asText())
                                .reply()
                                .<String>path("scope"))
                        .contains("read:posts");
                assertThatThrownBy(() -> app.refresh(held.path("revoked").asText()))
                        .hasMessageContaining("invalid_grant");
                assertThat(release.to("/authorize")
                                .cookie(
                                        "default-auth-token",
                                        held.path("sessionCookie").asText())
                                .queryParams(Tab.request(Tab.WEB, "prompt", "none"))
                                .redirects()
                                .follow(false)
                                .get()
                                .header("Location"))
                        .contains("code=");
                assertScopesAreMigrated(release);
            }
        }
    }

    /** A client that had every management scope has the newer ones too, and its other grant is unchanged. */
    private static void assertScopesAreMigrated(Release release) {
        Function<String, String> scopesAt = audience -> release.to("/oauth/token")
                .formParams(
                        "grant_type",
                        "client_credentials",
                        "client_id",
                        App.SERVICE.id(),
                        "client_secret",
                        App.SERVICE.secret(),
                        "audience",
                        audience)
                .post()
                .path("scope");
        assertThat(scopesAt.apply("https://id.example.com/api/v2/").split(" ", -1))
                .containsExactlyInAnyOrderElementsOf(
                        ManagementApi.at("https://id.example.com").scopeValues());
        assertThat(scopesAt.apply("https://api.example.com")).isEqualTo("read:posts write:posts");
    }
}
