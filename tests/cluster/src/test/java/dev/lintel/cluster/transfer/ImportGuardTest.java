package dev.lintel.cluster.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.User;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ImportGuardTest {
    private static final Admin ADMIN = Admin.DEFAULT;
    private static final byte[] FILE = "email\nguarded@example.com".getBytes(UTF_8);
    private static final String IMPORTS = "/api/v2" + Import.PATH;

    /** Sends a request's head, and then these chunks. */
    private static Socket send(String path, String token, String framing, Stream<String> chunks) throws IOException {
        URI lintel = URI.create(Lintel.URL);
        Socket socket = new Socket(lintel.getHost(), lintel.getPort());
        socket.setSoTimeout(10_000);
        String head = String.join(
                "\r\n",
                "POST " + path + " HTTP/1.1",
                "Host: " + lintel.getAuthority(),
                "Authorization: Bearer " + token,
                "Content-Type: multipart/form-data; boundary=b",
                framing,
                "\r\n");
        for (String chunk : Stream.concat(Stream.of(head), chunks).toList()) {
            socket.getOutputStream().write(chunk.getBytes(UTF_8));
        }
        return socket;
    }

    private static int statusOf(String path, String token, String framing, Stream<String> chunks) throws IOException {
        try (Socket socket = send(path, token, framing, chunks)) {
            return Integer.parseInt(new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9));
        }
    }

    private static int statusBeforeBody(String path, String token, long length) throws IOException {
        return statusOf(path, token, "Content-Length: " + length, Stream.of("-"));
    }

    private static String chunk(String text) {
        return Integer.toHexString(text.length()) + "\r\n" + text + "\r\n";
    }

    @Test
    void theCallerAndTheSizeAreCheckedBeforeTheBodyIsRead() throws IOException {
        assertThat(statusBeforeBody(IMPORTS, "junk", 1000)).isEqualTo(401);
        assertThat(statusBeforeBody(IMPORTS, Import.adminWith("read:users").token(), 1000))
                .isEqualTo(403);
        assertThat(statusBeforeBody(IMPORTS, ADMIN.token(), 101L << 20)).isEqualTo(413);
    }

    @Test
    void aBodyOfUnknownLengthHasTheSameLimit() throws IOException {
        Stream<String> chunks = Stream.concat(
                Stream.of(chunk("--b\r\nContent-Disposition: form-data; name=\"users\"; filename=\"a\"\r\n\r\n")),
                Collections.nCopies(101, chunk("a".repeat(1 << 20))).stream());

        assertThat(statusOf(IMPORTS, ADMIN.token(), "Transfer-Encoding: chunked", chunks))
                .isEqualTo(413);
    }

    @Test
    void uploadsAreFewAtOnceAndOneThatIsAbandonedFreesItsPlace() throws IOException {
        List<Socket> stalled = new ArrayList<>();
        try {
            Lintel.eventually().until(() -> {
                stalled.add(send(IMPORTS, ADMIN.token(), "Content-Length: 1000", Stream.of("-")));
                return stalled.size() >= 4 && Import.upload(ADMIN, new byte[0]).statusCode() == 429;
            });
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }

        Lintel.eventually().until(() -> Import.upload(ADMIN, new byte[0]).statusCode() == 400);
    }

    @Test
    void onlyThisRouteTakesALargeBody() throws IOException {
        Import.run(ADMIN, Admin.json("{email: '%s'}", User.unknown().email()) + " ".repeat(5 << 20))
                .counts(1, 0, 0);

        assertThat(statusBeforeBody("/api/v2/jobs/users-exports", ADMIN.token(), 5 << 20))
                .isEqualTo(413);
    }

    @Test
    void eachRouteNeedsItsScopes() {
        Admin creator = Import.adminWith("create:users");
        Admin reader = Import.adminWith("read:users");
        String export = "/jobs/" + ADMIN.create("/jobs/users-exports", "{}").path("id");

        Admin.assertError(Import.upload(creator, FILE, "upsert", "true"), 403, "update:users");
        Admin.assertError(creator.get(export), 403, "read:users");
        Admin.assertError(creator.get(export + "/errors"), 403, "read:users");
        Admin.assertError(creator.get(export + "/warnings"), 403, "read:users");
        Admin.assertError(reader.send("POST", "/jobs/users-exports", "{}"), 403, "read:user_credentials");
        Admin.assertError(reader.get(export + "/users"), 403, "read:user_credentials");
        assertThat(Import.run(
                                Import.adminWith("create:users read:users create:organizations"),
                                Admin.json("{username: 'member', lintel: {memberships: [{organization: 'absent'}]}}"))
                        .messages())
                .singleElement()
                .asString()
                .contains("create:organization_member_roles");
    }

    @Test
    void aKeycloakUserWhoseSeedIsNotInTheFileFails() {
        assertThat(Import.run(
                                ADMIN,
                                Admin.json("{realm: 'r', users: [{username: 'seedless', enabled: true, totp: true}]}"))
                        .messages())
                .singleElement()
                .asString()
                .contains("no seed");
    }

    @Test
    void aJobIsOneTenantsAndLastsADay() {
        Admin other = Admin.ofNewTenant();
        String id = other.create("/jobs/users-exports", "{}").path("id");

        Stream.of("", "/errors", "/warnings", "/users")
                .forEach(part -> Admin.assertError(ADMIN.get("/jobs/" + id + part), 404, "job"));
        Admin.assertError(Import.upload(new Admin(other.host(), ADMIN.token()), FILE), 401, "access token");
        Admin.assertError(other.get("/jobs/" + Import.run(other, FILE).id() + "/users"), 404, "export");

        Sql.run("UPDATE authn.job SET expires_at = now() WHERE id = ?", id);
        Admin.assertError(other.get("/jobs/" + id + "/users"), 404, "job");
    }

    @Test
    void aMistakeInTheRequestNamesItsField() {
        Admin.assertError(Import.upload(ADMIN, FILE, "upsert", "maybe"), 400, "upsert must be");
        Admin.assertError(Import.upload(ADMIN, FILE, "encoding", "runes"), 400, "encoding must");
        Admin.assertError(Import.upload(ADMIN, FILE, "colour", "red"), 400, "colour is not a known field");
        Admin.assertError(ADMIN.http().multiPart("upsert", "true").post(Import.PATH), 400, "users is required");
        Admin.assertError(ADMIN.http().multiPart("file", "a", FILE).post(Import.PATH), 400, "named users");
        Admin.assertError(ADMIN.send("POST", Import.PATH, "[]"), 400, "multipart/form-data");
        Admin.assertError(ADMIN.send("POST", "/jobs/users-exports", "{format: 'csv'}"), 400, "format must be json");
    }
}
