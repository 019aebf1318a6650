package dev.lintel.cluster.management;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cli.command.Main;
import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.User;
import io.restassured.response.Response;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Tests the senders of the launcher, which deliver to its inbox. */
class SendersTest {
    private static Response test(String channel, String to) {
        return Admin.DEFAULT.send("POST", "/senders/" + channel + "/test", "{to: '%s'}", to);
    }

    @Test
    void withoutABodyTheSenderIsOnlyChecked() {
        Response reply = Admin.expect(200, Admin.DEFAULT.http().post("/senders/sms/test"));

        assertThat(reply.<Boolean>path("ok")).isTrue();
        assertThat(reply.<List<String>>path("checks.name")).containsExactly("connection", "credentials");
        assertThat(Inbox.of("")).noneMatch(message -> message.get("to").isEmpty());
    }

    @Test
    void aTestMailReachesAnAddressThatIsNotAscii() {
        String to = Lintel.unique("jörg") + "@example.com";

        Response reply = Admin.expect(200, test("email", to));

        assertThat(reply.<String>path("checks[-1].message")).contains("j***@example.com was accepted");
        assertThat(Inbox.of(to).getFirst().get("text")).contains("a test message");
    }

    @Test
    void testMessagesAreLimited() {
        String to = User.unknown().phone();

        List<Response> replies =
                Stream.generate(() -> test("whatsapp", to)).limit(11).toList();

        Admin.assertError(replies.getLast(), 429, "too often");
        assertThat(Integer.parseInt(replies.getLast().header("Retry-After"))).isBetween(1, 3600);
        assertThat(Inbox.of(to))
                .hasSize(10)
                .allMatch(message -> message.get("channel").equals("whatsapp"));
    }

    @Test
    void aWrongChannelRecipientOrTenantIsRefused() {
        Admin.assertError(test("fax", "+12025550123"), 404, "sender");
        Admin.assertError(test("sms", "a@example.com"), 400, "to must be a phone number");
        Admin.assertError(test("email", "a@example.com\\r\\nBcc: b@example.com"), 400, "to must be an email address");
        Admin.assertError(Admin.ofNewTenant().send("POST", "/senders/email/test", "{}"), 403, "default tenant");
    }

    @Test
    void theCommandPrintsEachCheck() throws Exception {
        ProcessBuilder command = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "test",
                        "email")
                .redirectErrorStream(true);
        command.environment().clear();
        command.environment()
                .putAll(Map.of(
                        "LINTEL_PUBLIC_URL",
                        Lintel.URL,
                        "LINTEL_CLIENT_ID",
                        "demo-service",
                        "LINTEL_CLIENT_SECRET",
                        "demo-service-secret"));

        Process process = command.start();

        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                .contains("passed   connection: The mail server answers", "unknown  tls: ");
        assertThat(process.waitFor()).isZero();
    }
}
