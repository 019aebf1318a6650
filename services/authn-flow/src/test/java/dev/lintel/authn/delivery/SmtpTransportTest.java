package dev.lintel.authn.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmtpTransportTest {
    private static final String TO = "carol@example.org";
    private static final String PASSWORD = "pässword of the relay";

    private MockSmtpServer server;

    @BeforeEach
    void start() throws IOException {
        server = new MockSmtpServer();
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    private SmtpTransport smtp(String... settings) {
        return Senders.with(
                        List.of(
                                "SMTP_HOST",
                                "127.0.0.1",
                                "SMTP_PORT",
                                server.port(),
                                "SMTP_FROM",
                                "Bücher, Inc. <no-reply@example.com>",
                                "SMTP_USERNAME",
                                "relay",
                                "SMTP_PASSWORD",
                                PASSWORD,
                                "SMTP_CA_FILE",
                                MockSmtpServer.CERTIFICATE.toString()),
                        settings)
                .smtp();
    }

    private String lastCheck(String... settings) {
        return Senders.diagnose(smtp(settings), Channel.EMAIL, TO).getLast();
    }

    @Test
    void aMailFollowsRfc5321AndTriesNoTokenLogin() {
        Senders.sendAtOnce(1, smtp(), Channel.EMAIL, TO);

        String login = Base64.getEncoder().encodeToString(("relay\0relay\0" + PASSWORD).getBytes(UTF_8));
        assertThat(server.lines)
                .startsWith(
                        "EHLO id.example.com",
                        "STARTTLS",
                        "EHLO id.example.com",
                        "AUTH PLAIN " + login,
                        "MAIL FROM:<no-reply@example.com>",
                        "RCPT TO:<" + TO + ">",
                        "DATA")
                .contains("To: " + TO, "Auto-Submitted: auto-generated", Transport.TEST_TEXT)
                .anyMatch(line -> line.matches("From: =\\?UTF-8\\?.*<no-reply@example.com>"))
                .anyMatch(line -> line.matches("Message-ID: <.*@example.com>"))
                .anyMatch(line -> line.startsWith("Date: "))
                .noneMatch(line -> line.startsWith("Cc:") || MailContent.needsUtf8(line));
    }

    @Test
    void theGreetingIsASettingOrThePublicHostOrAnAddressLiteral() {
        Senders.sendAtOnce(1, smtp("SMTP_EHLO_NAME", "out.example.net"), Channel.EMAIL, TO);

        assertThat(server.lines).startsWith("EHLO out.example.net");
        assertThat(Stream.of("http://localhost:8080", "https://192.0.2.7/id", "https://[2001:db8::1]")
                        .map(SmtpSessions::ehloName))
                .containsExactly("[127.0.0.1]", "[192.0.2.7]", "[IPv6:2001:db8::1]");
    }

    @Test
    void onlyAnAddressThatIsNotAsciiAsksForSmtpUtf8() {
        SmtpTransport smtp = smtp();
        Stream.of(TO, "jörg@example.org", TO).forEach(to -> Senders.sendAtOnce(1, smtp, Channel.EMAIL, to));

        assertThat(server.lines)
                .contains("RCPT TO:<jörg@example.org>", "To: jörg@example.org")
                .filteredOn(line -> line.startsWith("MAIL"))
                .map(line -> line.replace("MAIL FROM:<no-reply@example.com>", ""))
                .containsExactly("", " SMTPUTF8 BODY=8BITMIME", "");
    }

    @Test
    void suchAnAddressIsNotSentToAServerWithoutIt() {
        server.extensions.remove("SMTPUTF8");

        assertThatThrownBy(() -> Senders.sendAtOnce(1, smtp(), Channel.EMAIL, "jörg@example.org"))
                .hasMessageContaining("does not offer SMTPUTF8")
                .matches(failure -> SendFailure.of(failure).isOfRecipient());
        assertThat(server.lines).noneMatch(line -> line.startsWith("MAIL") || line.startsWith("RCPT"));
    }

    @Test
    void aBurstSharesTheAllowedConnectionsAndADroppedOneIsReplaced() throws IOException {
        SmtpTransport smtp = smtp("SMTP_CONNECTIONS", "2");
        Senders.sendAtOnce(25, smtp, Channel.EMAIL, TO);
        assertThat(server.sockets).hasSizeBetween(1, 2);

        for (Socket socket : server.sockets) {
            socket.close();
        }
        Senders.sendAtOnce(1, smtp, Channel.EMAIL, TO);

        assertThat(server.lines).filteredOn("."::equals).hasSize(26);
    }

    @Test
    void aTestWithoutARecipientChecksEverythingAndSendsNothing() {
        server.beginsWithTls = true;

        assertThat(Senders.diagnose(smtp("SMTP_TLS", "true"), Channel.EMAIL))
                .map(line -> line.replaceFirst(":.*", ""))
                .containsExactly(
                        "PASSED connection", "PASSED tls", "PASSED credentials", "PASSED sender", "PASSED smtputf8");
        assertThat(server.lines).noneMatch(line -> line.matches("RCPT.*|DATA|STARTTLS"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''   | 554 5.7.1 Go away | connection | 554 5.7.1 Go away
            AUTH | 535 5.7.8 Not pässword | credentials | 535 5.7.8 Not
            MAIL | 553 5.7.1 Not your domain | sender | 553 5.7.1 Not your domain
            RCPT | 550 5.1.1 <carol@example.org>: no user "Carol" | message | 550 5.1.1 <***@example.org>: no user "***"
            .    | 554 5.7.1 Looks like spam | message | 554 5.7.1 Looks like spam
            """)
    void aRefusalKeepsTheServersReply(String verb, String reply, String check, String shown) {
        server.replies.put(verb, reply);

        assertThat(lastCheck()).startsWith("FAILED " + check).contains(shown);
    }

    @Test
    void aPasswordThatTheServerRepeatsIsHidden() {
        server.replies.put("AUTH", "535 5.7.8 Wrong: hunter2");

        assertThat(lastCheck("SMTP_PASSWORD", "hunter2")).endsWith("535 5.7.8 Wrong: ***");
    }

    @Test
    void aFaultOfTlsIsNamedAndNoPasswordIsSent() {
        assertThat(lastCheck("SMTP_CA_FILE", "")).contains("FAILED tls", "not trusted", "certification path");
        assertThat(lastCheck("SMTP_HOST", "localhost")).contains("FAILED tls", "not trusted", "localhost");
        assertThat(lastCheck("SMTP_TLS", "true")).contains("FAILED tls", "LINTEL_SMTP_TLS");
        server.extensions.remove("STARTTLS");
        assertThat(lastCheck()).contains("FAILED tls", "does not offer STARTTLS");

        assertThat(server.lines).noneMatch(line -> line.startsWith("AUTH"));
    }

    @Test
    void withoutTlsCramMd5KeepsThePasswordOffTheWire() {
        server.extensions.set(1, "AUTH PLAIN CRAM-MD5");
        server.replies.put("AUTH", "535 5.7.8 No");

        assertThat(lastCheck("SMTP_START_TLS", "DISABLED")).contains("FAILED credentials", "535 5.7.8 No");
        assertThat(server.lines).filteredOn(line -> line.startsWith("AUTH")).containsExactly("AUTH CRAM-MD5");
    }

    @ParameterizedTest
    @CsvSource({"SMTP_FROM, two words@", "SMTP_CONNECTIONS, 0", "SMTP_CA_FILE, pom.xml"})
    void aWrongSettingIsNamedAtTheStart(String name, String value) {
        assertThatThrownBy(() -> smtp(name, value)).hasMessageStartingWith("LINTEL_" + name);
    }
}
