package dev.lintel.cluster.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Urls;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** An import job, as its caller sees it. */
public record Import(Admin admin, Response job) {
    static final String PATH = "/jobs/users-imports";
    /** Of {@link User#PASSWORD}. */
    static final String BCRYPT = sample("users.csv").replaceAll("(?s).*(\\$2b\\$.{56}).*", "$1");

    /**
     * The hashes in the samples were made by Python's bcrypt, argon2-cffi, Passlib and hashlib, none of which Lintel
     * uses.
     */
    static String sample(String name) {
        try (InputStream file = Import.class.getResourceAsStream("/transfer/" + name)) {
            return new String(file.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Fields are names and values in turn. */
    static Response upload(Admin admin, byte[] file, String... fields) {
        RequestSpecification request = admin.http().multiPart("users", "users", file);
        Login.pairs(fields).forEach(request::multiPart);
        return request.post(PATH);
    }

    public static Import run(Admin admin, String file, String... fields) {
        return run(admin, file.getBytes(UTF_8), fields);
    }

    static Import run(Admin admin, byte[] file, String... fields) {
        return await(admin, Admin.expect(202, upload(admin, file, fields)).path("id"));
    }

    static Import await(Admin admin, String id) {
        Response job = Lintel.eventually()
                .pollInterval(Duration.ofMillis(30))
                .until(() -> admin.get("/jobs/" + id), reply -> !"pending".equals(reply.path("status")));
        assertThat(job.<String>path("status")).as(job.asString()).isEqualTo("completed");
        return new Import(admin, job);
    }

    public static List<ObjectNode> export(Admin admin) {
        String location =
                admin.create("/jobs/users-exports", "{format: 'json'}").path("location");
        return Admin.expect(200, admin.get(location.substring(location.indexOf("/jobs"))))
                .asString()
                .lines()
                .map(line -> Json.read(line, ObjectNode.class))
                .toList();
    }

    static Response user(Admin admin, String id) {
        return Admin.expect(200, admin.get("/users/" + Urls.encode(id)));
    }

    String id() {
        return job.path("id");
    }

    Response errors() {
        return Admin.expect(200, admin.get("/jobs/" + id() + "/errors"));
    }

    List<String> messages() {
        return errors().path("errors.message.flatten()");
    }

    List<String> warnings() {
        return Admin.expect(200, admin.get("/jobs/" + id() + "/warnings")).path("warnings.message.flatten()");
    }

    Map<String, Object> summary() {
        return job.path("summary");
    }

    /** The default tenant's management API, with only these scopes. */
    static Admin adminWith(String scope) {
        return new Admin(
                null, new Tokens(App.SERVICE.clientCredentials("audience", Admin.AUDIENCE, "scope", scope)).access());
    }

    Map<String, Integer> ignored() {
        return job.path("ignored");
    }

    public Import counts(int inserted, int updated, int failed) {
        assertThat(job.<Map<String, Integer>>path("summary"))
                .as(() -> errors().asString())
                .containsAllEntriesOf(Map.of("inserted", inserted, "updated", updated, "failed", failed));
        return this;
    }
}
