package dev.lintel.authn.delivery;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.logging.Log;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.URLName;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSenderFailedException;
import org.eclipse.angus.mail.smtp.SMTPTransport;

/** One connection to the mail server, whose failures are put in plain words. Its methods block. */
final class SmtpConnection extends SMTPTransport {
    private final DeliverySettings.Smtp settings;
    private boolean greeted;

    SmtpConnection(Session session, DeliverySettings.Smtp settings) {
        super(session, new URLName("smtp", null, -1, null, null, null));
        this.settings = settings;
    }

    /** Connects, starts TLS and logs in, as far as the settings ask for those. */
    void open() {
        // Given only a password, Jakarta Mail would log in as the operating system's user.
        String password = settings.username().flatMap(_ -> settings.password()).orElse(null);
        try {
            connect(
                    settings.host().orElseThrow(),
                    settings.port(),
                    settings.username().orElse(null),
                    password);
        } catch (AuthenticationFailedException e) {
            throw new SendFailure(
                    "credentials",
                    "The mail server refused the login: "
                            + (getLastReturnCode() >= 400 ? getLastServerResponse() : e.getMessage()));
        } catch (MessagingException e) {
            throw explain(e, "connection");
        }
    }

    boolean offersLogin() {
        return supportsExtension("AUTH") || supportsExtension("AUTH=LOGIN");
    }

    /** RFC 6531 §3.2: an email address that is not ASCII must not be sent to a server without SMTPUTF8. */
    boolean cannotTake(String address) {
        return MailContent.needsUtf8(address) && !supportsExtension("SMTPUTF8");
    }

    void deliver(MimeMessage mail) {
        try {
            sendMessage(mail, mail.getAllRecipients());
        } catch (MessagingException e) {
            throw explain(e, "message");
        }
    }

    /** Begins a mail and abandons it (RFC 5321 §4.1.1.5). */
    void trySender(String address, boolean utf8) {
        try {
            if (simpleCommand("MAIL FROM:<" + address + ">" + (utf8 ? " SMTPUTF8" : "")) != 250) {
                throw senderRefused(getLastServerResponse());
            }
            simpleCommand("RSET");
        } catch (MessagingException e) {
            throw explain(e, "sender");
        }
    }

    void quit() {
        try {
            close();
        } catch (MessagingException e) {
            Log.debug("The mail server had already closed the connection.");
        }
    }

    /** CRAM-MD5 is used only where the password would otherwise be sent in the clear, or could not be sent. */
    @Override
    protected boolean ehlo(String name) throws MessagingException {
        greeted = true;
        boolean extended = super.ehlo(name);
        boolean takesPassword = isSSL() && (supportsAuthentication("LOGIN") || supportsAuthentication("PLAIN"));
        setSASLEnabled(!takesPassword && supportsAuthentication("CRAM-MD5"));
        return extended;
    }

    /** {@code step} is the check that fails if the cause names no other. */
    private SendFailure explain(MessagingException failure, String step) {
        List<Throwable> causes = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .toList();
        Throwable root = causes.getLast();
        String said = requireNonNullElse(root.getMessage(), root.toString());
        if (causes.stream().anyMatch(CertificateException.class::isInstance)) {
            return new SendFailure("tls", "The mail server's TLS certificate is not trusted: " + said);
        }
        if (causes.stream().anyMatch(SSLException.class::isInstance)) {
            return new SendFailure(
                    "tls",
                    "TLS with the mail server failed: " + said
                            + (settings.tls()
                                    ? ". LINTEL_SMTP_TLS is only for a port that begins with TLS, such as 465."
                                    : ""));
        }
        if (said.startsWith("STARTTLS is required")) {
            return new SendFailure(
                    "tls", "The mail server does not offer STARTTLS, which LINTEL_SMTP_START_TLS requires.");
        }
        return switch (root) {
            case SMTPSenderFailedException _ -> senderRefused(said);
            case SMTPAddressFailedException _ ->
                new SendFailure("message", "The mail server refused the recipient: " + said);
            case UnknownHostException _ ->
                new SendFailure("connection", "The mail server's name is not in DNS: " + said);
            case SocketTimeoutException _ ->
                new SendFailure(
                        "connection",
                        "The mail server did not answer in time."
                                + (greeted || settings.tls()
                                        ? ""
                                        : " A port that begins with TLS, such as 465, needs LINTEL_SMTP_TLS=true."));
            case IOException _ -> SendFailure.unreachable("The mail server", root);
            default ->
                greeted
                        ? new SendFailure(step, "The mail server answered: " + said)
                        : new SendFailure(
                                "connection",
                                "The mail server refused the connection: "
                                        + requireNonNullElse(getLastServerResponse(), said));
        };
    }

    private static SendFailure senderRefused(String reply) {
        return new SendFailure("sender", "The mail server refused the sender in LINTEL_SMTP_FROM: " + reply);
    }
}
