package dev.lintel.cluster.management;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.oauth.Urls;
import io.restassured.response.Response;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the management API and {@code /me} make of unusual paths, methods, media types and sizes. */
class RoutingTest {
    private static final Admin ADMIN = Admin.DEFAULT;

    private static String newUser(String id) {
        return ADMIN.create("/users", "{user_id: '%s', username: '%s'}", id, Lintel.unique("u"))
                .path("user_id");
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /, 404",
        "GET, /users/x/nothing, 404",
        "PUT, /users, 405",
        "POST, /clients/x, 405",
        "DELETE, /logs, 405",
        "GET, /keys, 404",
        "PUT, /roles/x/permissions, 405",
        "GET, /webhooks/x/deliveries/y/redeliver, 405",
        "GET, /organizations/x/members/y, 404"
    })
    void aPathWithoutARouteIsRefusedBeforeTheToken(String method, String path, int status) {
        Response reply = new Admin(null, "junk").http().request(method, path);

        Admin.assertError(reply, status, "no such route");
        assertThat(reply.<String>path("errorCode")).isEqualTo("no_such_route");
    }

    @Test
    void theAccountApiRefusesAnUnknownRouteInItsOwnFormat() {
        Tokens.assertError(Lintel.http().get("/me/nothing"), 404, "invalid_request");
        Tokens.assertError(Lintel.http().get("/me/password"), 405, "invalid_request");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/html", "application/xml", "junk"})
    void aReplyIsUncachedJsonWhateverTheCallerAccepts(String accept) {
        Response reply = Admin.expect(200, ADMIN.http().header("Accept", accept).get("/clients/demo-web/"));

        assertThat(reply.headers().getValues("Content-Type"))
                .singleElement()
                .asString()
                .startsWith("application/json");
        assertThat(reply.header("Cache-Control")).isEqualTo("no-store");
        assertThat(reply.header("X-Content-Type-Options")).isEqualTo("nosniff");
        assertThat(reply.jsonPath().getMap("$"))
                .containsEntry("client_id", "demo-web")
                .doesNotContainKeys("secret_hash", "previous_secret", "client_grants", "client_secret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/plain", "application/x-www-form-urlencoded", "application/xml", "junk"})
    void aBodyIsReadAsJsonWhateverItsMediaType(String type) {
        byte[] body = Admin.json("{name: '%s'}", Lintel.unique("role")).getBytes(UTF_8);
        HttpRequest request = HttpRequest.newBuilder(URI.create(Admin.AUDIENCE + "roles"))
                .header("Authorization", "Bearer " + ADMIN.token())
                .header("Content-Type", type)
                .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                .build();

        try (var client = java.net.http.HttpClient.newBuilder()
                .version(java.net.http.HttpClient.Version.HTTP_1_1)
                .build()) {
            assertThat(client.sendAsync(request, java.net.http.HttpResponse.BodyHandlers.discarding())
                            .join()
                            .statusCode())
                    .isEqualTo(201);
        }
    }

    @Test
    void aSegmentThatIsNotUtf8NamesNothing() {
        Admin.assertError(ADMIN.get("/users/%ff"), 404, "user does not exist");
    }

    @Test
    void headIsGuardedAndAnsweredAsGet() {
        Admin.expect(200, ADMIN.http().head("/users"));
        Admin.expect(401, new Admin(null, "junk").http().head("/users"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/users", "/nothing", "/keys/signing/rotate"})
    void aLargeBodyIsRefusedFirst(String path) {
        Admin.assertError(new Admin(null, "junk").send("POST", path, "x".repeat(70_000)), 413, "64 KiB");
    }

    @Test
    void anIdIsOneWholeSegment() {
        String name = Lintel.unique("id");
        String plain = newUser(name);

        for (String suffix : List.of(";b", "+b", ":b@c")) {
            String id = newUser(name + suffix);
            assertThat(ADMIN.get("/users/auth0%7C" + name + suffix).<String>path("user_id"))
                    .isEqualTo(id);
        }
        ADMIN.delete("/users/auth0%7C" + name + ";b");
        assertThat(ADMIN.get("/users/auth0%7C" + name).<String>path("user_id")).isEqualTo(plain);
        assertThat(ADMIN.get("/resource-servers/" + Urls.encode(Lintel.API)).<String>path("identifier"))
                .isEqualTo(Lintel.API);
    }
}
