package dev.lintel.authn.delivery;

import io.vertx.core.Vertx;
import io.vertx.core.net.PemTrustOptions;
import jakarta.mail.Session;
import java.net.URI;
import java.time.Duration;
import java.util.Properties;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;

/** Turns the SMTP settings into those of Jakarta Mail. */
final class SmtpSessions {
    /** Just below the deadline of a whole send, so that a failure can say which step was slow. */
    private static final Duration TIMEOUT = Duration.ofSeconds(7);

    private final Properties properties = new Properties();

    SmtpSessions(DeliverySettings.Smtp smtp, String publicUrl, String from, Vertx vertx) {
        set("mail.from", from);
        set("mail.smtp.from", from);
        set("mail.smtp.localhost", smtp.ehloName().map(String::strip).orElseGet(() -> ehloName(publicUrl)));
        set("mail.smtp.connectiontimeout", TIMEOUT.toMillis());
        set("mail.smtp.timeout", TIMEOUT.toMillis());
        set("mail.smtp.quitwait", false);
        set("mail.smtp.ssl.enable", smtp.tls());
        set("mail.smtp.ssl.checkserveridentity", true);
        set("mail.smtp.starttls.enable", smtp.startTls() != DeliverySettings.Smtp.StartTls.DISABLED);
        set("mail.smtp.starttls.required", smtp.startTls() == DeliverySettings.Smtp.StartTls.REQUIRED);
        // XOAUTH2 is left out: it takes an access token, and a server counts a password there as a failed login.
        set("mail.smtp.auth.mechanisms", "LOGIN PLAIN DIGEST-MD5 NTLM");
        set("mail.smtp.sasl.mechanisms", "CRAM-MD5");
        set("mail.smtp.socketFactory.fallback", false);
        smtp.caFile().ifPresent(file -> properties.put("mail.smtp.ssl.socketFactory", trusting(file, vertx)));
    }

    /** RFC 6531 §3.4: only a mail that needs SMTPUTF8 asks for it, since a later hop may lack it. */
    Session create(boolean utf8) {
        Properties own = new Properties();
        own.putAll(properties);
        if (utf8) {
            own.put("mail.mime.allowutf8", "true");
            own.put("mail.smtp.mailextension", "BODY=8BITMIME");
        }
        return Session.getInstance(own);
    }

    /** RFC 5321 §4.1.4: a domain name, or an address literal for a host that has none. */
    static String ehloName(String publicUrl) {
        String host = URI.create(publicUrl).getHost();
        if (host == null || host.equalsIgnoreCase("localhost")) {
            return "[127.0.0.1]";
        }
        return host.matches("[\\d.]+") ? "[" + host + "]" : host.replace("[", "[IPv6:");
    }

    private void set(String name, Object value) {
        properties.put(name, value.toString());
    }

    private static SSLSocketFactory trusting(String pemFile, Vertx vertx) {
        try {
            SSLContext tls = SSLContext.getInstance("TLS");
            tls.init(
                    null,
                    new PemTrustOptions()
                            .addCertPath(pemFile)
                            .getTrustManagerFactory(vertx)
                            .getTrustManagers(),
                    null);
            return tls.getSocketFactory();
        } catch (Exception e) {
            throw new IllegalArgumentException("LINTEL_SMTP_CA_FILE holds no certificates that can be read.", e);
        }
    }
}
