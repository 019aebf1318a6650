package dev.lintel.cluster.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.HeadlessReply;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.MockServer;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Json;
import io.restassured.response.Response;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubscriptionTest {
    private static final Admin ADMIN = Admin.ofNewTenant();
    private static final String SECRET = "whsec_" + Base64.getEncoder().encodeToString(Secrets.randomBytes(32));
    private static final MockServer SERVER = new MockServer(_ -> new MockServer.Reply(200, ""));

    /** No test causes this event. */
    private static final String QUIET = "url: '%s', events: ['job.downloaded']".formatted(SERVER.url());

    @AfterAll
    static void close() {
        SERVER.close();
    }

    @Test
    void theSecretIsShownOnceAndStoredEncrypted() {
        Response made = ADMIN.create("/webhooks", "{name: 'crm', %s, secret: '%s'}", QUIET, SECRET);
        String path = "/webhooks/" + made.path("id");
        assertThat(made.<String>path("secret")).isEqualTo(SECRET);
        assertThat(List.of(ADMIN.get(path), ADMIN.get("/webhooks"), ADMIN.patch(path, "{enabled: false}")))
                .allSatisfy(
                        reply -> assertThat(reply.asString()).contains("crm").doesNotContain("whsec_"));
        assertThat(Sql.run(
                        "SELECT encode(secret, 'escape') FROM consent.webhook WHERE tenant_id = ?", ADMIN.tenantId()))
                .isNotEmpty()
                .noneMatch(stored -> stored.contains("whsec_"));

        Admin.assertError(ADMIN.send("POST", "/webhooks", "{name: 'crm', %s}", QUIET), 409, "");
        Admin.assertError(ADMIN.get(path + "/deliveries?status=lost"), 400, "status must be");
        ADMIN.delete(path);
        Admin.assertError(ADMIN.get(path + "/deliveries"), 404, "webhook");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "events: [] | events is required",
                "events: ['user.born'] | events[0] must be an event type",
                "events: ['nothing.*'] | events[0] must be an event type",
                "events: ['*'], secret: 'whsec_c2hvcnQ=' | secret must be",
                "events: ['*'], name: 'a b' | name must be"
            })
    void aMistakeNamesItsField(String fields, String message) {
        Admin.assertError(
                ADMIN.send("POST", "/webhooks", "{url: '%s', enabled: false, %s}", SERVER.url(), fields), 400, message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"https://localhost:99999/", "https://user:secret@localhost/"})
    void anHttpsUrlThatCannotBeCalledIsRefusedWithTheReason(String url) {
        Admin.assertError(
                ADMIN.send("POST", "/webhooks", "{url: '%s', events: ['job.downloaded'], enabled: false}", url),
                400,
                "valid host and port, and no user name");
    }

    @Test
    void choosingWhereEventsGoNeedsTheScopeOfTheLog() {
        Response client = Admin.DEFAULT.create("/clients", "{app_type: 'non_interactive'}");
        App app = new App(client.path("client_id"), client.path("client_secret"));
        Admin.DEFAULT.create(
                "/client-grants",
                "{client_id: '%s', audience: '%s', scope: ['read:webhooks', 'create:webhooks', 'update:webhooks']}",
                app.id(),
                Admin.AUDIENCE);
        Admin limited = new Admin(null, new Tokens(app.clientCredentials("audience", Admin.AUDIENCE)).access());

        Admin.expect(200, limited.get("/webhooks"));
        assertThat(List.of(
                        limited.send("POST", "/webhooks", "{%s}", QUIET),
                        limited.send("PATCH", "/webhooks/x", "{}"),
                        limited.get("/webhooks/x/deliveries"),
                        limited.get("/webhooks/x/deliveries/y"),
                        limited.send("POST", "/webhooks/x/deliveries/y/redeliver", "{}")))
                .allSatisfy(reply -> Admin.assertError(reply, 403, "read:logs"));
    }

    @Test
    void theFileDeclaresThemByNameUpToTheLimit() {
        Admin admin = Admin.ofNewTenant();
        IntFunction<String> file = count -> IntStream.range(0, count)
                .mapToObj(index -> "{name: w%d, %s, secret: '%s'}".formatted(index, QUIET, SECRET))
                .collect(Collectors.joining(", ", "tenants: [{id: " + admin.tenantId() + ", webhooks: [", "]}]"));

        assertThat(Lintel.apply(file.apply(1))).isEqualTo(1);
        assertThat(Lintel.apply(file.apply(1))).isZero();
        assertThatThrownBy(() -> Lintel.apply(file.apply(1).replace("job.downloaded", "job.lost")))
                .hasMessageContaining("must be an event type");
        assertThatThrownBy(() -> Lintel.apply(file.apply(51))).hasMessageContaining("at most 50");
        assertThat(Lintel.apply(file.apply(50))).isEqualTo(49);
        Admin.assertError(admin.send("POST", "/webhooks", "{%s}", QUIET), 409, "at most 50");

        Admin.DEFAULT.delete("/tenants/" + admin.tenantId());
        assertThat(Sql.run("SELECT id FROM consent.webhook WHERE tenant_id = ?", admin.tenantId()))
                .isEmpty();
    }

    @Test
    void anAppCanStoreItsOwnProfileRowFromTheHookAndTheEvent() {
        App app = HeadlessReply.app("");
        String email = User.unknown().email();
        Map<String, Object> fields = Map.of("referral", "a \"friend\"", "seats", 3);
        Lintel.declare("signup_hooks: [{name: %1$s, url: '%2$s/hook', secret: '%3$s', clients: [%1$s]}]"
                .formatted(app.id(), SERVER.url(), SECRET));
        try (Receiver receiver = new Receiver(Admin.DEFAULT, "user.created")) {
            String id = HeadlessReply.open(new Tab(), app)
                    .act("signup", Map.of("email", email, "password", "velvet anchor mosaic", "customFields", fields))
                    .act("signup/email-otp/verify", "code", Inbox.lastCode(email))
                    .tokens(app)
                    .subject();
            assertThat(Receiver.eventOf(SERVER.requestsTo("/hook").getFirst())
                            .at("/data/user/id")
                            .asText())
                    .isEqualTo(id);

            JsonNode event = Lintel.eventually()
                    .until(
                            () -> receiver.requests().stream()
                                    .map(Receiver::eventOf)
                                    .filter(sent ->
                                            sent.path("subject").asText().equals(id))
                                    .findFirst(),
                            Optional::isPresent)
                    .orElseThrow();
            assertThat(Json.members(event.at("/data/customFields"))).isEqualTo(fields);
            Lintel.eventually().until(() -> Sql.auditOf(id).contains("dev.lintel.user.created"));
            assertThat(Sql.run("SELECT data::text FROM consent.audit_entry WHERE subject = ?", id))
                    .noneMatch(data -> data.contains("referral"));
        }
    }
}
