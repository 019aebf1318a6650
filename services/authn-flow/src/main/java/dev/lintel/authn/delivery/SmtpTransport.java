package dev.lintel.authn.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintel.authn.engine.Identifier;
import dev.lintel.management.Diagnosis.Check;
import dev.lintel.platform.config.Settings;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/** Mail over SMTP. Jakarta Mail blocks, so each mail has a virtual thread; Vert.x's client has no SMTPUTF8. */
@Startup
@Singleton
final class SmtpTransport implements Transport {
    private static final Executor THREADS =
            task -> Thread.ofVirtual().name("smtp").start(task);

    private final DeliverySettings.Smtp settings;
    private final MessageTemplates templates;
    private final Vertx vertx;
    private final InternetAddress from;
    private final Session ascii;
    private final Session utf8;
    private final SmtpPool pool;

    SmtpTransport(DeliverySettings delivery, Settings general, MessageTemplates templates, Vertx vertx) {
        this.settings = delivery.smtp();
        this.templates = templates;
        this.vertx = vertx;
        this.from = MailContent.sender(settings.from());
        SmtpSessions sessions = new SmtpSessions(settings, general.publicUrl(), from.getAddress(), vertx);
        this.ascii = sessions.create(false);
        this.utf8 = sessions.create(true);
        this.pool = new SmtpPool(settings, THREADS);
    }

    @Override
    public boolean serves(Channel channel) {
        return settings.host().isPresent() && channel == Channel.EMAIL;
    }

    @Override
    public Uni<?> send(OutgoingMessage message) {
        return mail(message.to().value(), message.link() ? "link" : "code", message.values());
    }

    /** Sends the templates {@code <name>.txt} and {@code <name>.html}. */
    Uni<?> mail(String to, String name, Map<String, String> values) {
        return deliver(new MailContent(
                from,
                to,
                templates.render("subject.txt", values),
                templates.render(name + ".txt", values),
                templates.render(name + ".html", values)));
    }

    @Override
    public Uni<?> sendTest(Channel channel, Identifier to) {
        return deliver(new MailContent(from, to.value(), "A test from Lintel", TEST_TEXT, "<p>" + TEST_TEXT + "</p>"));
    }

    private Uni<?> deliver(MailContent content) {
        Session session = content.needsUtf8() ? utf8 : ascii;
        return offEventLoop(() -> {
            MimeMessage mail = content.toMime(session);
            pool.use(session, connection -> {
                requireUtf8ForSender(connection);
                if (connection.cannotTake(content.to())) {
                    throw SendFailure.ofRecipient(
                            "The mail server does not offer SMTPUTF8, which an email address that is not ASCII needs.");
                }
                connection.deliver(mail);
            });
            return true;
        });
    }

    private void requireUtf8ForSender(SmtpConnection connection) {
        if (connection.cannotTake(from.getAddress())) {
            throw new SendFailure(
                    "sender", "LINTEL_SMTP_FROM is not ASCII, and the mail server does not offer SMTPUTF8.");
        }
    }

    /** Opens a connection of its own, since one from the pool would not show that a login still works. */
    @Override
    public Uni<List<Check>> check(Channel channel) {
        boolean international = MailContent.needsUtf8(from.getAddress());
        return offEventLoop(() -> {
            List<Check> checks = new ArrayList<>();
            SmtpConnection connection = new SmtpConnection(international ? utf8 : ascii, settings);
            try {
                connection.open();
                checks.add(Check.passed(
                        "connection", "The mail server answers at " + host() + ":" + settings.port() + "."));
                checks.add(
                        connection.isSSL()
                                ? Check.passed("tls", "The connection is encrypted, and the certificate is trusted.")
                                : Check.unknown(
                                        "tls", "The connection is not encrypted, which LINTEL_SMTP_START_TLS allows."));
                checks.add(credentials(connection));
                requireUtf8ForSender(connection);
                connection.trySender(from.getAddress(), international);
                checks.add(Check.passed("sender", "The mail server accepts the sender in LINTEL_SMTP_FROM."));
                checks.add(
                        connection.supportsExtension("SMTPUTF8")
                                ? Check.passed("smtputf8", "The mail server takes email addresses that are not ASCII.")
                                : Check.unknown(
                                        "smtputf8",
                                        "The mail server does not offer SMTPUTF8, so mail to an email address that is not ASCII fails."));
            } catch (SendFailure failure) {
                checks.add(failure.asCheck());
            } finally {
                connection.quit();
            }
            return checks;
        });
    }

    private Check credentials(SmtpConnection connection) {
        if (settings.username().isPresent() != settings.password().isPresent()) {
            return Check.failed("credentials", "A login needs both LINTEL_SMTP_USERNAME and LINTEL_SMTP_PASSWORD.");
        }
        if (settings.username().isEmpty()) {
            return Check.unknown(
                    "credentials", "No login is set. Only a message shows whether the mail server relays without one.");
        }
        return connection.offersLogin()
                ? Check.passed("credentials", "The mail server accepts the username and password.")
                : Check.unknown(
                        "credentials", "The mail server offers no login, so the username and password are not used.");
    }

    @Override
    public Redactor redactor() {
        String user = settings.username().orElse("");
        // The LOGIN and PLAIN mechanisms send these in base64.
        return Redactor.of(settings.password()
                .map(password -> List.of(password, base64(password), base64(user + "\0" + user + "\0" + password)))
                .orElse(List.of()));
    }

    @Override
    public String host() {
        return settings.host().orElse("");
    }

    private static String base64(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }

    /** The result arrives on the caller's Vert.x context, which holds the state of its request. */
    private <T> Uni<T> offEventLoop(Supplier<T> work) {
        return Uni.createFrom()
                .completionStage(() -> Future.fromCompletionStage(
                                CompletableFuture.supplyAsync(work, THREADS), vertx.getOrCreateContext())
                        .toCompletionStage());
    }
}
