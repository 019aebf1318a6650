package dev.lintel.authn.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.lintel.platform.outbound.Webhook;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The mock's replies have the shapes in Twilio's documentation. */
class PhoneTransportsTest {
    private static final String TO = "+12025550123";
    private static final String ACCOUNT = "/2010-04-01/Accounts/AC123";
    private static final String MESSAGES = ACCOUNT + "/Messages.json";
    private static final String NUMBERS = ACCOUNT + "/IncomingPhoneNumbers.json";

    /** By path: a status, a space and a body in which single quotes stand for double ones. */
    private final Map<String, String> replies = new ConcurrentHashMap<>(Map.of(
            ACCOUNT + ".json",
            "200 {'status': 'active', 'type': 'Full', 'auth_token': 'the-token'}",
            NUMBERS,
            "200 {'incoming_phone_numbers': [{'phone_number': '+12025550100', 'capabilities': {'sms': true}}]}",
            MESSAGES,
            "201 {'status': 'queued', 'error_code': null}"));

    private final List<String> posted = new CopyOnWriteArrayList<>();
    private volatile CountDownLatch together = new CountDownLatch(0);
    private HttpServer server;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 50, "/", this::answer);
        server.setExecutor(Executors.newVirtualThreadPerTaskExecutor());
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            if (exchange.getRequestMethod().equals("POST")) {
                posted.add(
                        URLDecoder.decode(new String(exchange.getRequestBody().readAllBytes(), UTF_8), UTF_8));
            }
            together.countDown();
            String reply = together.await(10, TimeUnit.SECONDS)
                    ? replies.getOrDefault(exchange.getRequestURI().getPath(), "404 ")
                    : "504 ";
            exchange.sendResponseHeaders(Integer.parseInt(reply.substring(0, 3)), 0);
            exchange.getResponseBody()
                    .write(reply.substring(3).strip().replace('\'', '"').getBytes(UTF_8));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Senders senders(String... settings) {
        String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/";
        return Senders.with(
                List.of(
                        "PHONE_TWILIO_URL",
                        url,
                        "PHONE_TWILIO_ACCOUNT_SID",
                        "AC123",
                        "PHONE_TWILIO_AUTH_TOKEN",
                        "the-token",
                        "PHONE_TWILIO_SMS_FROM",
                        "+1 202 555 0100",
                        "PHONE_WEBHOOK_URL",
                        url + "hidden-path",
                        "PHONE_WEBHOOK_SECRET",
                        Webhook.newSecret()),
                settings);
    }

    @Test
    void twentyFiveSendsDoNotWaitForEachOther() {
        // The mock answers none until it has them all.
        together = new CountDownLatch(25);

        Senders.sendAtOnce(25, senders().twilio(), Channel.SMS, TO);

        assertThat(posted).hasSize(25);
    }

    @Test
    void whatsAppWithoutATemplateIsRefusedAtTheStart() {
        assertThatThrownBy(() ->
                        senders("PHONE_TWILIO_WHATSAPP_FROM", "+12025550101").twilio())
                .hasMessageStartingWith("LINTEL_PHONE_TWILIO_WHATSAPP_TEMPLATE is required");
    }

    @ParameterizedTest
    @CsvSource({
        "+12025550101, From=whatsapp:+12025550101",
        "whatsapp:+12025550101, From=whatsapp:+12025550101",
        "MG0123456789abcdef0123456789abcdef, MessagingServiceSid=MG0123456789abcdef0123456789abcdef"
    })
    void aWhatsAppSenderGetsItsPrefixOnce(String from, String sent) {
        Senders.sendAtOnce(
                1,
                senders("PHONE_TWILIO_WHATSAPP_FROM", from, "PHONE_TWILIO_WHATSAPP_TEMPLATE", "HX1")
                        .twilio(),
                Channel.WHATSAPP,
                TO);

        assertThat(posted.getFirst().split("&")).contains(sent, "To=whatsapp:" + TO, "ContentSid=HX1");
    }

    @Test
    void aTestOfTwilioWithoutARecipientOnlyReads() {
        assertThat(Senders.diagnose(senders().twilio(), Channel.SMS))
                .map(line -> line.replaceFirst(":.*", ""))
                .containsExactly("PASSED connection", "PASSED credentials", "PASSED account", "PASSED sender");
        assertThat(posted).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            .json | 401 {'code': 20003, 'message': 'Not the-token of AC123'} | credentials | error 20003: Not *** of ***
            .json | 403 {'code': 20008, 'message': 'Not accessible'} | credentials | test credentials
            .json | 200 <html> | credentials | not a Twilio account
            .json | 200 {'status': 'suspended'} | account | is suspended
            /IncomingPhoneNumbers.json | 200 {'incoming_phone_numbers': []} | sender | no number +12025550100
            /Messages.json | 400 {'code': 21408, 'message': 'No permission for +12025550123'} | message | error 21408: No permission for +1202***
            /Messages.json | 201 {'status': 'failed', 'error_code': 30007, 'error_message': 'Filtered'} | message | error 30007: Filtered
            /Messages.json | 502 <html> | message | status 502.
            """)
    void twiliosErrorIsKept(String resource, String reply, String check, String shown) {
        replies.put(ACCOUNT + resource, reply);

        assertThat(Senders.diagnose(senders().twilio(), Channel.SMS, TO))
                .filteredOn(line -> line.startsWith("FAILED"))
                .singleElement()
                .asString()
                .startsWith("FAILED " + check)
                .contains(shown);
        assertThat(posted).hasSize(check.equals("message") ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({
        "200, PASSED credentials, accepts",
        "401 Bad signature, FAILED credentials, status 401: Bad signature",
        "400 Unknown type, UNKNOWN credentials, status 400: Unknown type",
        "404 Cannot POST /hidden-path, FAILED connection, Cannot POST /***"
    })
    void aGatewayIsTestedWithAnEventThatHasNoRecipient(String reply, String check, String shown) {
        replies.put("/hidden-path", reply);

        assertThat(Senders.diagnose(senders().webhook(), Channel.SMS).getLast())
                .startsWith(check)
                .contains(shown);
        assertThat(posted).singleElement().asString().contains("sender.test").doesNotContain("\"to\"");
    }

    @Test
    void aGatewaysRefusalOfAMessageIsKept() {
        replies.put("/hidden-path", "422 {'error': 'No route to (202) 555-0123'}");

        assertThat(Senders.diagnose(senders().webhook(), Channel.SMS, TO).getLast())
                .isEqualTo(
                        "FAILED message: The gateway answered with status 422: {\"error\": \"No route to (202) ***\"}");
    }
}
